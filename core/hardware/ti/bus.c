#include "core/hardware/ti/bus.h"

#include <glib/gi18n.h>

G_STATIC_ASSERT(sizeof(TbTiEvent) == sizeof(guint32));

const TbSignal tb_ti_signals[TB_TI_N_SIGNALS] = {
    [TB_TI_SIGNAL_CS] = {"CS", 1},
    [TB_TI_SIGNAL_PDC] = {"PDC", 1},
    [TB_TI_SIGNAL_CTL8] = {"CTL8", 1},
    [TB_TI_SIGNAL_CTL4] = {"CTL4", 1},
    [TB_TI_SIGNAL_CTL2] = {"CTL2", 1},
    [TB_TI_SIGNAL_CTL1] = {"CTL1", 1},
    [TB_TI_SIGNAL_LINES] = {"LINES", 6, TRUE},
    [TB_TI_SIGNAL_PULSE] = {"PULSE", 5, TRUE},
    [TB_TI_SIGNAL_ADDRESS] = {"ADDRESS", 18, TRUE},
    [TB_TI_SIGNAL_NIBBLES] = {"NIBBLES", 3, TRUE},
    [TB_TI_SIGNAL_TALK] = {"TALK", 1},
    [TB_TI_SIGNAL_ROM_BIT] = {"ROM_BIT", 3, TRUE},
    [TB_TI_SIGNAL_BUFFER] = {"BUFFER", 4, TRUE},
    [TB_TI_SIGNAL_ENERGY] = {"ENERGY", 4, TRUE},
    [TB_TI_SIGNAL_PITCH] = {"PITCH", 5, TRUE},
};

void
tb_ti_bus_init(TbTiBus *bus, TbChipId id, TbTms6100 rom, TbTrace *trace, gboolean is_recording)
{
    *bus = (TbTiBus){.trace = trace, .is_recording = is_recording};
    rom.is_primed = TRUE;
    tb_tms5100_init(&bus->chip, id, rom);
    tb_ti_bus_record(bus, 0);
}

static guint8
probe(const TbTiBus *bus)
{
    return bus->is_recording ? bus->chip.lines : tb_tms5100_probe(&bus->chip);
}

void
tb_ti_bus_record(TbTiBus *bus, guint64 time_us)
{
    if (bus->trace == NULL)
        return;

    const TbTms5100 *chip = &bus->chip;
    guint32 values[TB_TI_N_SIGNALS] = {
        [TB_TI_SIGNAL_LINES] = probe(bus),
        [TB_TI_SIGNAL_PULSE] = chip->pulse,
        [TB_TI_SIGNAL_ADDRESS] = chip->rom.address,
        [TB_TI_SIGNAL_NIBBLES] = chip->rom.n_nibbles,
        [TB_TI_SIGNAL_TALK] = tb_voice_is_talking(&chip->voice),
        [TB_TI_SIGNAL_ROM_BIT] = chip->rom.bit,
        [TB_TI_SIGNAL_BUFFER] = chip->buffer,
        [TB_TI_SIGNAL_ENERGY] = chip->voice.synth.indices.energy,
        [TB_TI_SIGNAL_PITCH] = chip->voice.synth.indices.pitch,
    };

    for (guint i = TB_TI_SIGNAL_CS; i <= TB_TI_SIGNAL_CTL1; i++)
        values[i] = values[TB_TI_SIGNAL_LINES] >> (TB_TI_SIGNAL_CTL1 - i) & 1;
    for (guint i = 0; i < tb_trace_n_signals(bus->trace); i++)
        tb_trace_set(bus->trace, i, time_us, values[i]);
    tb_trace_extend(bus->trace, time_us);
}

static void
follow_address(TbTiBus *bus, TbPulse pulse, guint32 address_before)
{
    const TbTms6100 *rom = &bus->chip.rom;

    if (pulse == TB_PULSE_NIBBLE) {
        bus->address_kind = rom->n_nibbles == TB_TMS6100_ADDRESS_NIBBLES ? TB_TI_ADDRESS_DIRECT
                                                                         : TB_TI_ADDRESS_UNKNOWN;
    } else if (pulse == TB_PULSE_READ_AND_BRANCH && bus->address_kind == TB_TI_ADDRESS_POINTER) {
        bus->address_kind = TB_TI_ADDRESS_UNKNOWN;
    } else if (pulse == TB_PULSE_READ_AND_BRANCH && bus->address_kind == TB_TI_ADDRESS_DIRECT &&
               address_before - rom->origin >= rom->n_bytes) {
        bus->address_kind = TB_TI_ADDRESS_POINTER;
        bus->pointer = address_before;
    }
}

TbTiEvent
tb_ti_bus_drive(TbTiBus *bus, guint64 time_us, guint8 lines)
{
    TbTms6100 *rom = &bus->chip.rom;
    guint32 address_before = rom->address;
    TbTiEvent event = {.nibble = probe(bus) & TB_TMS5100_CTL};

    /* A recording shows what the host meant, so no nibble of it is lost. */
    rom->is_primed |= bus->is_recording;
    event.pulse = tb_tms5100_drive(&bus->chip, lines);
    tb_ti_bus_record(bus, time_us);
    if (event.pulse == TB_PULSE_NONE)
        return event;

    follow_address(bus, event.pulse, address_before);
    event.n_nibbles = rom->n_nibbles;
    event.address_kind = bus->address_kind;
    event.address = bus->address_kind == TB_TI_ADDRESS_POINTER ? bus->pointer : rom->address;

    /* In a recording, nothing tells how far the chip then reads. */
    if (tb_ti_event_speaks(event) && bus->is_recording)
        bus->address_kind = TB_TI_ADDRESS_UNKNOWN;
    if (bus->trace != NULL)
        tb_trace_mark(bus->trace, time_us, event.code);
    return event;
}

gboolean
tb_ti_event_speaks(TbTiEvent event)
{
    return event.pulse == TB_PULSE_SPEAK || event.pulse == TB_PULSE_SPEAK_SLOWLY;
}

const char *
tb_pulse_name(TbPulse pulse)
{
    /* Commands keep the names that they have in TI's data sheets. */
    static const char *const commands[] = {
        "Reset",    "Load Address", "Output",          "Speak Slowly",
        "Read Bit", "Speak",        "Read and Branch", "Test Talk",
    };

    switch (pulse) {
    case TB_PULSE_NIBBLE:
        return _("Address nibble");
    case TB_PULSE_DRIVE_BUFFER:
    case TB_PULSE_DRIVE_STATUS:
        return _("Chip drives CTL");
    case TB_PULSE_RELEASE:
        return _("Chip releases CTL");
    case TB_PULSE_NONE:
        return "–";
    default:
        return commands[pulse / 2];
    }
}

char *
tb_ti_event_describe(TbTiEvent event)
{
    const char *name = tb_pulse_name(event.pulse);
    gboolean shows_address = event.pulse == TB_PULSE_NIBBLE ||
                             event.pulse == TB_PULSE_READ_AND_BRANCH || tb_ti_event_speaks(event);
    GString *text = g_string_new(NULL);

    g_string_printf(text, "%X  %s", event.nibble, name);
    if (event.pulse == TB_PULSE_NIBBLE)
        g_string_append_printf(text, " %u/%u", event.n_nibbles, TB_TMS6100_ADDRESS_NIBBLES);
    if (shows_address && event.address_kind != TB_TI_ADDRESS_UNKNOWN)
        g_string_append_printf(
            text, event.address_kind == TB_TI_ADDRESS_POINTER ? " → [0x%04X]" : " → 0x%04X",
            event.address);
    return g_string_free(text, FALSE);
}
