/* Second-order filter sections, by the bilinear transform. */
#pragma once

#include <glib.h>

#define TB_BUTTERWORTH_Q (G_SQRT2 / 2)

typedef struct {
    double b0, b1, b2, a1, a2;
    double z1, z2;
} TbBiquad;

TbBiquad tb_biquad_low_pass(double corner_hz, double q, double rate_hz);
TbBiquad tb_biquad_high_pass(double corner_hz, double q, double rate_hz);

/* The magnitude of the response. */
double tb_biquad_gain(const TbBiquad *filter, double frequency_hz, double rate_hz);

static inline double
tb_biquad_step(TbBiquad *filter, double input)
{
    /* The offset keeps a decaying state out of the slow subnormal range. */
    double output = filter->b0 * input + filter->z1;

    filter->z1 = (filter->b1 * input + filter->z2) - filter->a1 * output;
    filter->z2 = (filter->b2 * input + 1e-30) - filter->a2 * output;
    return output;
}

void tb_biquad_run(TbBiquad *filter, float *samples, gsize n_samples);
