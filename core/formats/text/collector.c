#include "core/formats/text/collector.h"

#include "core/formats/guess.h"
#include "core/formats/text/annotation.h"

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

/* Adds the empty slots above `line`, and leaves in `last` the annotation that follows them. Its
 * line is 0 when there is none. */
static gboolean
scan_annotations(TbCollector *collector, guint line, TbAnnotation *last, GError **error)
{
    while (collector->scanned_line.line + 1 < line &&
           tb_next_line(&collector->unscanned, &collector->scanned_line)) {
        if (!tb_line_is_annotation(&collector->scanned_line))
            continue;
        g_clear_pointer(&last->name, g_free);
        if (!tb_annotation_parse(&collector->scanned_line, last, error))
            return FALSE;
        if (last->is_empty_slot) {
            g_autofree char *name = last->name;

            *last = (TbAnnotation){0};
            if (append(collector, name, TRUE, error) == NULL)
                return FALSE;
        }
    }
    return TRUE;
}

TbEntry *
tb_collector_add(TbCollector *collector, guint line, const char *name, const TbChipId *chip,
                 GBytes *data, GError **error)
{
    TbAnnotation annotation = {0};

    if (!scan_annotations(collector, line, &annotation, error))
        return NULL;

    g_autofree char *exact_name = annotation.name;
    gboolean is_annotated = annotation.line > 0;
    TbCoding coding = is_annotated ? annotation.coding : tb_coding_default();
    const char *codec = tb_read_options_get(collector->options, "codec");
    if (!is_annotated && chip != NULL)
        coding.lpc.chip = *chip;
    if (!is_annotated && codec != NULL && !tb_coding_set(&coding, "codec", codec, error))
        return NULL;

    gboolean is_labelled = is_annotated || chip != NULL || coding.codec != TB_CODEC_LPC;
    if (exact_name != NULL || *name == '\0')
        name = exact_name;
    TbEntry *entry = append(collector, name, is_labelled, error);
    if (entry == NULL)
        return NULL;

    gboolean reverses =
        annotation.is_reversed && collector->options->bit_order == TB_BIT_ORDER_DETECT;
    g_autoptr(GBytes) ordered = reverses ? tb_bytes_reverse_bits(data) : g_bytes_ref(data);
    tb_entry_set_data(entry, &coding, ordered);
    return entry;
}

gboolean
tb_collector_has_annotation(const TbCollector *collector, guint line)
{
    const char *rest = collector->unscanned;
    TbToken text = collector->scanned_line;

    while (text.line + 1 < line && tb_next_line(&rest, &text)) {
        if (tb_line_is_annotation(&text))
            return TRUE;
    }
    return FALSE;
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
    TbAnnotation unused = {0};
    gboolean scanned = scan_annotations(collector, G_MAXUINT, &unused, error);

    g_free(unused.name);
    if (!scanned)
        return NULL;
    if (tb_vocabulary_count(collector->vocabulary) == 0) {
        tb_input_refuse_text(error);
        return NULL;
    }
    tb_guess_streams(collector->vocabulary, collector->is_labelled->data, collector->options);
    return tb_vocabulary_ref(collector->vocabulary);
}
