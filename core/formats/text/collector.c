#include "core/formats/text/collector.h"

#include "core/formats/guess.h"

#include <glib/gi18n.h>

#define MAX_SKIP_REMARKS 5

TbCollector *
tb_collector_new(const TbInput *input, const TbReadOptions *options, GError **error)
{
    if (!tb_input_check_text(input, error))
        return NULL;

    g_autofree char *title = tb_input_name(input);
    TbCollector *collector = g_new(TbCollector, 1);
    *collector =
        (TbCollector){input, options, tb_vocabulary_new(title), g_byte_array_new(), input->text};
    return collector;
}

void
tb_collector_free(TbCollector *collector)
{
    tb_vocabulary_unref(collector->vocabulary);
    g_byte_array_unref(collector->is_labelled);
    g_free(collector->pending.name);
    g_clear_error(&collector->error);
    g_free(collector);
}

TbBareNumbers
tb_collector_bare_numbers(const TbCollector *collector, TbBareNumbers usual)
{
    return collector->options->decimal ? TB_BARE_ALWAYS_DECIMAL : usual;
}

/* With a NULL name, the first entry is named after the file, and later ones get a number too. */
static TbEntry *
append(TbCollector *collector, const char *name, gboolean is_labelled, GError **error)
{
    guint index = tb_vocabulary_count(collector->vocabulary) + 1;

    if (!tb_vocabulary_check_count(index, error) ||
        !tb_job_continues(collector->options->job, error))
        return NULL;

    g_autofree char *numbered = g_strdup_printf("%s %u", collector->vocabulary->title, index);
    TbEntry *entry = tb_entry_new(name != NULL ? name
                                  : index > 1  ? numbered
                                               : collector->vocabulary->title);
    tb_vocabulary_append(collector->vocabulary, entry);
    g_byte_array_append(collector->is_labelled, &(guint8){is_labelled}, 1);
    return entry;
}

static void
forget_annotation(TbCollector *collector)
{
    g_free(collector->pending.name);
    collector->pending = (TbAnnotation){0};
}

/* On the way it adds the empty slots above `line`. */
gboolean
tb_collector_has_annotation(TbCollector *collector, guint line)
{
    TbAnnotation *pending = &collector->pending;

    while (collector->error == NULL && collector->scanned_line.line + 1 < line &&
           tb_next_line(&collector->unscanned, &collector->scanned_line)) {
        if (!tb_line_is_annotation(&collector->scanned_line))
            continue;
        forget_annotation(collector);
        if (tb_annotation_parse(&collector->scanned_line, pending, &collector->error) &&
            pending->is_empty_slot) {
            append(collector, pending->name, TRUE, &collector->error);
            forget_annotation(collector);
        }
    }
    return pending->line > 0;
}

static gboolean
check_annotations(TbCollector *collector, guint line, GError **error)
{
    tb_collector_has_annotation(collector, line);
    if (collector->error == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&collector->error));
    return FALSE;
}

TbEntry *
tb_collector_add(TbCollector *collector, guint line, const char *name, const TbChipId *chip,
                 GBytes *data, GError **error)
{
    if (!check_annotations(collector, line, error))
        return NULL;

    const TbAnnotation *annotation = &collector->pending;
    gboolean is_annotated = annotation->line > 0;
    TbCoding coding = is_annotated ? annotation->coding : tb_coding_default();
    const char *codec = tb_read_options_get(collector->options, "codec");
    if (!is_annotated && chip != NULL)
        coding.lpc.chip = *chip;
    if (!is_annotated && codec != NULL && !tb_coding_set(&coding, "codec", codec, error))
        return NULL;

    gboolean is_labelled = is_annotated || chip != NULL || coding.codec != TB_CODEC_LPC;
    if (annotation->name != NULL || *name == '\0')
        name = annotation->name;
    TbEntry *entry = append(collector, name, is_labelled, error);
    if (entry == NULL)
        return NULL;

    gboolean reverses =
        annotation->is_reversed && collector->options->bit_order == TB_BIT_ORDER_DETECT;
    g_autoptr(GBytes) ordered = reverses ? tb_bytes_reverse_bits(data) : g_bytes_ref(data);
    tb_entry_set_data(entry, &coding, ordered);
    forget_annotation(collector);
    return entry;
}

void
tb_collector_remark_skipped(TbCollector *collector, guint line)
{
    if (collector->n_skipped++ < MAX_SKIP_REMARKS)
        tb_vocabulary_add_remark(collector->vocabulary,
                                 _("Line %u was left out: it is not a list of bytes"), line);
}

TbVocabulary *
tb_collector_finish(TbCollector *collector, GError **error)
{
    if (!check_annotations(collector, G_MAXUINT, error))
        return NULL;
    if (tb_vocabulary_count(collector->vocabulary) == 0) {
        tb_input_refuse_text(error);
        return NULL;
    }
    tb_guess_streams(collector->vocabulary, collector->is_labelled->data, collector->options);
    return tb_vocabulary_ref(collector->vocabulary);
}
