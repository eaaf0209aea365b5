/* What must survive the encoder: pitch, voicing, level, spectrum and quiet. */
#include "core/audio/sound-file.h"
#include "core/lpc/encoder/voice.h"
#include "tests/lpc/encoder/trials.h"
#include "tests/support/support.h"

#define STEP_S TB_TRIAL_FRAME_S

static TbTrial *
run(const TbAudio *source, gconstpointer effort, const TbLpcOptions *options)
{
    return tb_trial_run(source, TB_TRIAL_FORMAT, GPOINTER_TO_INT(effort), options);
}

static double
level_db(const TbAudio *sound, double start_s, double end_s)
{
    return tb_trial_level_db(sound, start_s, end_s, 100, 3900);
}

/* Checks the frames of a sound of one second whose pitch slides between these. */
static void
check_pitch(const TbTrial *trial, double from_hz, double to_hz)
{
    for (guint i = 1; i < 39; i++) {
        double pitch_hz = from_hz * pow(to_hz / from_hz, i * STEP_S);
        int wanted = (int)tb_nearest_pitch(tb_chip_get(TB_CHIP_TMS5220), TB_LPC_RATE_HZ / pitch_hz);
        const TbFrame *frame = tb_trial_frame_at(trial, i * STEP_S);

        g_assert_cmpuint(frame->energy, >, 0);
        g_assert_cmpfloat_with_epsilon(frame->pitch, wanted, 1.5);
    }
}

static void
test_pitch(gconstpointer effort)
{
    static const double slides_hz[][2] = {{80, 80},   {120, 120}, {220, 220},
                                          {350, 350}, {80, 350},  {300, 100}};

    for (guint i = 0; i < G_N_ELEMENTS(slides_hz); i++) {
        const double *hz = slides_hz[i];
        g_autoptr(TbAudio) source =
            hz[0] == hz[1] ? tb_test_vowel(16000, hz[0], 1) : tb_trial_vowel(hz[0], hz[1], 0.5, 1);
        g_autoptr(TbTrial) trial = run(source, effort, NULL);

        check_pitch(trial, hz[0], hz[1]);
    }
}

static void
test_altered_pitch(gconstpointer effort)
{
    g_autoptr(TbAudio) source = tb_trial_vowel(100, 150, 0.5, 1);
    TbLpcOptions shifted = tb_lpc_default_options;
    TbLpcOptions fixed = tb_lpc_default_options;
    TbLpcOptions ranged = tb_lpc_default_options;

    shifted.pitch_shift = 12;
    fixed.fixed_pitch_hz = 90;
    ranged.max_pitch_hz = 80;
    ranged.min_pitch_hz = 45;

    g_autoptr(TbTrial) higher = run(source, effort, &shifted);
    g_autoptr(TbTrial) robot = run(source, effort, &fixed);
    g_autoptr(TbTrial) lower = run(source, effort, &ranged);
    check_pitch(higher, 200, 300);
    check_pitch(robot, 90, 90);
    g_assert_cmpint(tb_chip_get(TB_CHIP_TMS5220)->pitch[tb_trial_frame_at(lower, 0.5)->pitch], >=,
                    100);
}

static guint
count_voiced(const TbTrial *trial, guint first, guint end)
{
    guint n_voiced = 0;

    for (guint i = first; i < end; i++) {
        const TbFrame *frame = tb_trial_frame_at(trial, i * STEP_S);

        g_assert_cmpuint(frame->energy, >, 0);
        n_voiced += frame->pitch > 0;
    }
    return n_voiced;
}

static void
test_voicing(gconstpointer effort)
{
    for (int noise_db = -18; noise_db >= -30; noise_db -= 6) {
        double rms = tb_db_to_gain(noise_db);
        g_autoptr(TbAudio) source =
            tb_trial_join(tb_trial_noise(rms, 0.4), tb_trial_vowel(120, 120, 0.5, 0.4),
                          tb_trial_noise(rms, 0.4), NULL);
        g_autoptr(TbTrial) trial = run(source, effort, NULL);

        g_assert_cmpuint(count_voiced(trial, 0, 15), ==, 0);
        g_assert_cmpuint(count_voiced(trial, 17, 31), ==, 14);
        g_assert_cmpuint(count_voiced(trial, 33, 48), ==, 0);

        /* No pop where the voicing changes. */
        g_autoptr(TbAudio) middle = tb_audio_slice(trial->sound, 0.5, 0.7);
        g_assert_cmpfloat(tb_audio_peak(trial->sound), <, 1.5 * tb_audio_peak(middle));
    }
}

