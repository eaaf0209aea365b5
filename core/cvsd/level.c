#include "core/cvsd/level.h"

#include "core/cvsd/analogue.h"
#include "core/cvsd/codec.h"
#include "core/cvsd/feed.h"

#define MAX_PEAK 0.8 /* leaves room for the codec's overshoot */
#define MAX_GAIN_DB 60.0
#define N_TRIALS 6
#define TRIAL_STEP_DB 4.0
#define SEARCH_BELOW_DB 2.5 /* the search hides granular noise better than it hides overload */

#define MAX_TRIAL_BITS 200000
#define N_EXCERPTS 40
#define ERROR_BAND_HZ 3400

/* Pieces from all along a long source, joined. */
static TbAudio *
take_excerpts(const TbAudio *source, double bit_rate_hz)
{
    gsize piece_samples = (gsize)ceil(MAX_TRIAL_BITS / bit_rate_hz * source->rate_hz / N_EXCERPTS);

    if (source->n_samples <= piece_samples * N_EXCERPTS)
        return tb_audio_ref(source);

    TbAudio *excerpts = tb_audio_new(source->rate_hz, piece_samples * N_EXCERPTS);
    for (gsize i = 0; i < N_EXCERPTS; i++)
        memcpy(excerpts->samples + i * piece_samples,
               source->samples + i * (source->n_samples / N_EXCERPTS),
               piece_samples * sizeof(float));
    return excerpts;
}

/* The excerpts as the codec meets them, at a level that does not saturate. */
static TbAudio *
prepare_trial(const TbAudio *source, const TbCvsdFormat *format, const TbCvsdOptions *options,
              double level)
{
    double rate_hz = tb_cvsd_bit_rate_hz(format);
    g_autoptr(TbAudio) excerpts = take_excerpts(source, rate_hz);
    g_autoptr(TbCvsdFeed) feed = tb_cvsd_feed_new(source->rate_hz, rate_hz);
    TbAudio *trial = tb_audio_new(rate_hz, (gsize)(tb_audio_seconds(excerpts) * rate_hz));
    TbCvsdOptions linear = *options;

    linear.preamp_gain_db = 0;
    linear.saturation_db = 0;
    TbCvsdFrontEnd front = tb_cvsd_front_end(format, &linear, level, TB_CVSD_STAGE_CODEC, rate_hz);

    tb_cvsd_feed_pull(feed, excerpts, trial->samples, trial->n_samples);
    tb_cvsd_front_end_run(&front, trial->samples, trial->n_samples);
    return trial;
}

/* The in-band error of the chip's own rule at each level, relative to the signal, in decibels.
 * The trials run side by side, which hides each one's latency. */
static void
measure_errors(const TbAudio *trial, const TbCvsdFormat *format, double errors_db[N_TRIALS])
{
    TbCvsdCodec codecs[N_TRIALS];
    TbBiquad bands[N_TRIALS];
    float gains[N_TRIALS];
    double energies[N_TRIALS] = {0};

    for (int n = 0; n < N_TRIALS; n++) {
        codecs[n] = tb_cvsd_codec(format);
        bands[n] = tb_biquad_low_pass(ERROR_BAND_HZ, TB_BUTTERWORTH_Q, trial->rate_hz);
        gains[n] = (float)tb_db_to_gain(-n * TRIAL_STEP_DB);
    }
    for (gsize i = 0; i < trial->n_samples; i++) {
        for (int n = 0; n < N_TRIALS; n++) {
            float input = trial->samples[i] * gains[n];

            tb_cvsd_encode_bit(&codecs[n], input);

            double error = tb_biquad_step(&bands[n], tb_cvsd_output(&codecs[n]) - input);
            energies[n] += error * error;
        }
    }
    for (int n = 0; n < N_TRIALS; n++)
        errors_db[n] = tb_gain_to_db(sqrt(energies[n]) / gains[n]);
}

/* Where the errors are least, between trials by a parabola through the best three. */
static double
find_least(const double errors_db[N_TRIALS])
{
    int best = 0;

    for (int n = 1; n < N_TRIALS; n++) {
        if (errors_db[n] < errors_db[best])
            best = n;
    }
    if (best == 0 || best == N_TRIALS - 1)
        return best;

    double before = errors_db[best - 1] - errors_db[best];
    double after = errors_db[best + 1] - errors_db[best];
    return best + (before - after) / (2 * (before + after));
}

double
tb_cvsd_choose_level(const TbAudio *source, const TbCvsdFormat *format, TbEffort effort,
                     const TbCvsdOptions *options)
{
    if (!options->automatic_level)
        return 1;

    double loudest_db =
        MIN(tb_gain_to_db(MAX_PEAK) - tb_gain_to_db(tb_audio_peak(source)), MAX_GAIN_DB);
    g_autoptr(TbAudio) trial = prepare_trial(source, format, options, tb_db_to_gain(loudest_db));
    double errors_db[N_TRIALS];

    measure_errors(trial, format, errors_db);

    double below_db = find_least(errors_db) * TRIAL_STEP_DB;
    if (effort == TB_EFFORT_BEST)
        below_db += SEARCH_BELOW_DB;
    return tb_db_to_gain(loudest_db - below_db);
}
