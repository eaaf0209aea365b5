#include "core/audio/sound-file.h"
#include "core/base/error.h"
#include "core/cvsd/monitor.h"
#include "core/cvsd/tap.h"
#include "tests/cvsd/measure.h"
#include "tests/support/pulse.h"
#include "tests/support/support.h"

static double
round_trip_db(const TbAudio *source, int speed, TbEffort effort)
{
    TbCvsdFormat format = tb_test_bare_format(speed);
    g_autoptr(GBytes) bits = tb_test_cvsd_encode(source, &format, effort);
    g_autoptr(TbAudio) coded = tb_cvsd_render(&format, bits);

    g_assert_cmpfloat_with_epsilon(tb_audio_seconds(coded), tb_audio_seconds(source), 1e-3);
    g_assert_cmpfloat(tb_audio_peak(coded), <, 1);
    return tb_test_snr_db(source, coded);
}

static TbAudio *
make_tone(double frequency_hz, double amplitude, double seconds)
{
    TbAudio *tone = tb_audio_new(16000, (gsize)(16000 * seconds));

    for (gsize i = 0; i < tone->n_samples; i++)
        tone->samples[i] = amplitude * sin(2 * G_PI * frequency_hz * i / tone->rate_hz);
    return tone;
}

static void
test_search_beats_the_chip(void)
{
    g_autoptr(TbAudio) speech = tb_test_sentence();
    double slower_db = 10;

    for (int speed = 1; speed < TB_CVSD_N_SPEEDS; speed += 2) {
        double fast_db = round_trip_db(speech, speed, TB_EFFORT_FAST);

        g_assert_cmpfloat(fast_db, >, slower_db);
        g_assert_cmpfloat(round_trip_db(speech, speed, TB_EFFORT_BEST), >, fast_db + 1.5);
        slower_db = fast_db;
    }
}

static void
test_recorded_sentences(void)
{
    static const struct {
        int speed;
        TbEffort effort;
        double least_db;
    } targets[] = {{1, TB_EFFORT_FAST, 13},
                   {5, TB_EFFORT_FAST, 19},
                   {1, TB_EFFORT_BEST, 15.5},
                   {5, TB_EFFORT_BEST, 25.5}};
    g_autofree char *folder = tb_test_shared_path("speech/sentences");

    for (gsize i = 0; folder != NULL && i < G_N_ELEMENTS(targets); i++) {
        g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
        double sum_db = 0;
        guint n_files = 0;

        for (const char *name; (name = g_dir_read_name(dir)) != NULL; n_files++) {
            g_autofree char *path = g_build_filename(folder, name, NULL);
            g_autoptr(TbAudio) speech = tb_sound_file_load(path, NULL);

            sum_db += round_trip_db(speech, targets[i].speed, targets[i].effort);
        }
        g_test_message("speed %d: %.2f dB", targets[i].speed, sum_db / n_files);
        g_assert_cmpfloat(sum_db / n_files, >=, targets[i].least_db);
    }
}

static void
test_level_ignores_loudness(void)
{
    g_autoptr(TbAudio) speech = tb_test_sentence();
    g_autoptr(TbAudio) faint = tb_audio_slice(speech, 0, INFINITY);

    for (gsize i = 0; i < faint->n_samples; i++)
        faint->samples[i] /= 64;
    g_assert_cmpfloat_with_epsilon(round_trip_db(faint, 3, TB_EFFORT_FAST),
                                   round_trip_db(speech, 3, TB_EFFORT_FAST), 0.7);
}

/* Speed 1 is 0.42 Hz from a whole rate: ignoring that would slip most of a cycle here. */
static void
test_no_drift(void)
{
    g_autoptr(TbAudio) tone = make_tone(500, 0.5, 60);

    g_assert_cmpfloat(round_trip_db(tone, 1, TB_EFFORT_FAST), >, 12);
}

static void
test_silence_and_scraps(void)
{
    for (gsize n_samples = 1; n_samples < 20000; n_samples *= 7) {
        for (TbEffort effort = TB_EFFORT_BEST; effort <= TB_EFFORT_FAST; effort++) {
            g_autoptr(TbAudio) silence = tb_audio_new(44100, n_samples);
            g_autoptr(GBytes) bits = tb_test_cvsd_encode(silence, &tb_cvsd_default_format, effort);
            g_autoptr(TbAudio) coded = tb_cvsd_render(&tb_cvsd_default_format, bits);

            g_assert_cmpuint(g_bytes_get_size(bits), >, 0);
            g_assert_cmpfloat(tb_audio_peak(coded), <, 0.02);
        }
    }
}

static void
test_no_whistle_after_speech(void)
{
    g_autoptr(TbAudio) words = tb_test_spaced_words(1, 0.2, 0.3);
    TbCvsdFormat format = tb_cvsd_default_format;

    for (format.speed = 0; format.speed < TB_CVSD_N_SPEEDS; format.speed++) {
        g_autoptr(GBytes) bits = tb_test_cvsd_encode(words, &format, TB_EFFORT_BEST);
        g_autoptr(TbAudio) coded = tb_cvsd_render(&format, bits);
        g_autoptr(TbAudio) pause = tb_audio_slice(coded, 0.6, 0.75);

        g_assert_cmpfloat(tb_gain_to_db(tb_audio_peak(pause)), <, -80);
    }
}