static void
test_voicing_bias(gconstpointer effort)
{
    g_autoptr(TbAudio) source =
        tb_trial_join(tb_trial_noise(0.1, 0.4), tb_trial_vowel(120, 120, 0.5, 0.4), NULL);
    TbLpcOptions options = tb_lpc_default_options;

    options.voicing = -1;
    g_autoptr(TbTrial) whisper = run(source, effort, &options);
    options.voicing = 1;
    g_autoptr(TbTrial) buzz = run(source, effort, &options);
    options.voicing = 0.7;
    g_autoptr(TbTrial) leaning = run(source, effort, &options);

    g_assert_cmpuint(count_voiced(whisper, 0, 32), ==, 0);
    g_assert_cmpuint(count_voiced(buzz, 0, 32), ==, 32);
    g_assert_cmpuint(count_voiced(leaning, 0, 15), >, 0);
}

static void
test_level_steps(gconstpointer effort)
{
    g_autoptr(TbAudio) source =
        tb_trial_join(tb_trial_vowel(120, 120, tb_db_to_gain(-6), 0.5),
                      tb_trial_vowel(120, 120, tb_db_to_gain(-18), 0.5),
                      tb_trial_vowel(120, 120, tb_db_to_gain(-30), 0.5), NULL);
    g_autoptr(TbTrial) trial = run(source, effort, NULL);
    double middle_db = level_db(trial->sound, 0.6, 0.9);

    g_assert_cmpfloat_with_epsilon(level_db(trial->sound, 0.1, 0.4) - middle_db, 12, 3);
    g_assert_cmpfloat_with_epsilon(middle_db - level_db(trial->sound, 1.1, 1.4), 12, 3);
}

static void
test_levels_of_files(gconstpointer effort)
{
    TbLpcOptions manual = tb_lpc_default_options;
    TbLpcOptions quieter = tb_lpc_default_options;

    manual.auto_level = FALSE;
    quieter.level_db = -12;
    for (int peak_db = -6; peak_db >= -30; peak_db -= 12) {
        g_autoptr(TbAudio) source = tb_test_vowel(TB_LPC_RATE_HZ, 120, 0.4);

        for (gsize i = 0; i < source->n_samples; i++)
            source->samples[i] *= (float)tb_db_to_gain(peak_db + 6);

        /* The two lowest energies are 6 dB apart. */
        double tolerance_db = peak_db > -30 ? 2 : 4.5;
        g_autoptr(TbTrial) kept = run(source, effort, &manual);
        g_autoptr(TbTrial) levelled = run(source, effort, NULL);
        g_autoptr(TbTrial) lowered = run(source, effort, &quieter);
        g_assert_cmpfloat_with_epsilon(level_db(kept->sound, 0.1, 0.3), level_db(source, 0.1, 0.3),
                                       tolerance_db);
        g_assert_cmpfloat(tb_audio_peak(levelled->sound), >, 0.6);
        g_assert_cmpfloat_with_epsilon(
            level_db(levelled->sound, 0.1, 0.3) - level_db(lowered->sound, 0.1, 0.3), 12, 3);
    }
}

static void
test_too_loud(gconstpointer effort)
{
    g_autoptr(TbAudio) source = tb_trial_babble(100, 1);
    TbLpcOptions options = tb_lpc_default_options;

    options.auto_level = FALSE;
    options.level_db = 12;
    for (gsize i = 0; i < source->n_samples; i++)
        source->samples[i] = CLAMP(8 * source->samples[i], -1, 1);

    g_autoptr(TbTrial) trial = run(source, effort, &options);
    g_assert_cmpfloat(tb_audio_peak(trial->sound), >, 0.7);
}

/* Over the telephone band, in two-thirds of an octave, at the gain that suits best. */
static void
check_spectrum(const TbAudio *source, const TbAudio *result)
{
    static const double edges_hz[] = {300, 490, 790, 1290, 2090, 3400};
    double seconds = tb_audio_seconds(source);
    double gain_db = tb_trial_level_db(result, 0, seconds, 300, 3400) -
                     tb_trial_level_db(source, 0, seconds, 300, 3400);

    for (guint i = 0; i + 1 < G_N_ELEMENTS(edges_hz); i++) {
        g_assert_cmpfloat_with_epsilon(
            tb_trial_level_db(result, 0, seconds, edges_hz[i], edges_hz[i + 1]) - gain_db,
            tb_trial_level_db(source, 0, seconds, edges_hz[i], edges_hz[i + 1]), 3);
    }
}

