#include "tests/cvsd/measure.h"

#include "core/audio/biquad.h"
#include "core/audio/sound-file.h"
#include "core/vocabulary/words/voice.h"
#include "tests/support/support.h"

#define SENTENCE_RATE_HZ 8000
#define WORDS_RATE_HZ 16000
#define MEASURING_RATE_HZ 16000
#define N_SECTIONS 3

TbAudio *
tb_test_sentence(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TbAudio) speech =
        tb_voice_speak("We were away a year ago, by the shore.", NULL, &error);

    g_assert_no_error(error);
    return tb_audio_resample(speech, SENTENCE_RATE_HZ);
}

TbAudio *
tb_test_spaced_words(guint n_words, double word_s, double pause_s)
{
    TbAudio *take =
        tb_audio_new(WORDS_RATE_HZ, ceil((pause_s + n_words * (word_s + pause_s)) * WORDS_RATE_HZ));

    for (guint i = 0; i < n_words; i++) {
        g_autoptr(TbAudio) word = tb_test_vowel(WORDS_RATE_HZ, 100 + 23 * (i % 7), word_s);

        memcpy(take->samples + tb_audio_sample_at(take, pause_s + i * (word_s + pause_s)),
               word->samples, word->n_samples * sizeof(float));
    }
    return take;
}

static TbAudio *
keep_band(const TbAudio *sound)
{
    g_autoptr(TbAudio) resampled = tb_audio_resample(sound, MEASURING_RATE_HZ);
    TbAudio *band = tb_audio_slice(resampled, 0, INFINITY);

    for (int n = 0; n < 2 * N_SECTIONS; n++) {
        double q = 1 / (2 * cos(G_PI * (2 * (n % N_SECTIONS) + 1) / (4 * N_SECTIONS)));
        TbBiquad low_pass = tb_biquad_low_pass(3400, q, band->rate_hz);
        TbBiquad high_pass = tb_biquad_high_pass(300, q, band->rate_hz);

        tb_biquad_run(&low_pass, band->samples, band->n_samples);
        tb_biquad_run(&high_pass, band->samples, band->n_samples);
    }
    return band;
}

double
tb_test_snr_db(const TbAudio *source, const TbAudio *coded)
{
    g_autoptr(TbAudio) a = keep_band(source);
    g_autoptr(TbAudio) b = keep_band(coded);
    double aa = 0;
    double ab = 0;
    double bb = 0;

    for (gsize i = 0; i < MIN(a->n_samples, b->n_samples); i++) {
        aa += (double)a->samples[i] * a->samples[i];
        ab += (double)a->samples[i] * b->samples[i];
        bb += (double)b->samples[i] * b->samples[i];
    }
    return -tb_gain_to_db(1 - ab * ab / (aa * bb)) / 2;
}

TbCvsdFormat
tb_test_bare_format(int speed)
{
    TbCvsdFormat format = tb_cvsd_default_format;

    format.speed = speed;
    format.bypass_filters = TRUE;
    return format;
}

GBytes *
tb_test_cvsd_encode(const TbAudio *source, const TbCvsdFormat *format, TbEffort effort)
{
    g_autoptr(GError) error = NULL;
    GBytes *bits = tb_cvsd_encode(source, format, effort, &tb_cvsd_default_options, NULL, &error);

    g_assert_no_error(error);
    return bits;
}

char *
tb_test_write_sound(const char *name, const TbAudio *sound)
{
    g_autoptr(GBytes) wav = tb_sound_file_encode(sound, TB_SOUND_WAV16, NULL);

    return tb_test_write(name, wav);
}

TbAudio *
tb_test_load_sound(const char *scratch_name)
{
    g_autofree char *path = tb_test_scratch_path(scratch_name);
    g_autoptr(GError) error = NULL;
    TbAudio *sound = tb_sound_file_load(path, &error);

    g_assert_no_error(error);
    return sound;
}
