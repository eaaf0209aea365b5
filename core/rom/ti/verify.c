#include "core/hardware/ti/speak.h"
#include "core/lpc/render.h"
#include "core/rom/ti/dump.h"

#include <glib/gi18n.h>

typedef struct {
    const TbDump *dump;
    const guint *originals;
    gboolean *is_wrong;
} Hearing;

static gboolean
same_sound(const TbAudio *a, const TbAudio *b)
{
    return a->n_samples == b->n_samples &&
           memcmp(a->samples, b->samples, a->n_samples * sizeof *a->samples) == 0;
}

static gboolean
hear_entry(guint position, gpointer data, const TbJob *job, GError **error)
{
    Hearing *hearing = data;
    const TbVocabulary *vocabulary = hearing->dump->vocabulary;
    const TbEntry *entry = tb_vocabulary_get(vocabulary, position);

    if (hearing->originals[position] == position && !tb_entry_is_empty(entry)) {
        g_autoptr(TbAudio) expected = tb_lpc_render(entry->coding.lpc, entry->data, TB_LPC_ANALOG);
        g_autoptr(TbAudio) heard = tb_ti_speak(entry->coding.lpc, vocabulary->image,
                                               vocabulary->image_base, entry->address, NULL);

        hearing->is_wrong[position] = !same_sound(expected, heard);
    }
    return tb_job_continues(job, error);
}

/* Phrases that together are larger than the image overlap. That is a fault already, and to speak
 * them all could take hours. */
static guint
count_worth_hearing(const TbDump *dump, const guint *originals)
{
    guint n_entries = tb_vocabulary_count(dump->vocabulary);
    gsize n_bytes = 0;

    for (guint i = 0; i < n_entries; i++) {
        if (originals[i] == i)
            n_bytes += tb_vocabulary_get(dump->vocabulary, i)->n_bytes;
        if (n_bytes > dump->n_bytes)
            return i;
    }
    return n_entries;
}

static gboolean
check_speech(const TbDump *dump, TbReport *report, const TbJob *job, GError **error)
{
    g_autofree guint *originals = tb_vocabulary_find_originals(dump->vocabulary);
    guint n_entries = count_worth_hearing(dump, originals);
    g_autofree gboolean *is_wrong = g_new0(gboolean, n_entries);
    guint n_right = 0;

    if (!tb_job_run_items(job, n_entries, hear_entry, &(Hearing){dump, originals, is_wrong}, error))
        return FALSE;

    for (guint i = 0; i < n_entries; i++) {
        const TbEntry *entry = tb_vocabulary_get(dump->vocabulary, i);

        if (is_wrong[originals[i]])
            tb_report_add(report, FALSE, _("“%s” sounds different over the modelled bus"),
                          entry->name);
        else
            n_right += !tb_entry_is_empty(entry);
    }
    tb_report_add(report, n_right > 0,
                  ngettext("%u entry speaks over the modelled %s bus, sample for sample",
                           "%u entries speak over the modelled %s bus, sample for sample", n_right),
                  n_right, tb_chip_name(dump->format.chip));
    return TRUE;
}

static void
check_label(const TbLabel *label, TbReport *report)
{
    if (label != NULL)
        tb_report_add(report, label->is_intact, "%s",
                      label->is_intact ? _("The checksum is right")
                                       : _("The image has changed since it was built."));
}

static void
check_sums(const TbDump *dump, TbReport *report)
{
    gsize end = MIN(dump->n_bytes, dump->layout->n_bytes);
    g_autoptr(TbLabel) module_label = tb_label_read(dump->bytes + end, dump->n_bytes - end);

    if (dump->known != NULL)
        tb_report_add(report, TRUE, _("The CRC is that of “%s”"), dump->known->title);
    else if (dump->label == NULL)
        tb_report_add(report, TRUE,
                      _("There is no checksum, so damage inside a word may go unseen"));
    check_label(dump->label, report);
    check_label(module_label, report);
}

gboolean
tb_ti_verify(GBytes *image, TbReport *report, const TbJob *job, GError **error)
{
    g_autoptr(TbDump) dump = tb_dump_parse(image);

    g_return_val_if_fail(dump != NULL, FALSE);

    check_sums(dump, report);
    for (guint i = 0; i < dump->faults->len; i++)
        tb_report_add(report, FALSE, "%s", (const char *)g_ptr_array_index(dump->faults, i));
    if (dump->faults->len == 0)
        tb_report_add(report, TRUE, _("The layout is sound: %s"), _(dump->layout->rom.title));
    return check_speech(dump, report, job, error);
}
