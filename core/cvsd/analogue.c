#include "core/cvsd/analogue.h"

#include "core/audio/audio.h"

#define LINEAR_SHARE 0.85 /* of the preamplifier's swing */
#define MAX_COUPLING_PER_RATE 0.25

static const TbBiquad wire = {.b0 = 1};

static TbCvsdLowPass
low_pass(double corner_hz, double rate_hz)
{
    return (TbCvsdLowPass){{
        tb_biquad_low_pass(corner_hz, 1 / (2 * cos(G_PI / 8)), rate_hz),
        tb_biquad_low_pass(corner_hz, 1 / (2 * cos(3 * G_PI / 8)), rate_hz),
    }};
}

/* One capacitor into one resistor. */
static TbBiquad
coupling(double corner_hz, double rate_hz)
{
    double warped = tan(G_PI * MIN(corner_hz / rate_hz, MAX_COUPLING_PER_RATE));
    double gain = 1 / (1 + warped);

    return (TbBiquad){.b0 = gain, .b1 = -gain, .a1 = (warped - 1) * gain};
}

TbCvsdFrontEnd
tb_cvsd_front_end(const TbCvsdFormat *format, const TbCvsdOptions *options, double level,
                  TbCvsdStage last, double rate_hz)
{
    TbCvsdFrontEnd front = {level, INFINITY, 1, wire, {{wire, wire}}};
    double swing = tb_db_to_gain(options->saturation_db);

    if (format->bypass_filters)
        return front;
    if (last >= TB_CVSD_STAGE_PREAMP) {
        front.gain = level * tb_db_to_gain(options->preamp_gain_db);
        front.knee = LINEAR_SHARE * swing;
        front.headroom = swing - front.knee;
    }
    if (last >= TB_CVSD_STAGE_COUPLING && options->coupling_hz > 0)
        front.coupling = coupling(options->coupling_hz, rate_hz);
    if (last >= TB_CVSD_STAGE_INPUT_FILTER)
        front.low_pass = low_pass(options->input_low_pass_hz, rate_hz);
    return front;
}

void
tb_cvsd_front_end_run(TbCvsdFrontEnd *front, float *samples, gsize n_samples)
{
    TbCvsdFrontEnd local = *front;

    for (gsize i = 0; i < n_samples; i++)
        samples[i] = tb_cvsd_front_end_step(&local, samples[i]);
    *front = local;
}

TbCvsdLowPass
tb_cvsd_output_filter(const TbCvsdFormat *format, double rate_hz)
{
    if (format->bypass_filters)
        return (TbCvsdLowPass){{wire, wire}};
    return low_pass(format->output_low_pass_hz, rate_hz);
}
