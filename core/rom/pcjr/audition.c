#include "core/rom/pcjr/audition.h"

#include "core/base/error.h"
#include "core/hardware/signals/vcd.h"
#include "core/rom/pcjr/layouts.h"
#include "core/rom/pcjr/listen.h"
#include "core/rom/pcjr/payload.h"

#include <glib/gi18n.h>

/* Enough for the longest buffer that one call can play. */
#define TRACE_CAPACITY (4 * TB_TRACE_DEFAULT_CAPACITY)

static GBytes *
build_rom(const TbVocabulary *vocabulary, TbCardProfile profile)
{
    g_autoptr(TbImage) image = tb_card_layout(profile)->write(vocabulary, &(TbBuildOptions){0});

    return g_steal_pointer(&image->bytes);
}

GBytes *
tb_card_rom_blank(TbCardProfile profile)
{
    g_autoptr(TbVocabulary) nothing = tb_vocabulary_new(NULL);

    return build_rom(nothing, profile);
}

GBytes *
tb_card_rom_for(const TbVocabulary *vocabulary, TbCardProfile profile, gboolean *holds_entries)
{
    GBytes *rom = build_rom(vocabulary, profile);

    *holds_entries = rom != NULL;
    return rom != NULL ? rom : tb_card_rom_blank(profile);
}

gboolean
tb_pcjr_load_entry(TbPcjr *machine, const TbEntry *entry, TbRegisters *registers, GError **error)
{
    g_autoptr(GBytes) bytes = tb_payload_bytes(entry);
    guint rate = tb_payload_rate(entry, tb_card_clock(machine->card.profile));

    if (!tb_payload_check(entry, g_bytes_get_size(bytes), rate, G_MAXSIZE, error))
        return FALSE;

    if (rate == 0)
        *registers = (TbRegisters){.ax = TB_CALL_BACKGROUND_BUFFER};
    else if (rate <= TB_CVSD_N_SPEEDS)
        *registers = (TbRegisters){.ax = TB_CALL_PLAY_AT_SPEED, .bx = rate - 1};
    else
        *registers = (TbRegisters){.ax = TB_CALL_PLAY_AT_DIVISOR, .bx = rate};
    tb_pcjr_load_buffer(machine, bytes, registers);
    return TRUE;
}

static TbPcjr *
new_traced_machine(GBytes *rom, TbCardProfile profile)
{
    return tb_pcjr_new(&(TbPcjrOptions){profile, rom, .trace_capacity = TRACE_CAPACITY});
}

/* NULL unless the ROM that the entry came from still has it under this index. */
static GBytes *
trace_original(const TbVocabulary *vocabulary, const TbRegisters *call, TbCardProfile profile)
{
    const TbEntry *entry = tb_vocabulary_get(vocabulary, call->bx - 1);

    if (vocabulary->image == NULL ||
        !(tb_pcjr_layout.probe(vocabulary->image) || tb_ps2_layout.probe(vocabulary->image)))
        return NULL;

    g_autoptr(TbPcjr) machine = new_traced_machine(vocabulary->image, profile);
    tb_pcjr_begin_call(machine, call);
    tb_pcjr_finish(machine, entry->seconds);
    if (!tb_pcjr_has_spoken(machine, entry))
        return NULL;
    return tb_vcd_write(machine->probe->trace, TB_CARD_SCOPE);
}

GBytes *
tb_pcjr_trace_entry(const TbVocabulary *vocabulary, guint position, TbCardProfile profile,
                    gboolean in_foreground, GError **error)
{
    const TbEntry *entry = tb_vocabulary_get(vocabulary, position);
    TbRegisters call = {
        .ax = in_foreground ? TB_CALL_FOREGROUND_INDEX : TB_CALL_BACKGROUND_INDEX,
        .bx = position + 1,
    };
    GBytes *original = trace_original(vocabulary, &call, profile);

    if (original != NULL)
        return original;

    gboolean holds_entries;
    g_autoptr(GBytes) rom = tb_card_rom_for(vocabulary, profile, &holds_entries);
    g_autoptr(TbPcjr) machine = new_traced_machine(rom, profile);
    if (!holds_entries && !tb_pcjr_load_entry(machine, entry, &call, error))
        return NULL;
    if (in_foreground && call.ax == TB_CALL_BACKGROUND_BUFFER)
        call.ax = TB_CALL_FOREGROUND_BUFFER;

    tb_pcjr_begin_call(machine, &call);
    if (!tb_pcjr_finish(machine, entry->seconds) || machine->result != TB_RESULT_SUCCESS) {
        g_set_error(error, TB_ERROR, TB_ERROR_CHECK_FAILED,
                    _("Entry %u, “%s”, does not reach the chip whole"), position + 1, entry->name);
        return NULL;
    }
    return tb_vcd_write(machine->probe->trace, TB_CARD_SCOPE);
}
