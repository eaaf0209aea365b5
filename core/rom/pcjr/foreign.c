#include "core/rom/pcjr/foreign.h"

#include "core/base/error.h"
#include "core/hardware/pcjr/machine.h"
#include "core/lpc/stream.h"
#include "core/rom/pcjr/pointer-table.h"
#include "core/vocabulary/standard-words.h"

#include <glib/gi18n.h>

/* What a BIOS that never says no is allowed. 32 KB of real speech lasts about three minutes. */
#define MAX_INDEX 2048
#define MAX_WORD_SECONDS 20
#define MAX_TOTAL_SECONDS 400
#define MAX_SETUP_MS 200

typedef struct {
    TbPcjrOptions options;
    TbPcjr *machine;
    gboolean tries_background; /* which costs the model far less */
    double seconds;
} Interview;

static void
clear_interview(Interview *interview)
{
    g_clear_pointer(&interview->machine, tb_pcjr_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Interview, clear_interview)

static void
switch_on(Interview *interview, TbCardProfile profile)
{
    clear_interview(interview);
    interview->options.profile = profile;
    interview->machine = tb_pcjr_new(&interview->options);
    if (interview->machine->state == TB_PCJR_IDLE) {
        tb_pcjr_begin_call(interview->machine, &(TbRegisters){.ax = TB_CALL_RESET});
        tb_pcjr_finish(interview->machine, 0);
    }
}

static gboolean
ask(Interview *interview, TbSpeechFunction function, guint index)
{
    TbPcjr *machine = interview->machine;
    guint64 start = machine->cycle;

    if (machine->state != TB_PCJR_IDLE)
        return FALSE;
    tb_pcjr_begin_call(machine, &(TbRegisters){.ax = function, .bx = index});
    tb_pcjr_finish(machine, MAX_WORD_SECONDS);
    interview->seconds += (double)(machine->cycle - start) / machine->card.clock_hz;
    return machine->state == TB_PCJR_IDLE && machine->result == TB_RESULT_SUCCESS;
}

/* The longest start of what the FIFO got that lies in a run of ROM bytes which the BIOS read. */
static TbExtent
find_source(const TbPcjr *machine)
{
    const TbTranscript *transcript = &machine->transcript;
    const GByteArray *heard = transcript->lpc;
    TbExtent best = {0};

    for (guint offset = 0; offset < TB_CARD_ROM_BYTES; offset++) {
        guint n_bytes = 0;

        while (n_bytes < heard->len && offset + n_bytes < TB_CARD_ROM_BYTES &&
               transcript->was_read[offset + n_bytes] &&
               machine->rom_data[offset + n_bytes] == heard->data[n_bytes])
            n_bytes++;
        if (n_bytes > best.n_bytes)
            best = (TbExtent){offset, n_bytes};
        /* Skipping long matches keeps the search linear. */
        if (n_bytes > TB_TMS5220_FIFO_BYTES)
            offset += n_bytes - 1;
    }
    return best;
}

static TbEntry *
new_entry_at(GBytes *image, TbExtent extent)
{
    g_autoptr(GBytes) data = g_bytes_new_from_bytes(image, extent.offset, extent.n_bytes);
    TbEntry *entry = tb_entry_new_lpc(NULL, TB_CHIP_TMS5220, data);

    entry->address = extent.n_bytes > 0 ? (gint64)extent.offset : TB_NO_ADDRESS;
    return entry;
}

/* A BIOS may turn its bytes round or unpack them, and then the word has no address. */
static TbEntry *
new_entry_from_transcript(const TbPcjr *machine)
{
    const GByteArray *heard = machine->transcript.lpc;
    TbStreamSize size = tb_stream_measure((TbLpcFormat){TB_CHIP_TMS5220}, heard->data, heard->len);
    TbExtent source = find_source(machine);
    gsize n_bytes = size.n_bytes;

    /* Closing zeros are the BIOS's. */
    while (n_bytes > source.n_bytes && !size.has_stop && heard->data[n_bytes - 1] == 0)
        n_bytes--;
    if (source.n_bytes >= n_bytes)
        return new_entry_at(machine->rom, (TbExtent){source.offset, n_bytes});

    g_autoptr(GBytes) data = g_bytes_new(heard->data, n_bytes);
    return tb_entry_new_lpc(NULL, TB_CHIP_TMS5220, data);
}

/* NULL when the BIOS refuses the index, or fails. */
static TbEntry *
hear_word(Interview *interview, guint index)
{
    if (interview->tries_background) {
        if (ask(interview, TB_CALL_BACKGROUND_INDEX, index)) {
            g_autoptr(TbEntry) entry = new_entry_from_transcript(interview->machine);

            if (!entry->lacks_stop)
                return g_steal_pointer(&entry);
        }
        /* The word may have been cut short for want of an interrupt. */
        if (index == 1 || interview->machine->state != TB_PCJR_IDLE) {
            interview->tries_background = FALSE;
            switch_on(interview, interview->options.profile);
        }
    }
    if (!ask(interview, TB_CALL_FOREGROUND_INDEX, index))
        return NULL;
    return new_entry_from_transcript(interview->machine);
}

/* A BIOS that takes the PS/2 adapter's interrupt shows it by unmasking that. */
static gboolean
wants_ps2(Interview *interview)
{
    TbPcjr *machine = interview->machine;

    if (machine->state != TB_PCJR_IDLE)
        return FALSE;
    tb_pcjr_begin_call(machine, &(TbRegisters){.ax = TB_CALL_BACKGROUND_INDEX, .bx = 1});
    for (guint i = 0; i < MAX_SETUP_MS && machine->state == TB_PCJR_IN_CALL; i++)
        tb_pcjr_run(machine, machine->card.clock_hz / 1000);
    return !(machine->pic.mask & 1U << tb_card_irq_number(TB_CARD_PS2));
}

/* `is_complete` tells whether the BIOS itself ended the list. */
static TbVocabulary *
interview_bios(GBytes *image, gboolean *is_complete, const TbJob *job, GError **error)
{
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new(NULL);
    g_auto(Interview) interview = {.options.rom = image, .tries_background = TRUE};

    switch_on(&interview, TB_CARD_PCJR);
    switch_on(&interview, wants_ps2(&interview) ? TB_CARD_PS2 : TB_CARD_PCJR);
    for (guint index = 1; index <= MAX_INDEX && interview.seconds < MAX_TOTAL_SECONDS; index++) {
        if (!tb_job_continues(job, error))
            return NULL;

        TbEntry *entry = hear_word(&interview, index);
        if (entry == NULL)
            break;
        tb_vocabulary_append(vocabulary, entry);
        tb_job_report(job, MIN(1, (double)index / TB_N_STANDARD_WORDS));
    }

    if (tb_vocabulary_count_bytes(vocabulary) == 0)
        g_ptr_array_set_size(vocabulary->entries, 0);
    *is_complete = interview.machine->state == TB_PCJR_IDLE &&
                   interview.machine->result == TB_RESULT_OUT_OF_RANGE &&
                   tb_vocabulary_count(vocabulary) > 0;
    return g_steal_pointer(&vocabulary);
}

static void
name_entries(TbVocabulary *vocabulary)
{
    gboolean is_standard = tb_vocabulary_count(vocabulary) == TB_N_STANDARD_WORDS;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        g_autofree char *number = g_strdup_printf("word %u", i + 1);

        tb_entry_set_name(tb_vocabulary_get(vocabulary, i),
                          is_standard ? tb_standard_words[i] : number);
    }
    if (is_standard)
        tb_vocabulary_add_remark(vocabulary,
                                 _("The names are a guess, from IBM’s list of 196 words."));
}