static void
test_refusals(void)
{
    g_autoptr(TbAudio) minute = tb_audio_new(100, 6000);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    TbCvsdFormat format = tb_cvsd_default_format;
    TbJob job = {cancellable};

    g_cancellable_cancel(cancellable);
    g_assert_null(
        tb_cvsd_encode(minute, &format, TB_EFFORT_BEST, &tb_cvsd_default_options, &job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_clear_error(&error);

    format.divisor = 1;
    g_assert_null(
        tb_cvsd_encode(minute, &format, TB_EFFORT_BEST, &tb_cvsd_default_options, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT);
}

static double
peak_at_tap(TbCvsdTap tap, const TbCvsdOptions *options, double frequency_hz, double amplitude)
{
    g_autoptr(TbAudio) tone = make_tone(frequency_hz, amplitude, 0.3);
    g_autoptr(TbAudio) sound =
        tb_cvsd_render_tap(tap, tone, &tb_cvsd_default_format, TB_EFFORT_BEST, options, NULL, NULL);
    g_autoptr(TbAudio) steady = tb_audio_slice(sound, 0.1, 0.2);

    return tb_audio_peak(steady);
}

static void
test_stages_match_their_response(void)
{
    static const double frequencies_hz[] = {100, 300, 1000, 3400, 5000};
    static const TbCvsdTap taps[] = {
        {TB_CVSD_STAGE_PREAMP},
        {TB_CVSD_STAGE_COUPLING},
        {TB_CVSD_STAGE_COUPLING, TRUE},
        {TB_CVSD_STAGE_INPUT_FILTER},
        {TB_CVSD_STAGE_INPUT_FILTER, TRUE},
        {TB_CVSD_STAGE_OUTPUT_FILTER, TRUE},
    };
    const TbCvsdFormat *format = &tb_cvsd_default_format;
    TbCvsdOptions options = tb_cvsd_default_options;

    options.automatic_level = FALSE;
    options.preamp_gain_db = 6;
    for (gsize t = 0; t < G_N_ELEMENTS(taps); t++) {
        for (gsize f = 0; f < G_N_ELEMENTS(frequencies_hz); f++)
            g_assert_cmpfloat_with_epsilon(
                tb_gain_to_db(peak_at_tap(taps[t], &options, frequencies_hz[f], 0.1) / 0.1),
                tb_cvsd_response_db(taps[t], format, &options, frequencies_hz[f]), 0.2);
    }
    g_assert_cmpfloat_with_epsilon(tb_cvsd_response_db(taps[0], format, &options, 50), 6, 0.01);
    g_assert_cmpfloat_with_epsilon(tb_cvsd_response_db(taps[2], format, &options, 300), -3, 0.02);
    g_assert_cmpfloat_with_epsilon(tb_cvsd_response_db(taps[4], format, &options, 3400), -3, 0.02);
    g_assert_cmpfloat_with_epsilon(tb_cvsd_response_db(taps[5], format, &options, 3400), -3, 0.02);

    options.saturation_db = -12;
    g_assert_cmpfloat_with_epsilon(peak_at_tap(taps[0], &options, 500, 0.9), 0.25, 0.002);
}

static void
test_monitor(void)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(16000, 120, 0.5);
    g_autoptr(TbAudio) expected =
        tb_cvsd_render_tap((TbCvsdTap){TB_CVSD_STAGE_OUTPUT_FILTER}, vowel, &tb_cvsd_default_format,
                           TB_EFFORT_FAST, &tb_cvsd_default_options, NULL, NULL);
    g_autoptr(TbCvsdMonitor) monitor =
        tb_cvsd_monitor_new(vowel->rate_hz, &tb_cvsd_default_format, &tb_cvsd_default_options);
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(float));

    for (gsize first = 0; first < vowel->n_samples; first += 400) {
        g_autoptr(TbAudio) piece = tb_cvsd_monitor_run(monitor, vowel->samples + first, 400);

        g_array_append_vals(samples, piece->samples, piece->n_samples);
    }

    TbAudio heard = {expected->rate_hz, samples->len, (float *)samples->data};
    g_assert_cmpfloat(tb_audio_seconds(&heard), >, 0.35);
    g_assert_cmpfloat(tb_test_likeness(&heard, expected), >, 0.9);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/cvsd/encode/search-beats-the-chip", test_search_beats_the_chip);
    g_test_add_func("/cvsd/encode/recorded-sentences", test_recorded_sentences);
    g_test_add_func("/cvsd/encode/level-ignores-loudness", test_level_ignores_loudness);
    g_test_add_func("/cvsd/encode/no-drift", test_no_drift);
    g_test_add_func("/cvsd/encode/silence-and-scraps", test_silence_and_scraps);
    g_test_add_func("/cvsd/encode/no-whistle-after-speech", test_no_whistle_after_speech);
    g_test_add_func("/cvsd/encode/refusals", test_refusals);
    g_test_add_func("/cvsd/path/stages-match-their-response", test_stages_match_their_response);
    g_test_add_func("/cvsd/path/monitor", test_monitor);
    return g_test_run();
}