static void
test_spectrum(gconstpointer effort)
{
    TbAudio *sources[] = {tb_trial_babble(110, 1.5), tb_trial_babble(210, 1.5),
                          tb_trial_vowel(110, 130, 0.5, 0.5), tb_trial_noise(0.1, 0.5)};

    for (guint i = 0; i < G_N_ELEMENTS(sources); i++) {
        g_autoptr(TbAudio) source = sources[i];
        g_autoptr(TbTrial) trial = run(source, effort, NULL);

        check_spectrum(source, trial->sound);
    }
}

static void
test_spectrum_of_speech(gconstpointer effort)
{
    static const char *const names[] = {"hts1a", "hts2a", "forig", "morig", "big_dog", "kristoff"};

    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *relative = g_strdup_printf("speech/sentences/%s.wav", names[i]);
        g_autofree char *path = tb_test_shared_path(relative);

        if (path == NULL)
            return;

        g_autoptr(TbAudio) source = tb_sound_file_load(path, NULL);
        g_autoptr(TbTrial) trial = run(source, effort, NULL);
        check_spectrum(source, trial->sound);
    }
}

static void
test_brightness(gconstpointer effort)
{
    g_autoptr(TbAudio) source = tb_trial_babble(120, 1);
    TbLpcOptions options = tb_lpc_default_options;
    double last_tilt_db = -INFINITY;

    options.auto_level = FALSE;
    options.level_db = -6;

    g_autoptr(TbTrial) plain = run(source, effort, &options);
    for (int brightness = -1; brightness <= 1; brightness++) {
        options.brightness = brightness;

        g_autoptr(TbTrial) trial = run(source, effort, &options);
        double tilt_db = tb_trial_level_db(trial->sound, 0, 1, 1500, 3400) -
                         tb_trial_level_db(trial->sound, 0, 1, 100, 800);
        g_assert_cmpfloat(tilt_db, >, last_tilt_db + 4);
        g_assert_cmpfloat_with_epsilon(level_db(trial->sound, 0, 1), level_db(plain->sound, 0, 1),
                                       3);
        last_tilt_db = tilt_db;
    }
}

static void
check_pauses(const TbAudio *background, gconstpointer effort)
{
    g_autoptr(TbAudio) source =
        tb_trial_join(tb_trial_silence(0.5), tb_trial_babble(120, 0.5), tb_trial_silence(0.5),
                      tb_trial_babble(130, 0.5), NULL);
    double gain = tb_db_to_gain(tb_trial_level_db(source, 0.5, 1, 0, 4000) -
                                tb_trial_level_db(background, 0, 2, 0, 4000) - 20);

    for (gsize i = 0; i < source->n_samples; i++)
        source->samples[i] += (float)gain * background->samples[i];

    g_autoptr(TbTrial) trial = run(source, effort, NULL);
    for (guint i = 0; i < 17; i++) {
        g_assert_cmpuint(tb_trial_frame_at(trial, i * STEP_S)->energy, ==, 0);
        g_assert_cmpuint(tb_trial_frame_at(trial, 1.05 + i * STEP_S * 0.9)->energy, ==, 0);
    }
    g_assert_cmpuint(count_voiced(trial, 22, 27), ==, 5);

    TbLpcOptions open = tb_lpc_default_options;
    open.noise_gate = FALSE;
    g_autoptr(TbTrial) ungated = run(source, effort, &open);
    g_assert_cmpfloat(level_db(ungated->sound, 0.1, 0.4), >, level_db(trial->sound, 0.1, 0.4) + 10);
}

/* A vowel, then a sound that lies wholly above 4 kHz. */
static void
test_high_sibilant_is_kept(gconstpointer effort)
{
    g_autoptr(TbAudio) source = tb_test_vowel(32000, 120, 0.6);
    TbLpcOptions without = tb_lpc_default_options;

    for (gsize i = source->n_samples / 2; i < source->n_samples; i++)
        source->samples[i] = (float)(0.1 * sin(2 * G_PI * 6000 * i / source->rate_hz));
    without.sibilants = FALSE;

    g_autoptr(TbTrial) kept = run(source, effort, NULL);
    g_autoptr(TbTrial) lost = run(source, effort, &without);
    g_assert_cmpuint(tb_trial_frame_at(kept, 0.15)->pitch, >, 0);
    g_assert_cmpuint(tb_trial_frame_at(kept, 0.45)->pitch, ==, 0);
    g_assert_cmpfloat(level_db(kept->sound, 0.4, 0.55), >, level_db(kept->sound, 0.1, 0.25) - 20);
    g_assert_cmpfloat(tb_audio_seconds(lost->sound), <, 0.5);
}

