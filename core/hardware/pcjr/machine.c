#include "core/hardware/pcjr/machine.h"

#include "core/base/limits.h"
#include "core/hardware/pcjr/system.h"

#define CPU_HZ 4772727.0
#define HALT_CYCLES 1024 /* at most, between two looks at a halted processor */
#define HAND_CYCLES 128  /* long enough for the TMS5220 to answer a strobe */
#define MAX_TRANSCRIPT_BYTES TB_MEBIBYTE

/* The budget counts a long instruction, or a wait, as one instruction for every so many cycles. */
#define CYCLES_PER_INSTRUCTION 12
#define BUDGET_MARGIN 1.5
#define BUDGET_SPARE_SECONDS 2

static void
note_pause(TbPcjr *machine)
{
    if (machine->probe != NULL) {
        TbRegisters registers = tb_cpu_get_registers(machine->cpu);

        tb_probe_snapshot(machine->probe, machine->cycle, &machine->card, &registers, NULL);
    }
}

TbPcjr *
tb_pcjr_new(const TbPcjrOptions *options)
{
    g_return_val_if_fail(g_bytes_get_size(options->rom) == TB_CARD_ROM_BYTES, NULL);

    TbPcjr *machine = g_new0(TbPcjr, 1);

    tb_card_init(&machine->card, options->profile);
    machine->card.faults = options->faults;
    machine->rom = g_bytes_ref(options->rom);
    machine->rom_data = g_bytes_get_data(options->rom, NULL);
    machine->cpu = tb_cpu_new(&tb_system_bus, machine);
    machine->cpu_hz = CPU_HZ * (options->cpu_speed > 0 ? options->cpu_speed : 1);
    machine->break_port = TB_PCJR_NO_BREAK;
    machine->screen = g_string_new(NULL);
    machine->keys = g_byte_array_new();
    machine->transcript.lpc = g_byte_array_new();
    machine->transcript.cvsd = g_byte_array_new();
    tb_system_init(machine, options->cartridge);
    tb_system_start_modules(machine);

    machine->cycle = 0;
    if (options->makes_audio)
        machine->speaker = tb_speaker_new(machine->card.clock_hz);
    if (options->trace_capacity > 0) {
        machine->probe =
            tb_probe_new(&machine->card, options->traces_registers, options->trace_capacity);
    }
    note_pause(machine);
    return machine;
}

void
tb_pcjr_free(TbPcjr *machine)
{
    tb_cpu_free(machine->cpu);
    g_free(machine->memory);
    g_bytes_unref(machine->rom);
    g_string_free(machine->screen, TRUE);
    g_byte_array_unref(machine->keys);
    g_byte_array_unref(machine->transcript.lpc);
    g_byte_array_unref(machine->transcript.cvsd);
    g_clear_pointer(&machine->probe, tb_probe_free);
    g_clear_pointer(&machine->speaker, tb_speaker_free);
    g_clear_pointer(&machine->microphone, tb_audio_unref);
    g_free(machine);
}

static void
transcribe_byte(GByteArray *bytes, guint8 byte)
{
    if (bytes->len < MAX_TRANSCRIPT_BYTES)
        g_byte_array_append(bytes, &byte, 1);
}

static void
transcribe(TbTranscript *transcript, TbCard *card)
{
    if (card->events & TB_CARD_QUEUED_BYTE)
        transcribe_byte(transcript->lpc, card->data_bus);
    if (card->events & TB_CARD_LOST_BYTE)
        transcript->n_lost++;

    if (card->events & TB_CARD_MISSED_BYTE) {
        transcript->n_missed++;
    } else if (card->events & TB_CARD_MOVED_BYTE) {
        transcript->n_lost += transcript->cvsd->len > 0 ? transcript->n_missed : 0;
        transcript->n_missed = 0;
        transcribe_byte(transcript->cvsd, card->shifter.shifting);
    }
    card->events = 0;
}

