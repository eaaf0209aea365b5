#include "core/lpc/encoder/lanes.h"

#include "core/base/bytes.h"

const TbLaneCode *
tb_lane_code_get(guint rank)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512bw") && rank-- == 0)
        return &tb_lane_code_avx512;
    if (__builtin_cpu_supports("avx2") && rank-- == 0)
        return &tb_lane_code_avx2;
#endif
    return rank == 0 ? &tb_lane_code_portable : NULL;
}

static void
fill(TbLaneWords words, int value)
{
    for (guint lane = 0; lane < TB_LANES; lane++)
        words[lane] = (gint16)value;
}

void
tb_lanes_init(TbLanes *lanes, const TbSynth *synth)
{
    const TbChip *chip = tb_chip_get(synth->format.chip);

    for (guint value = 0; value < TB_SYNTH_N_VALUES; value++) {
        fill(lanes->targets[value], tb_synth_target(chip, &synth->indices, value));
        fill(lanes->values[value], synth->values[value]);
    }
    for (guint stage = 0; stage < TB_LPC_ORDER; stage++)
        fill(lanes->memory[stage], 2 * synth->memory[stage]);
    fill(lanes->late_energy, synth->late_energy);
    fill(lanes->pitch_phase, synth->pitch_phase);
    fill(lanes->overshoot, 0);
    for (guint i = 0; i < G_N_ELEMENTS(lanes->chirp); i++)
        lanes->chirp[i] = (gint16)chip->chirp[MIN(i, TB_LPC_CHIRP_LENGTH - 1)];
    lanes->sequencer = *synth;
}

static void
load_field(TbLanes *lanes, const TbFrame *frames, TbField field, guint value, const gint16 *table)
{
    if (tb_frame_field_bits(frames, lanes->sequencer.format, field) == 0)
        return;
    for (guint lane = 0; lane < TB_LANES; lane++)
        lanes->targets[value][lane] = table[((const guint8 *)&frames[lane])[field]];
}

guint
tb_lanes_play(const TbLaneCode *code, TbLanes *lanes, const TbFrame *frames, guint max_samples,
              TbLaneWords *output)
{
    const TbChip *chip = tb_chip_get(lanes->sequencer.format.chip);
    TbSynthScript script;

    tb_synth_script_frame(&lanes->sequencer, frames, &script);

    guint n_samples = MIN(script.n_slots, max_samples);
    guint n_before = MIN(script.fetch_slot, n_samples);
    code->play(lanes, script.slots, n_before, output);
    load_field(lanes, frames, TB_FIELD_ENERGY, TB_SYNTH_ENERGY, chip->energy);
    load_field(lanes, frames, TB_FIELD_PITCH, TB_SYNTH_PITCH, chip->pitch);
    for (guint stage = 0; stage < TB_LPC_ORDER; stage++)
        load_field(lanes, frames, TB_FIELD_K1 + stage, TB_SYNTH_K1 + stage, chip->k[stage]);
    code->play(lanes, script.slots + n_before, n_samples - n_before, output + n_before);
    return n_samples;
}

void
tb_listener_init(TbListener *listener, const TbHearing *hearing)
{
    *listener = (TbListener){hearing};

    /* Parting the spectra of the even and odd samples doubles them. */
    for (guint i = 0; i < TB_HEARING_WINDOW; i++)
        listener->window[i] = hearing->window[i] / 2;
    for (guint i = 0; i < TB_HEARING_FFT; i++) {
        listener->cosines[i] = (float)cos(2 * G_PI * i / TB_HEARING_FFT);
        listener->sines[i] = (float)-sin(2 * G_PI * i / TB_HEARING_FFT);
    }
    G_STATIC_ASSERT(TB_HEARING_FFT == 256);
    for (guint i = 0; i < TB_HEARING_FFT / 2; i++)
        listener->reversed[i] = tb_reverse_bits(i) >> 1;
}
