#include "core/hardware/ti/sinclair.h"

#define SAMPLE_US (G_USEC_PER_SEC / TB_LPC_RATE_HZ)
#define FRAME_US (TB_FRAME_SAMPLES * SAMPLE_US)
#define AFTER_SPEECH 0x80 /* in the script: this pulse waits until CTL1 is low */

enum {
    PHASE_SET_UP,
    PHASE_HIGH,
    PHASE_HOLD,
    N_PHASES
};

TbSinclair *
tb_sinclair_new(TbChipId id, GBytes *image, guint32 origin)
{
    TbSinclair *machine = g_new0(TbSinclair, 1);
    TbTrace *trace =
        tb_trace_new(tb_ti_signals, TB_TI_N_SIGNALS, TB_TI_BUS_CLOCK_HZ, TB_TRACE_DEFAULT_CAPACITY);

    machine->image = image != NULL ? g_bytes_ref(image) : NULL;
    machine->samples = g_array_new(FALSE, FALSE, sizeof(gint16));
    tb_ti_bus_init(&machine->bus, id, tb_tms6100_new(image, origin), trace, FALSE);
    return machine;
}

void
tb_sinclair_free(TbSinclair *machine)
{
    g_clear_pointer(&machine->bus.trace, tb_trace_free);
    g_clear_pointer(&machine->image, g_bytes_unref);
    g_array_unref(machine->samples);
    g_free(machine);
}

static void
add_pulse(TbSinclair *machine, guint nibble)
{
    machine->script[machine->n_pulses++] = nibble;
}

/* The article takes for granted that the chip awaits a command. After pulses given by hand, it
 * may be in the middle of one. */
static void
add_recovery(TbSinclair *machine)
{
    const TbTms5100 *chip = &machine->bus.chip;

    switch (chip->pulse) {
    case TB_PULSE_OUTPUT:
    case TB_PULSE_TEST_TALK:
        add_pulse(machine, 0);
        G_GNUC_FALLTHROUGH;
    case TB_PULSE_LOAD_ADDRESS:
    case TB_PULSE_DRIVE_BUFFER:
    case TB_PULSE_DRIVE_STATUS:
        add_pulse(machine, 0);
        break;
    default:
        break;
    }
    if (!chip->rom.is_primed) {
        add_pulse(machine, TB_PULSE_LOAD_ADDRESS);
        add_pulse(machine, 0);
    }
}

void
tb_sinclair_begin_speaking(TbSinclair *machine, guint32 address, gboolean slowly)
{
    tb_sinclair_set_lines(machine, 0);
    machine->n_pulses = 0;
    machine->n_phases_done = 0;
    machine->next_phase_us = machine->time_us;
    machine->is_busy = TRUE;

    add_recovery(machine);
    add_pulse(machine, TB_PULSE_RESET);
    for (guint i = 0; i < TB_TMS6100_ADDRESS_NIBBLES; i++) {
        add_pulse(machine, TB_PULSE_LOAD_ADDRESS);
        add_pulse(machine, address >> 4 * i & TB_TMS5100_CTL);
    }
    add_pulse(machine, TB_PULSE_READ_BIT);
    add_pulse(machine, slowly ? TB_PULSE_SPEAK_SLOWLY : TB_PULSE_SPEAK);
    add_pulse(machine, TB_PULSE_TEST_TALK);
    add_pulse(machine, 0);
    add_pulse(machine, AFTER_SPEECH);
}

static guint8
lines_of_phase(guint nibble, guint phase)
{
    return TB_TMS5100_CS | (phase == PHASE_HIGH ? TB_TMS5100_PDC : 0) | (nibble & TB_TMS5100_CTL);
}

static void
take_phase(TbSinclair *machine)
{
    guint pulse = machine->n_phases_done / N_PHASES;
    guint phase = machine->n_phases_done % N_PHASES;

    machine->next_phase_us += TB_SINCLAIR_PHASE_US;
    if (pulse == machine->n_pulses) {
        tb_ti_bus_drive(&machine->bus, machine->time_us, 0);
        machine->is_busy = FALSE;
    } else if (machine->script[pulse] != AFTER_SPEECH ||
               !(tb_tms5100_probe(&machine->bus.chip) & 1)) {
        tb_ti_bus_drive(&machine->bus, machine->time_us,
                        lines_of_phase(machine->script[pulse], phase));
        machine->n_phases_done++;
    }
}

static void
take_sample(TbSinclair *machine)
{
    const TbVoice *voice = &machine->bus.chip.voice;
    gboolean is_speech = voice->is_sounding;
    gboolean fetches = tb_synth_wants_frame(&voice->synth);
    gint16 sample = tb_tms5100_step(&machine->bus.chip);

    if (is_speech || !machine->omits_idle)
        g_array_append_val(machine->samples, sample);
    if (fetches || is_speech != voice->is_sounding)
        tb_ti_bus_record(&machine->bus, machine->time_us);
    machine->next_sample_us += SAMPLE_US;
}

void
tb_sinclair_run(TbSinclair *machine, guint64 duration_us)
{
    guint64 end_us = machine->time_us + duration_us;

    for (;;) {
        gboolean is_phase = machine->is_busy && machine->next_phase_us <= machine->next_sample_us;

        machine->time_us = is_phase ? machine->next_phase_us : machine->next_sample_us;
        if (machine->time_us >= end_us)
            break;
        if (is_phase)
            take_phase(machine);
        else
            take_sample(machine);
    }
    machine->time_us = end_us;
    tb_ti_bus_record(&machine->bus, end_us);
}

void
tb_sinclair_step(TbSinclair *machine)
{
    guint goal = (machine->n_phases_done / N_PHASES + 1) * N_PHASES;
    guint64 limit_us = machine->time_us + FRAME_US;

    if (!machine->is_busy) {
        tb_sinclair_run(machine, FRAME_US);
        return;
    }
    while (machine->is_busy && machine->n_phases_done < goal && machine->time_us < limit_us)
        tb_sinclair_run(machine, TB_SINCLAIR_PHASE_US);
}

void
tb_sinclair_set_lines(TbSinclair *machine, guint8 lines)
{
    machine->is_busy = FALSE;
    tb_ti_bus_drive(&machine->bus, machine->time_us, lines);
    tb_sinclair_run(machine, TB_SINCLAIR_PHASE_US);
}

void
tb_sinclair_send(TbSinclair *machine, guint nibble)
{
    for (guint phase = 0; phase < N_PHASES; phase++)
        tb_sinclair_set_lines(machine, lines_of_phase(nibble, phase));
}

TbAudio *
tb_sinclair_take_audio(TbSinclair *machine)
{
    GArray *samples = machine->samples;
    TbAudio *audio =
        tb_audio_new_from_pcm16(TB_LPC_RATE_HZ, (gconstpointer)samples->data, samples->len);

    g_array_set_size(samples, 0);
    return audio;
}
