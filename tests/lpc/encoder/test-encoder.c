/* Awkward input, every chip, threads, progress and cancelling. */
#include "core/base/error.h"
#include "tests/lpc/encoder/trials.h"
#include "tests/support/support.h"

static void
test_nothing_to_say(gconstpointer effort)
{
    TbAudio *sources[] = {tb_trial_silence(0), tb_trial_silence(1), tb_trial_silence(1),
                          tb_audio_new(44100, 44100)};

    for (guint i = 0; i < G_N_ELEMENTS(sources); i++) {
        g_autoptr(TbAudio) source = sources[i];

        for (gsize j = 0; i >= 2 && j < source->n_samples; j++)
            source->samples[j] = 0.4F;

        g_autoptr(TbTrial) trial =
            tb_trial_run(source, TB_TRIAL_FORMAT, GPOINTER_TO_INT(effort), NULL);
        g_assert_cmpuint(trial->frames->len, ==, 0);
    }
}

static void
test_very_short(gconstpointer effort)
{
    static const guint lengths[] = {1, 10, 199, 200, 201, 450};

    for (guint i = 0; i < G_N_ELEMENTS(lengths); i++) {
        g_autoptr(TbAudio) source = tb_trial_noise(0.2, (double)lengths[i] / TB_LPC_RATE_HZ);
        g_autoptr(TbTrial) trial =
            tb_trial_run(source, TB_TRIAL_FORMAT, GPOINTER_TO_INT(effort), NULL);

        g_assert_cmpuint(trial->frames->len, <=, lengths[i] / TB_FRAME_SAMPLES + 1);
        g_assert_cmpuint(trial->frames->len, >=, lengths[i] / TB_FRAME_SAMPLES);
    }
}

static void
test_timing(gconstpointer effort)
{
    static const double rates_hz[] = {8000, 11025, 44100, 48000};
    g_autoptr(TbAudio) word = tb_trial_join(
        tb_trial_silence(0.5), tb_trial_vowel(120, 110, 0.5, 0.3), tb_trial_silence(0.5), NULL);

    for (guint i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        g_autoptr(TbAudio) source = tb_audio_resample(word, rates_hz[i]);
        g_autoptr(TbTrial) trial =
            tb_trial_run(source, TB_TRIAL_FORMAT, GPOINTER_TO_INT(effort), NULL);

        for (guint frame = 0; frame < 19; frame++)
            g_assert_cmpuint(tb_trial_frame_at(trial, frame * TB_TRIAL_FRAME_S)->energy, ==, 0);
        g_assert_cmpuint(tb_trial_frame_at(trial, 0.5)->energy, >, 0);
        g_assert_cmpfloat_with_epsilon(trial->frames->len, 32, 1.5);
    }
}

static void
test_formats(gconstpointer effort)
{
    g_autoptr(TbAudio) source = tb_trial_babble(120, 0.55);

    for (TbChipId chip = 0; chip < TB_N_CHIPS; chip++) {
        for (TbFrameRate rate = 0; rate <= TB_FRAME_RATE_SLOW; rate++) {
            TbLpcFormat format = {chip, rate};
            g_autoptr(GError) error = NULL;

            if (!tb_lpc_format_check(format, NULL)) {
                g_assert_null(tb_lpc_encode(source, format, GPOINTER_TO_INT(effort),
                                            &tb_lpc_default_options, NULL, &error));
                g_assert_error(error, TB_ERROR, TB_ERROR_BAD_VALUE);
                continue;
            }

            g_autoptr(TbTrial) trial = tb_trial_run(source, format, GPOINTER_TO_INT(effort), NULL);
            g_assert_cmpfloat(tb_trial_distance_db(source, trial->sound), <, 4);
        }
    }
}