TbVocabulary *
tb_foreign_rom_read(GBytes *image, const TbJob *job, GError **error)
{
    gboolean is_complete;
    g_autoptr(TbVocabulary) vocabulary = interview_bios(image, &is_complete, job, error);

    if (vocabulary == NULL)
        return NULL;

    g_autoptr(GArray) table = is_complete ? NULL : tb_find_pointer_table(image);
    if (table != NULL) {
        g_ptr_array_set_size(vocabulary->entries, 0);
        for (guint i = 0; i < table->len; i++)
            tb_vocabulary_append(vocabulary,
                                 new_entry_at(image, g_array_index(table, TbExtent, i)));
        tb_vocabulary_add_remark(vocabulary, _("The ROM’s BIOS did not list its words, so they are "
                                               "a guess from what looks like its pointer table."));
    } else if (tb_vocabulary_count(vocabulary) == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                            _("This looks like a speech card’s ROM, but its BIOS speaks no word "
                              "and it has no pointer table"));
        return NULL;
    } else if (!is_complete) {
        tb_vocabulary_add_remark(
            vocabulary, _("The ROM’s BIOS did not end its list, so words may be missing."));
    }

    name_entries(vocabulary);
    tb_vocabulary_alias_by_address(vocabulary);
    return g_steal_pointer(&vocabulary);
}

gboolean
tb_foreign_rom_verify(GBytes *image, TbReport *report, const TbJob *job, GError **error)
{
    gboolean is_complete;
    g_autoptr(TbVocabulary) vocabulary = interview_bios(image, &is_complete, job, error);

    if (vocabulary == NULL)
        return FALSE;
    tb_report_add(report, is_complete,
                  _("The ROM’s own BIOS speaks up to index %u and refuses the next"),
                  tb_vocabulary_count(vocabulary));
    return TRUE;
}