static void
play_microphone(TbPcjr *machine, guint n_cycles)
{
    const TbAudio *sound = machine->microphone;
    gsize sample = (gsize)machine->microphone_position;
    float fraction = (float)(machine->microphone_position - (double)sample);

    machine->card.microphone = 0;
    if (sample + 1 < sound->n_samples) {
        machine->card.microphone =
            sound->samples[sample] * (1 - fraction) + sound->samples[sample + 1] * fraction;
    }
    machine->microphone_position += n_cycles * sound->rate_hz / machine->card.clock_hz;
}

/* Runs the card up to its next event, and lets everything that listens to it follow. */
static guint
advance_card(TbPcjr *machine, guint max_cycles)
{
    TbCard *card = &machine->card;
    float level = machine->speaker != NULL ? tb_card_audio(card) : 0;
    guint32 n_underruns = card->speech.n_underruns;
    guint n_cycles = tb_card_advance(card, max_cycles);

    machine->cycle += n_cycles;
    machine->transcript.n_lost += card->speech.n_underruns - n_underruns;
    tb_i8259_set_line(&machine->pic, tb_card_irq_number(card->profile), tb_card_irq_level(card));
    if (card->events != 0)
        transcribe(&machine->transcript, card);
    if (machine->microphone != NULL && tb_card_is_recording(card))
        play_microphone(machine, n_cycles);
    if (machine->speaker != NULL)
        tb_speaker_hold(machine->speaker, level, n_cycles);
    if (machine->probe != NULL && card->has_changed)
        tb_probe_watch(machine->probe, machine->cycle, card);
    return n_cycles;
}

static void
run_card(TbPcjr *machine, guint n_cycles)
{
    while (n_cycles > 0)
        n_cycles -= advance_card(machine, n_cycles);
}

static void
end_call(TbPcjr *machine)
{
    machine->result = (guint8)tb_cpu_get_registers(machine->cpu).ax;
    machine->state = TB_PCJR_IDLE;
}

/* The system ROM is little more than a row of IRETs; what they stand for happens here. */
static void
follow_into_system(TbPcjr *machine)
{
    guint32 offset = tb_cpu_address(machine->cpu) - tb_linear_address(TB_SYSTEM_SEGMENT, 0);

    if (offset == TB_SYSTEM_IDLE && machine->state == TB_PCJR_IN_CALL) {
        end_call(machine);
    } else if (offset < TB_SYSTEM_IDLE && tb_system_serve(machine, offset)) {
        TbRegisters registers = tb_cpu_get_registers(machine->cpu);

        tb_system_go_idle(machine, &registers);
        end_call(machine);
    }
}

/* Returns the processor's cycles, or 0 if it had nothing to do. */
static guint
step_cpu(TbPcjr *machine)
{
    guint8 vector;

    if (machine->state > TB_PCJR_IN_CALL)
        return 0;
    if (machine->nmi_is_due) {
        machine->nmi_is_due = FALSE;
        return tb_cpu_interrupt(machine->cpu, TB_NMI_VECTOR);
    }
    if (machine->pic.requests != 0 && tb_cpu_accepts_interrupts(machine->cpu) &&
        tb_i8259_acknowledge(&machine->pic, &vector))
        return tb_cpu_interrupt(machine->cpu, vector);
    if (tb_cpu_is_halted(machine->cpu))
        return 0;

    guint n_cycles = tb_cpu_step(machine->cpu);
    if (n_cycles == 0)
        machine->state = TB_PCJR_CRASHED;
    return n_cycles;
}

/* One instruction, or a short wait. Returns FALSE for the wait. */
static gboolean
step(TbPcjr *machine)
{
    guint n_cpu_cycles = step_cpu(machine);

    if (n_cpu_cycles == 0) {
        advance_card(machine, HALT_CYCLES);
        return FALSE;
    }
    follow_into_system(machine);
    machine->owed_cycles += n_cpu_cycles * (machine->card.clock_hz / machine->cpu_hz);

    guint n_cycles = (guint)machine->owed_cycles;
    machine->owed_cycles -= n_cycles;
    run_card(machine, n_cycles);
    return TRUE;
}

