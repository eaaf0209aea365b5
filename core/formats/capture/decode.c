#include "core/formats/capture/decode.h"

#include "core/base/address.h"
#include "core/base/limits.h"
#include "core/lpc/stream.h"

#include <glib/gi18n.h>

#define CHANGES_PER_STATE 4 /* what a busy bus needs of the trace, on average */
#define MAX_WORD_BYTES TB_TMS6100_BYTES

/* Returns how many whole addresses were loaded. `events` and `trace` may be NULL. */
static guint
replay(const TbCapture *capture, const TbVocabulary *rom, TbPulse pulse_before, GArray *events,
       TbTrace *trace)
{
    guint n_addresses = 0;
    TbTiBus bus;

    tb_ti_bus_init(&bus, TB_CHIP_TMS5100, tb_tms6100_new(rom->image, rom->image_base), trace, TRUE);
    bus.chip.pulse = pulse_before;
    for (guint i = 0; i < capture->states->len; i++) {
        const TbChange *state = &g_array_index(capture->states, TbChange, i);
        TbTiEvent event = tb_ti_bus_drive(&bus, state->time, state->value);

        n_addresses += event.pulse == TB_PULSE_NIBBLE && event.address_kind == TB_TI_ADDRESS_DIRECT;
        if (event.pulse != TB_PULSE_NONE && events != NULL)
            g_array_append_vals(events, &(TbChange){state->time, event.code}, 1);
    }
    tb_ti_bus_record(&bus, capture->duration_us);
    return n_addresses;
}

/* A recording can start in the middle of a command, and would then be read out of step. */
static TbPulse
guess_pulse_before(const TbCapture *capture, const TbVocabulary *rom)
{
    static const TbPulse candidates[] = {TB_PULSE_NONE, TB_PULSE_DRIVE_STATUS, TB_PULSE_TEST_TALK};
    TbPulse best = TB_PULSE_NONE;
    guint most_addresses = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(candidates); i++) {
        guint n_addresses = replay(capture, rom, candidates[i], NULL, NULL);

        if (n_addresses > most_addresses) {
            most_addresses = n_addresses;
            best = candidates[i];
        }
    }
    return best;
}

TbTrace *
tb_capture_trace(const TbCapture *capture, const TbVocabulary *rom)
{
    TbTrace *trace = tb_trace_new(tb_ti_signals, TB_TI_N_RECORDED_SIGNALS, TB_TI_BUS_CLOCK_HZ,
                                  (gsize)TB_CAPTURE_MAX_CHANGES * CHANGES_PER_STATE);

    replay(capture, rom, guess_pulse_before(capture, rom), NULL, trace);
    return trace;
}

GArray *
tb_capture_decode(const TbCapture *capture, const TbVocabulary *rom)
{
    GArray *events = g_array_new(FALSE, FALSE, sizeof(TbChange));

    replay(capture, rom, guess_pulse_before(capture, rom), events, NULL);
    return events;
}

GHashTable *
tb_capture_index_entries(const TbVocabulary *vocabulary)
{
    GHashTable *entries = g_hash_table_new(NULL, NULL);

    for (guint i = tb_vocabulary_count(vocabulary); i-- > 0;) {
        TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (entry->address != TB_NO_ADDRESS)
            g_hash_table_insert(entries, GUINT_TO_POINTER(entry->address), entry);
    }
    return entries;
}

/* The bus is a 51xx's, whatever else the vocabulary holds. */
static TbChipId
find_chip(const TbVocabulary *rom)
{
    for (guint i = 0; i < tb_vocabulary_count(rom); i++) {
        TbChipId chip = tb_vocabulary_get(rom, i)->coding.lpc.chip;

        if (tb_chip_get(chip)->family == TB_FAMILY_51XX)
            return chip;
    }
    return TB_CHIP_TMS5100;
}

static TbEntry *
cut_word(const TbVocabulary *rom, TbChipId chip, guint32 address)
{
    gsize n_bytes = 0;
    const guint8 *bytes = rom->image != NULL ? g_bytes_get_data(rom->image, &n_bytes) : NULL;
    gsize offset = address - rom->image_base;

    if (offset >= n_bytes)
        return NULL;

    TbStreamSize size = tb_stream_measure((TbLpcFormat){chip}, bytes + offset,
                                          MIN(n_bytes - offset, MAX_WORD_BYTES));
    g_autoptr(GBytes) data = g_bytes_new_from_bytes(rom->image, offset, size.n_bytes);
    g_autofree char *name = tb_address_format(address);
    TbEntry *entry = tb_entry_new_lpc(name, chip, data);

    entry->address = address;
    return entry;
}

TbVocabulary *
tb_capture_map_words(const TbCapture *capture, const TbVocabulary *rom)
{
    g_autoptr(GArray) events = tb_capture_decode(capture, rom);
    g_autoptr(GHashTable) known = tb_capture_index_entries(rom);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    TbVocabulary *words = tb_vocabulary_new(rom->title);
    TbChipId chip = find_chip(rom);
    guint n_missing = 0;

    tb_vocabulary_set_image(words, rom->image, rom->image_layout, rom->image_base);
    for (guint i = 0; i < events->len && tb_vocabulary_count(words) < TB_MAX_ENTRIES; i++) {
        TbTiEvent event = {g_array_index(events, TbChange, i).value};
        gpointer key = GUINT_TO_POINTER(event.address);

        if (!tb_ti_event_speaks(event) || event.address_kind != TB_TI_ADDRESS_DIRECT ||
            !g_hash_table_add(seen, key))
            continue;

        TbEntry *entry = g_hash_table_lookup(known, key);
        entry = entry != NULL ? g_object_ref(entry) : cut_word(rom, chip, event.address);
        if (entry != NULL)
            tb_vocabulary_append(words, entry);
        else
            n_missing++;
    }
    if (n_missing > 0)
        tb_vocabulary_add_remark(words,
                                 ngettext("%u address lies outside the ROM.",
                                          "%u addresses lie outside the ROM.", n_missing),
                                 n_missing);
    return words;
}
