/* Many chips at once, one in each lane of the processor's vectors, and a listener for each.
 *
 * The chips play frames of the same kinds with different indices. Every instruction set gives the
 * same numbers, bit for bit. */
#pragma once

#include "core/lpc/encoder/hearing.h"
#include "core/lpc/synth.h"

#define TB_LANES 32
#define TB_LANES_ALIGNMENT 64 /* of the arrays below, for speed alone */

typedef gint16 TbLaneWords[TB_LANES];
typedef float TbLaneFloats[TB_LANES];

typedef struct {
    TbLaneWords targets[TB_SYNTH_N_VALUES];
    TbLaneWords values[TB_SYNTH_N_VALUES];
    TbLaneWords memory[TB_LPC_ORDER]; /* doubled, so that it wraps where the chip's does */
    TbLaneWords late_energy;
    TbLaneWords pitch_phase;
    TbLaneWords overshoot; /* DAC steps lost to clipping, summed; it saturates */
    gint16 chirp[2 * TB_LANES];
    TbSynth sequencer;
} TbLanes;

/* The tables of a transform of TB_HEARING_FFT real samples. */
typedef struct {
    const TbHearing *hearing;
    float window[TB_HEARING_FFT];
    float cosines[TB_HEARING_FFT];
    float sines[TB_HEARING_FFT];
    guint8 reversed[TB_HEARING_FFT / 2];
} TbListener;

typedef struct {
    const char *name;

    /* Does the arithmetic of some slots. The output is the DAC's, in units of the filter's. */
    void (*play)(TbLanes *lanes, const TbSynthSlot *slots, guint n_slots, TbLaneWords *output);

    /* Writes the TB_BANDS errors of a window of samples, and adds their squares to `total`. */
    void (*listen)(const TbListener *listener, const TbLaneWords *samples, const TbMoment *moment,
                   TbLaneFloats *errors, TbLaneFloats total);

    /* products[i][j] sums the products of the errors of lanes i and j. */
    void (*correlate)(const TbLaneFloats *errors, guint n_errors, TbLaneFloats *products);
} TbLaneCode;

extern const TbLaneCode tb_lane_code_portable;
extern const TbLaneCode tb_lane_code_avx2;
extern const TbLaneCode tb_lane_code_avx512;

/* The code that this processor can run, fastest first; NULL after the portable code. */
const TbLaneCode *tb_lane_code_get(guint rank);

/* Makes every lane a copy of a chip that is between cycles. */
void tb_lanes_init(TbLanes *lanes, const TbSynth *synth);

/* Plays the cycle that fetches a frame for each lane. Returns the number of samples, which is at
 * most `max_samples`; a cycle that was cut short must be the last. */
guint tb_lanes_play(const TbLaneCode *code, TbLanes *lanes, const TbFrame *frames,
                    guint max_samples, TbLaneWords *output);

void tb_listener_init(TbListener *listener, const TbHearing *hearing);