gboolean
tb_pcjr_is_busy(const TbPcjr *machine)
{
    const TbCard *card = &machine->card;

    if (machine->state != TB_PCJR_IDLE)
        return machine->state == TB_PCJR_IN_CALL;
    return !tb_cpu_is_halted(machine->cpu) || card->speech.status & TB_TMS5220_TALK_STATUS ||
           card->ppi.outputs[TB_I8255_A] & TB_PORT_A_SPEAKING;
}

gboolean
tb_pcjr_run(TbPcjr *machine, guint64 n_cycles)
{
    guint64 end = machine->cycle + n_cycles;

    machine->has_hit_break = FALSE;
    while (machine->cycle < end && !machine->has_hit_break)
        step(machine);
    note_pause(machine);
    return machine->has_hit_break;
}

void
tb_pcjr_step_instruction(TbPcjr *machine)
{
    guint64 end = machine->cycle + machine->card.clock_hz;
    gboolean has_stepped = step(machine);

    while (!has_stepped && tb_pcjr_is_busy(machine) && machine->cycle < end)
        has_stepped = step(machine);
    note_pause(machine);
}

void
tb_pcjr_step_access(TbPcjr *machine)
{
    guint64 end = machine->cycle + machine->card.clock_hz;

    machine->has_new_access = FALSE;
    do
        step(machine);
    while (!machine->has_new_access && tb_pcjr_is_busy(machine) && machine->cycle < end);
    note_pause(machine);
}

gboolean
tb_pcjr_finish(TbPcjr *machine, double expected_seconds)
{
    double seconds = expected_seconds * BUDGET_MARGIN + BUDGET_SPARE_SECONDS;
    double budget = seconds * machine->cpu_hz / CYCLES_PER_INSTRUCTION;
    double cost_per_cycle = machine->cpu_hz / machine->card.clock_hz / CYCLES_PER_INSTRUCTION;

    while (tb_pcjr_is_busy(machine)) {
        guint64 start = machine->cycle;

        step(machine);
        budget -= MAX(1, (double)(machine->cycle - start) * cost_per_cycle);
        if (budget <= 0)
            machine->state = TB_PCJR_RAN_AWAY;
    }
    note_pause(machine);
    return machine->state == TB_PCJR_IDLE;
}

void
tb_pcjr_write_port(TbPcjr *machine, guint16 port, guint8 value)
{
    tb_system_output(machine, port, value, TRUE);
    run_card(machine, HAND_CYCLES);
    note_pause(machine);
}

guint8
tb_pcjr_read_port(TbPcjr *machine, guint16 port)
{
    guint8 value = tb_system_input(machine, port, TRUE);

    run_card(machine, HAND_CYCLES);
    note_pause(machine);
    return value;
}

void
tb_pcjr_press_key(TbPcjr *machine, guint8 scan_code)
{
    machine->nmi_is_due |= machine->nmi_is_on && !machine->key_is_latched;
    machine->key_is_latched = TRUE;
    machine->scan_code = scan_code;
}

void
tb_pcjr_feed_microphone(TbPcjr *machine, const TbAudio *sound)
{
    g_autoptr(TbAudio) resampled = tb_audio_resample(sound, TB_SPEAKER_RATE_HZ);
    TbAudio *filtered = tb_audio_slice(resampled, 0, tb_audio_seconds(resampled));
    TbCvsdFrontEnd front = tb_cvsd_front_end(&tb_cvsd_default_format, &tb_cvsd_default_options, 1,
                                             TB_CVSD_STAGE_INPUT_FILTER, TB_SPEAKER_RATE_HZ);

    tb_cvsd_front_end_run(&front, filtered->samples, filtered->n_samples);
    g_clear_pointer(&machine->microphone, tb_audio_unref);
    machine->microphone = filtered;
    machine->microphone_position = 0;
}

TbAudio *
tb_pcjr_take_audio(TbPcjr *machine)
{
    g_return_val_if_fail(machine->speaker != NULL, NULL);

    return tb_speaker_take(machine->speaker);
}