static void
test_pitch_range_upside_down(void)
{
    g_autoptr(TbAudio) source = tb_trial_babble(120, 0.3);
    g_autoptr(GError) error = NULL;
    TbLpcOptions options = tb_lpc_default_options;

    options.min_pitch_hz = 300;
    options.max_pitch_hz = 200;
    g_assert_null(tb_lpc_encode(source, TB_TRIAL_FORMAT, TB_EFFORT_FAST, &options, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_BAD_VALUE);
}

static void
test_extreme_options(gconstpointer effort)
{
    g_autoptr(TbAudio) source = tb_trial_babble(150, 0.3);

    for (guint round = 0; round < 16; round++) {
        TbLpcOptions options = tb_lpc_default_options;

        for (const TbSetting *setting = tb_lpc_option_settings; setting->key != NULL; setting++) {
            double ends[] = {setting->min, setting->type == TB_SETTING_FLAG ? 1 : setting->max};

            if (g_test_rand_bit())
                tb_setting_set(setting, &options, ends[g_test_rand_bit()]);
        }
        options.min_pitch_hz = MIN(options.min_pitch_hz, options.max_pitch_hz);

        TbLpcFormat format = {g_test_rand_int_range(0, TB_N_CHIPS)};
        g_autoptr(TbTrial) trial = tb_trial_run(source, format, GPOINTER_TO_INT(effort), &options);
        g_assert_cmpuint(trial->frames->len, <=, 12);
    }
}

static void
test_threads(void)
{
    g_autoptr(TbAudio) source = tb_trial_babble(120, 2);
    TbLpcOptions options = tb_lpc_default_options;

    for (options.max_bytes = 0; options.max_bytes <= 250; options.max_bytes += 250) {
        tb_job_set_max_threads(1);
        g_autoptr(TbTrial) alone = tb_trial_run(source, TB_TRIAL_FORMAT, TB_EFFORT_BEST, &options);
        tb_job_set_max_threads(5);
        g_autoptr(TbTrial) together =
            tb_trial_run(source, TB_TRIAL_FORMAT, TB_EFFORT_BEST, &options);

        g_assert_true(g_bytes_equal(alone->data, together->data));
    }
    tb_job_set_max_threads(0);
}

typedef struct {
    GCancellable *cancellable;
    double cancel_at;
    double last;
} Watch;

static void
watch_progress(double fraction, gpointer owner)
{
    Watch *watch = owner;

    g_assert_cmpfloat(fraction, >=, watch->last - 1e-9);
    watch->last = fraction;
    if (fraction >= watch->cancel_at)
        g_cancellable_cancel(watch->cancellable);
}

static void
test_progress_and_cancel(gconstpointer effort)
{
    static const double cancel_points[] = {0.01, 0.4, 0.7, INFINITY};
    g_autoptr(TbAudio) source = tb_trial_babble(120, 1);

    for (guint i = 0; i < G_N_ELEMENTS(cancel_points); i++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_autoptr(GError) error = NULL;
        Watch watch = {cancellable, cancel_points[i]};
        TbJob job = {cancellable, watch_progress, &watch};
        g_autoptr(GBytes) data = tb_lpc_encode(source, TB_TRIAL_FORMAT, GPOINTER_TO_INT(effort),
                                               &tb_lpc_default_options, &job, &error);

        if (isinf(watch.cancel_at)) {
            g_assert_nonnull(data);
            g_assert_cmpfloat(watch.last, ==, 1);
        } else {
            g_assert_null(data);
            g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
            g_assert_cmpfloat(watch.last, <, watch.cancel_at + 0.2);
        }
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    tb_trial_add_for_efforts("/encoder/nothing-to-say", test_nothing_to_say);
    tb_trial_add_for_efforts("/encoder/very-short", test_very_short);
    tb_trial_add_for_efforts("/encoder/timing", test_timing);
    tb_trial_add_for_efforts("/encoder/formats", test_formats);
    tb_trial_add_for_efforts("/encoder/extreme-options", test_extreme_options);
    tb_trial_add_for_efforts("/encoder/progress-and-cancel", test_progress_and_cancel);
    g_test_add_func("/encoder/pitch-range-upside-down", test_pitch_range_upside_down);
    g_test_add_func("/encoder/threads", test_threads);
    return g_test_run();
}
