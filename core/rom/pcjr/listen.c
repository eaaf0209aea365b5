#include "core/rom/pcjr/listen.h"

#include "core/rom/pcjr/directory.h"

#include <glib/gi18n.h>
#include <string.h>

#define ENTRIES_PER_MACHINE 32

/* Of modelled time. A full image speaks for under ten; a crafted word table can ask for months. */
#define MAX_MINUTES 20
#define MAX_MS (MAX_MINUTES * 60 * 1000)

typedef struct {
    const TbPcjrOptions *options;
    const TbVocabulary *vocabulary;
    TbBeginFunc begin;
    gpointer data;
    gboolean *has_passed; /* for each entry */
    gint spent_ms;
} Hearing;

gboolean
tb_pcjr_has_spoken(const TbPcjr *machine, const TbEntry *entry)
{
    const TbTranscript *transcript = &machine->transcript;
    gboolean is_lpc = entry->coding.codec == TB_CODEC_LPC;
    const GByteArray *heard = is_lpc ? transcript->lpc : transcript->cvsd;
    const GByteArray *other = is_lpc ? transcript->cvsd : transcript->lpc;
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(entry->data, &n_bytes);
    gsize max_bytes = is_lpc && n_bytes > 0 ? MAX(n_bytes, TB_TMS5220_LOW_BYTES) + 1 : n_bytes;

    if (machine->state != TB_PCJR_IDLE || machine->result != TB_RESULT_SUCCESS ||
        transcript->n_lost > 0 || other->len > 0 || heard->len < n_bytes || heard->len > max_bytes)
        return FALSE;
    for (gsize i = 0; i < heard->len; i++) {
        if (heard->data[i] != (i < n_bytes ? bytes[i] : 0))
            return FALSE;
    }
    return TRUE;
}

/* Returns whether the machine came back. */
static gboolean
speak(Hearing *hearing, TbPcjr *machine, guint position)
{
    double seconds = tb_vocabulary_get(hearing->vocabulary, position)->seconds;
    guint64 start = machine->cycle;

    hearing->begin(machine, position + 1, hearing->data);
    gboolean has_returned = tb_pcjr_finish(machine, MIN(seconds, MAX_MINUTES * 60.0));
    g_atomic_int_add(&hearing->spent_ms, (machine->cycle - start) * 1000 / machine->card.clock_hz);
    return has_returned;
}

static gboolean
hear_batch(guint batch, gpointer data, const TbJob *job, GError **error)
{
    Hearing *hearing = data;
    g_autoptr(TbPcjr) machine = NULL;
    guint first = batch * ENTRIES_PER_MACHINE;
    guint end = MIN(first + ENTRIES_PER_MACHINE, tb_vocabulary_count(hearing->vocabulary));

    for (guint i = first; i < end && g_atomic_int_get(&hearing->spent_ms) < MAX_MS; i++) {
        const TbEntry *entry = tb_vocabulary_get(hearing->vocabulary, i);

        if (!tb_job_continues(job, error))
            return FALSE;
        if (machine == NULL)
            machine = tb_pcjr_new(hearing->options);
        if (!speak(hearing, machine, i))
            break;
        hearing->has_passed[i] = tb_pcjr_has_spoken(machine, entry) && !entry->lacks_stop;
        tb_job_report(job, (double)(i + 1 - first) / (end - first));
    }
    return TRUE;
}

static gboolean
check_power_on(const TbPcjrOptions *options, TbReport *report)
{
    g_autoptr(TbPcjr) machine = tb_pcjr_new(options);
    gboolean has_started = machine->state == TB_PCJR_IDLE && tb_pcjr_has_bios(machine);

    if (machine->screen->len > 0) {
        tb_report_add(report, FALSE, _("The power-on test shows “%s”"),
                      g_strstrip(machine->screen->str));
    } else {
        tb_report_add(report, has_started, _("The power-on test passes and installs INT 4Dh"));
    }
    return has_started;
}

gboolean
tb_listen_to_entries(const TbPcjrOptions *options, const TbVocabulary *vocabulary,
                     TbBeginFunc begin, gpointer data, TbReport *report, const TbJob *job,
                     GError **error)
{
    guint n_entries = tb_vocabulary_count(vocabulary);
    guint n_batches = (n_entries + ENTRIES_PER_MACHINE - 1) / ENTRIES_PER_MACHINE;
    g_autofree gboolean *has_passed = g_new0(gboolean, n_entries);
    Hearing hearing = {options, vocabulary, begin, data, has_passed};
    guint n_passed = 0;

    if (!check_power_on(options, report))
        return TRUE;
    if (!tb_job_run_items(job, n_batches, hear_batch, &hearing, error))
        return FALSE;

    gboolean is_cut_off = hearing.spent_ms >= MAX_MS;
    if (is_cut_off)
        tb_report_add(report, FALSE, _("The check was stopped after %u minutes of modelled time"),
                      MAX_MINUTES);
    for (guint i = 0; i < n_entries; i++) {
        n_passed += has_passed[i];
        if (!has_passed[i] && !is_cut_off) {
            tb_report_add(report, FALSE, _("Entry %u, “%s”, does not reach the chip whole"), i + 1,
                          tb_vocabulary_get(vocabulary, i)->name);
        }
    }
    tb_report_add(report, n_passed == n_entries,
                  _("Entries that reach the modelled card byte for byte: %u of %u"), n_passed,
                  n_entries);
    return TRUE;
}

TbVocabulary *
tb_check_directory(GBytes *image, TbReport *report)
{
    g_autoptr(GError) error = NULL;
    TbVocabulary *vocabulary = tb_directory_read(image, 0, &error);

    tb_report_add(report, vocabulary != NULL, "%s",
                  vocabulary != NULL ? _("The word table and the directory are sound")
                                     : error->message);
    return vocabulary;
}
