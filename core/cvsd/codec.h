/* The MC3418 and its relatives: a shift register that spots runs of equal bits, a syllabic filter
 * that turns the runs into a step size, and a leaky integrator that moves by that step.
 *
 * A plain struct that may be copied. A 1 steps up; the card's true polarity is unknown. The
 * comparator's offset and the chip's supply rails are not modelled. */
#pragma once

#include "core/cvsd/format.h"

/* The integrator value that is a full-scale sample: the emulators multiply by 10000. */
#define TB_CVSD_FULL_SCALE 3.2768F

/* What the parts around the chip fix, for one bit rate. */
typedef struct {
    /* Indexed by coincidence: the next step is the larger of step * factor + rise and floor. */
    float step_factor[2];
    float step_rise[2];
    float step_floor[2];
    float max_step;
    float leak_factor;
    guint run_mask;
    gboolean adapts_before_moving;
} TbCvsdCircuit;

/* All zeros at reset. */
typedef struct {
    float integrator;
    float step;
    guint history; /* the latest bit is bit 0 */
} TbCvsdState;

typedef struct {
    TbCvsdCircuit circuit;
    TbCvsdState state;
} TbCvsdCodec;

/* Takes model and time constants from `format`, but not the rate: a card's timer may change that
 * while the state lives on. */
TbCvsdCircuit tb_cvsd_circuit(const TbCvsdFormat *format, double bit_rate_hz);

/* At reset, and at the format's own rate. */
TbCvsdCodec tb_cvsd_codec(const TbCvsdFormat *format);

/* Whether the latest bits are all equal. */
static inline gboolean
tb_cvsd_coincides(const TbCvsdCircuit *circuit, TbCvsdState state)
{
    return ((state.history + 1) & circuit->run_mask) <= 1;
}

/* The state one bit (0 or 1) later. Tables stand in for branches, which noise-like bits defeat. */
static inline TbCvsdState
tb_cvsd_advance(const TbCvsdCircuit *circuit, TbCvsdState state, guint bit)
{
    static const float directions[2] = {-1, 1};
    TbCvsdState next = {.history = state.history << 1 | bit};
    gboolean run = tb_cvsd_coincides(circuit, next);
    float step = state.step * circuit->step_factor[run] + circuit->step_rise[run];

    next.step = MAX(step, circuit->step_floor[run]);
    step = circuit->adapts_before_moving ? next.step : state.step;
    next.integrator = (state.integrator + directions[bit] * step) * circuit->leak_factor;
    return next;
}

/* The output, from -1 to 1. */
static inline float
tb_cvsd_output(const TbCvsdCodec *codec)
{
    float sample = codec->state.integrator * (1 / TB_CVSD_FULL_SCALE);

    return CLAMP(sample, -1.0F, 1.0F);
}

/* Returns the new output. */
static inline float
tb_cvsd_decode_bit(TbCvsdCodec *codec, guint bit)
{
    codec->state = tb_cvsd_advance(&codec->circuit, codec->state, bit);
    return tb_cvsd_output(codec);
}

/* The chip's own rule: the bit that moves the integrator toward `sample`. */
static inline guint
tb_cvsd_encode_bit(TbCvsdCodec *codec, float sample)
{
    guint bit = sample * TB_CVSD_FULL_SCALE > codec->state.integrator;

    codec->state = tb_cvsd_advance(&codec->circuit, codec->state, bit);
    return bit;
}