static void
test_hiss_in_pauses(gconstpointer effort)
{
    g_autoptr(TbAudio) hiss = tb_trial_noise(0.1, 2);

    check_pauses(hiss, effort);
}

static void
test_hum_in_pauses(gconstpointer effort)
{
    for (int mains_hz = 50; mains_hz <= 60; mains_hz += 10) {
        g_autoptr(TbAudio) hum = tb_trial_silence(2);

        for (gsize i = 0; i < hum->n_samples; i++) {
            for (int harmonic = 1; harmonic <= 7; harmonic++)
                hum->samples[i] +=
                    (float)sin(2 * G_PI * harmonic * mains_hz * i / TB_LPC_RATE_HZ) / harmonic;
        }
        check_pauses(hum, effort);
    }
}

static void
test_steady_vowel_repeats(gconstpointer effort)
{
    for (int pitch_hz = 80; pitch_hz < 300; pitch_hz += 70) {
        g_autoptr(TbAudio) source = tb_test_vowel(TB_LPC_RATE_HZ, pitch_hz, 1);
        TbLpcOptions without = tb_lpc_default_options;
        guint n_repeats = 0;

        without.repeats = FALSE;

        g_autoptr(TbTrial) trial = run(source, effort, NULL);
        g_autoptr(TbTrial) plain = run(source, effort, &without);
        for (guint i = 0; i < 40; i++) {
            n_repeats += tb_frame_kind(tb_trial_frame_at(trial, i * STEP_S)) == TB_FRAME_REPEAT;
            g_assert_cmpint(tb_frame_kind(tb_trial_frame_at(plain, i * STEP_S)), !=,
                            TB_FRAME_REPEAT);
        }
        g_assert_cmpuint(n_repeats, >=, 28);
        g_assert_cmpuint(g_bytes_get_size(trial->data), <, g_bytes_get_size(plain->data) / 2);
    }
}

static void
test_best_is_closer(void)
{
    g_autoptr(TbAudio) source = tb_trial_babble(120, 1.5);
    g_autoptr(TbTrial) fast = tb_trial_run(source, TB_TRIAL_FORMAT, TB_EFFORT_FAST, NULL);
    g_autoptr(TbTrial) best = tb_trial_run(source, TB_TRIAL_FORMAT, TB_EFFORT_BEST, NULL);

    g_assert_cmpfloat(tb_trial_distance_db(source, best->sound), <,
                      0.85 * tb_trial_distance_db(source, fast->sound));
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    tb_trial_add_for_efforts("/encoder/pitch", test_pitch);
    tb_trial_add_for_efforts("/encoder/altered-pitch", test_altered_pitch);
    tb_trial_add_for_efforts("/encoder/voicing", test_voicing);
    tb_trial_add_for_efforts("/encoder/voicing-bias", test_voicing_bias);
    tb_trial_add_for_efforts("/encoder/level-steps", test_level_steps);
    tb_trial_add_for_efforts("/encoder/levels-of-files", test_levels_of_files);
    tb_trial_add_for_efforts("/encoder/too-loud", test_too_loud);
    tb_trial_add_for_efforts("/encoder/spectrum", test_spectrum);
    tb_trial_add_for_efforts("/encoder/spectrum-of-speech", test_spectrum_of_speech);
    tb_trial_add_for_efforts("/encoder/brightness", test_brightness);
    tb_trial_add_for_efforts("/encoder/hiss-in-pauses", test_hiss_in_pauses);
    tb_trial_add_for_efforts("/encoder/high-sibilant", test_high_sibilant_is_kept);
    tb_trial_add_for_efforts("/encoder/hum-in-pauses", test_hum_in_pauses);
    tb_trial_add_for_efforts("/encoder/steady-vowel-repeats", test_steady_vowel_repeats);
    g_test_add_func("/encoder/best-is-closer", test_best_is_closer);
    return g_test_run();
}
