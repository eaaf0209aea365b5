#include "core/audio/biquad.h"
#include "core/audio/sound-file.h"
#include "core/audio/trim.h"
#include "core/base/error.h"
#include "tests/support/support.h"

static void
test_sixteen_bits_survive(void)
{
    static const gint16 pcm[] = {0, 1, -1, 258, G_MAXINT16, G_MININT16};
    g_autoptr(TbAudio) audio = tb_audio_new_from_pcm16(8000, pcm, G_N_ELEMENTS(pcm));

    for (TbSoundFileType type = TB_SOUND_WAV16; type <= TB_SOUND_FLAC24; type++) {
        g_autoptr(GBytes) file = tb_sound_file_encode(audio, type, NULL);
        g_autoptr(TbAudio) decoded = tb_sound_file_decode(file, NULL);

        g_assert_cmpfloat(decoded->rate_hz, ==, 8000);
        g_assert_cmpmem(decoded->samples, decoded->n_samples * sizeof(float), audio->samples,
                        audio->n_samples * sizeof(float));
    }
}

static void
test_channels(void)
{
    static const struct {
        const char *frames;
        float first_sample;
    } cases[] = {
        {"20 00 20 00", 0.25F},  /* the same */
        {"00 00 20 00", 0.125F}, /* one is silent */
        {"20 00 E0 00", 0.25F},  /* they would cancel */
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        /* A Sun audio header: 16 bits, 8000 Hz, two channels. */
        g_autofree char *hex = g_strconcat("2E 73 6E 64 00 00 00 18 00 00 00 04 00 00 00 03 "
                                           "00 00 1F 40 00 00 00 02 ",
                                           cases[i].frames, NULL);
        g_autoptr(GBytes) file = tb_test_hex(hex);
        g_autoptr(TbAudio) mono = tb_sound_file_decode(file, NULL);

        g_assert_cmpuint(mono->n_samples, ==, 1);
        g_assert_cmpfloat(mono->samples[0], ==, cases[i].first_sample);
    }
}

static void
test_overlong_sound_is_refused(void)
{
    g_autoptr(TbAudio) two_hours = tb_audio_new(1, 7200);
    g_autoptr(GBytes) file = tb_sound_file_encode(two_hours, TB_SOUND_WAV16, NULL);
    g_autoptr(GError) error = NULL;

    g_assert_null(tb_sound_file_decode(file, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT);
}

static void
test_resampling_keeps_time_and_level(void)
{
    g_autoptr(TbAudio) high = tb_test_vowel(44100, 3000, 3);
    g_autoptr(TbAudio) low = tb_audio_resample(high, 8000);
    g_autoptr(TbAudio) back = tb_audio_resample(low, 44100);

    g_assert_cmpuint(low->n_samples, ==, 24000);
    g_assert_cmpuint(back->n_samples, ==, high->n_samples);
    for (gsize i = 4410; i < high->n_samples - 4410; i++)
        g_assert_cmpfloat_with_epsilon(back->samples[i], high->samples[i], 1e-4);
}

/* Two words, from 0.5 to 0.9 s and from 1.5 to 1.9 s, over faint noise and a DC offset. */
static TbAudio *
two_words(void)
{
    g_autoptr(TbAudio) word = tb_test_vowel(8000, 120, 0.4);
    TbAudio *take = tb_audio_new(8000, 20000);

    memcpy(take->samples + 4000, word->samples, word->n_samples * sizeof(float));
    memcpy(take->samples + 12000, word->samples, word->n_samples * sizeof(float));
    for (gsize i = 0; i < take->n_samples; i++)
        take->samples[i] += (float)(0.1 + g_test_rand_double_range(-0.004, 0.004));
    return take;
}

static void
test_silence_is_found(void)
{
    g_autoptr(TbAudio) take = two_words();
    g_autoptr(GArray) words = tb_find_sounds(take, (TbSpan){0, 2.5}, 0.3);
    TbSpan kept = tb_trim_span(&(TbTrim){TB_TRIM_SILENCE}, take);

    g_assert_cmpuint(words->len, ==, 2);
    g_assert_cmpfloat_with_epsilon(g_array_index(words, TbSpan, 1).start_s, 1.47, 0.015);
    g_assert_cmpfloat_with_epsilon(kept.start_s, 0.47, 0.015);
    g_assert_cmpfloat_with_epsilon(kept.end_s, 1.93, 0.015);
}

static void
test_trim_fades_and_scales(void)
{
    g_autoptr(TbAudio) take = two_words();
    TbTrim trim = {TB_TRIM_NONE, 0.6, 0.8, .fade_in_ms = 20, .fade_out_ms = 20, .gain_db = -20};
    g_autoptr(TbAudio) part = tb_trim_apply(&trim, take);

    g_assert_cmpuint(part->n_samples, ==, 1600);
    g_assert_cmpfloat(part->samples[0], ==, 0);
    g_assert_cmpfloat(part->samples[1599], ==, 0);
    g_assert_cmpfloat_with_epsilon(part->samples[800], take->samples[5600] / 10, 1e-6);
}

static void
test_filters_are_3_db_down_at_the_corner(void)
{
    TbBiquad low = tb_biquad_low_pass(1000, TB_BUTTERWORTH_Q, 8000);
    TbBiquad high = tb_biquad_high_pass(1000, TB_BUTTERWORTH_Q, 8000);

    g_assert_cmpfloat_with_epsilon(tb_biquad_gain(&low, 0, 8000), 1, 1e-9);
    g_assert_cmpfloat_with_epsilon(tb_biquad_gain(&low, 1000, 8000), G_SQRT2 / 2, 1e-9);
    g_assert_cmpfloat_with_epsilon(tb_biquad_gain(&high, 1000, 8000), G_SQRT2 / 2, 1e-9);
    g_assert_cmpfloat_with_epsilon(tb_biquad_gain(&high, 4000, 8000), 1, 1e-9);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/sound/sixteen-bits", test_sixteen_bits_survive);
    g_test_add_func("/sound/channels", test_channels);
    g_test_add_func("/sound/too-long", test_overlong_sound_is_refused);
    g_test_add_func("/sound/resample", test_resampling_keeps_time_and_level);
    g_test_add_func("/trim/silence", test_silence_is_found);
    g_test_add_func("/trim/fade-and-gain", test_trim_fades_and_scales);
    g_test_add_func("/biquad/corner", test_filters_are_3_db_down_at_the_corner);
    return g_test_run();
}
