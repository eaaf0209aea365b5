#include "core/audio/biquad.h"

#include <complex.h>
#include <math.h>

#define MAX_CORNER_PER_RATE 0.49

/* `zero` is -1 for a low-pass and 1 for a high-pass: where the double zero lies. */
static TbBiquad
design(double corner_hz, double q, double rate_hz, double zero)
{
    double angle = 2 * G_PI * MIN(corner_hz / rate_hz, MAX_CORNER_PER_RATE);
    double alpha = sin(angle) / (2 * q);
    double a0 = 1 + alpha;
    double b0 = (1 + zero * cos(angle)) / 2 / a0;

    return (TbBiquad){b0, -2 * zero * b0, b0, -2 * cos(angle) / a0, (1 - alpha) / a0};
}

TbBiquad
tb_biquad_low_pass(double corner_hz, double q, double rate_hz)
{
    return design(corner_hz, q, rate_hz, -1);
}

TbBiquad
tb_biquad_high_pass(double corner_hz, double q, double rate_hz)
{
    return design(corner_hz, q, rate_hz, 1);
}

double
tb_biquad_gain(const TbBiquad *filter, double frequency_hz, double rate_hz)
{
    double complex delay = cexp(-2 * G_PI * I * frequency_hz / rate_hz);

    return cabs((filter->b0 + delay * (filter->b1 + delay * filter->b2)) /
                (1 + delay * (filter->a1 + delay * filter->a2)));
}

void
tb_biquad_run(TbBiquad *filter, float *samples, gsize n_samples)
{
    TbBiquad local = *filter;

    for (gsize i = 0; i < n_samples; i++)
        samples[i] = (float)tb_biquad_step(&local, samples[i]);
    *filter = local;
}
