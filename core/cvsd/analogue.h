/* The analogue stages around the codec, run once for each bit. Plain structs that may be copied. */
#pragma once

#include "core/audio/biquad.h"
#include "core/cvsd/format.h"
#include "core/cvsd/options.h"

#include <math.h>

/* The microphone path, in order. */
typedef enum {
    TB_CVSD_STAGE_SOURCE,
    TB_CVSD_STAGE_PREAMP,
    TB_CVSD_STAGE_COUPLING,
    TB_CVSD_STAGE_INPUT_FILTER,
    TB_CVSD_STAGE_CODEC,
    TB_CVSD_STAGE_OUTPUT_FILTER,
} TbCvsdStage;

/* Fourth-order Butterworth. */
typedef struct {
    TbBiquad sections[2];
} TbCvsdLowPass;

/* Everything before the codec. A stage that is left out passes its input unchanged. */
typedef struct {
    float gain;
    float knee;     /* the preamplifier is linear up to here */
    float headroom; /* and can add this much more */
    TbBiquad coupling;
    TbCvsdLowPass low_pass;
} TbCvsdFrontEnd;

/* The stages up to and including `last`. `level` is a gain that bypassing the filters keeps. */
TbCvsdFrontEnd tb_cvsd_front_end(const TbCvsdFormat *format, const TbCvsdOptions *options,
                                 double level, TbCvsdStage last, double rate_hz);
void tb_cvsd_front_end_run(TbCvsdFrontEnd *front, float *samples, gsize n_samples);

TbCvsdLowPass tb_cvsd_output_filter(const TbCvsdFormat *format, double rate_hz);

static inline float
tb_cvsd_low_pass_step(TbCvsdLowPass *filter, double input)
{
    return (float)tb_biquad_step(&filter->sections[1], tb_biquad_step(&filter->sections[0], input));
}

static inline float
tb_cvsd_front_end_step(TbCvsdFrontEnd *front, float input)
{
    float amplified = input * front->gain;
    float excess = fabsf(amplified) - front->knee;

    if (excess > 0)
        amplified = copysignf(front->knee + excess / (1 + excess / front->headroom), amplified);
    return tb_cvsd_low_pass_step(&front->low_pass, tb_biquad_step(&front->coupling, amplified));
}
