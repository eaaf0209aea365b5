/* The TI synthesizer, sample for sample: interpolator, excitation and lattice filter.
 *
 * A cycle is 8 periods of 25 slots, and a slot is one sample. The last slot of period 0 fetches a
 * frame; the working values glide toward it and land during period 0 of the next cycle.
 *
 * Not modelled: the faults reported of early TMS5100 dies, and anything after the DAC. */
#pragma once

#include "core/lpc/frame.h"

#define TB_NOISE_AMPLITUDE 64

enum {
    TB_SYNTH_ENERGY,
    TB_SYNTH_PITCH,
    TB_SYNTH_K1,
    TB_SYNTH_N_VALUES = TB_SYNTH_K1 + TB_LPC_ORDER,
};

/* Plain data: copy it to try something and to come back. */
typedef struct {
    TbLpcFormat format;
    TbFrame indices; /* the latest read of each field */
    gint16 values[TB_SYNTH_N_VALUES];
    gint16 late_energy;          /* the energy one sample ago */
    gint16 memory[TB_LPC_ORDER]; /* the lattice's backward path */
    guint16 noise;
    guint8 pitch_phase;
    guint8 period;
    guint8 slot;
    guint8 rate_code;    /* in force for this cycle */
    guint8 was_silent;   /* the frame last completed */
    guint8 was_unvoiced; /* the same; this chooses the excitation */
    guint8 zero_all;     /* energy, pitch and K1 to K4 are forced to 0 */
    guint8 zero_high;    /* K5 to K10 are forced to 0 */
    guint8 inhibit;      /* no gliding in this cycle */
    guint8 hold;         /* the pitch phase is pinned at 0 */
    guint8 run;          /* more frames are wanted */
    guint8 wrapped;      /* the lattice overflowed in the last tb_synth_step() */
} TbSynth;

/* A freshly reset chip at the start of an utterance. */
void tb_synth_init(TbSynth *synth, TbLpcFormat format);

/* By the sample: when the next slot fetches, give it a frame in one of two ways; then step. */
gboolean tb_synth_wants_frame(const TbSynth *synth);
void tb_synth_fetch(TbSynth *synth, TbBitReader *reader);
void tb_synth_load(TbSynth *synth, const TbFrame *frame);

/* Returns the filter's output, -16384 to 16383. */
int tb_synth_step(TbSynth *synth);

/* Counts one slot while the chip is not sounding. */
void tb_synth_idle(TbSynth *synth);

/* TRUE between cycles. An utterance is over when this holds and `run` is clear. */
gboolean tb_synth_at_cycle_start(const TbSynth *synth);

/* By the frame: plays the whole cycle that fetches `frame`, or the next frame of `reader`.
 * Writes up to TB_MAX_FRAME_SAMPLES filter outputs and returns how many. */
guint tb_synth_play_frame(TbSynth *synth, const TbFrame *frame, gint16 *output);
guint tb_synth_play_next(TbSynth *synth, TbBitReader *reader, gint16 *output);

/* The table entry that a working value glides to. */
int tb_synth_target(const TbChip *chip, const TbFrame *indices, guint value);

typedef enum {
    TB_SLOT_RESTS,
    TB_SLOT_GLIDES,
    TB_SLOT_ZEROES,
} TbSlotAction;

typedef struct {
    guint8 action; /* a TbSlotAction, done to `value` before the sample */
    guint8 value;
    guint8 shift; /* a glide closes the gap divided by 2 to this power */
    gint8 hiss;   /* the excitation, or 0 for the chirp */
    guint8 hold;  /* the pitch phase is 0 after the sample */
} TbSynthSlot;

/* All of a cycle that depends on the kinds of the frames and not on their indices. */
typedef struct {
    guint n_slots;
    guint fetch_slot;
    TbSynthSlot slots[TB_MAX_FRAME_SAMPLES];
} TbSynthScript;

/* Runs only the sequencer through a cycle, for code that does the arithmetic of many chips at once.
 * The values, lattice and pitch phase of `synth` are left as they were. */
void tb_synth_script_frame(TbSynth *synth, const TbFrame *frame, TbSynthScript *script);

#define TB_DAC_SHIFT 4 /* filter output bits below the DAC's lowest */

static inline gboolean
tb_synth_clips(int filter_output)
{
    int code = filter_output >> TB_DAC_SHIFT;

    return code < G_MININT8 || code > G_MAXINT8;
}

/* The 8-bit DAC, stretched to 16-bit full scale. */
static inline gint16
tb_synth_analog(int filter_output)
{
    int code = CLAMP(filter_output >> TB_DAC_SHIFT, G_MININT8, G_MAXINT8);

    return (gint16)(code * 256 + (code & 127) * 2 + (code >> 6 & 1));
}

/* The serial output, which does not clip and is 8 times quieter. */
static inline gint16
tb_synth_digital(int filter_output)
{
    int code = filter_output >> TB_DAC_SHIFT;

    return (gint16)(code * 32 + (code >> 5 & 31));
}
