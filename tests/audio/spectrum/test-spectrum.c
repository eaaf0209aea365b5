#include "core/audio/spectrum/peaks.h"
#include "core/audio/spectrum/spectrogram.h"
#include "tests/support/support.h"

static double
level_db(const TbSpectrogram *spectrogram, guint column, double frequency_hz)
{
    gsize bin = lround(frequency_hz / spectrogram->bin_hz);

    return tb_gain_to_db(sqrtf(spectrogram->power[column * spectrogram->n_bins + bin]));
}

static void
test_sine_has_its_level_time_and_frequency(void)
{
    static const double rates_hz[] = {8000, 28751, 48000};

    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        g_autoptr(TbAudio) audio = tb_audio_new(rates_hz[i], rates_hz[i]);

        for (gsize n = audio->n_samples / 2; n < audio->n_samples; n++)
            audio->samples[n] = 0.5 * sin(2 * G_PI * 1000 * n / audio->rate_hz);
        for (TbBand band = TB_BAND_WIDE; band <= TB_BAND_NARROW; band++) {
            g_autoptr(TbSpectrogram) spectrogram =
                tb_spectrogram_new(audio, (TbSpan){-1, 2}, 30, band, 4000);

            g_assert_cmpfloat_with_epsilon(level_db(spectrogram, 17, 1000), -6, 1.5);
            g_assert_cmpfloat(level_db(spectrogram, 17, 2000), <, -60);
            g_assert_cmpfloat(level_db(spectrogram, 13, 1000), <, -100);
            g_assert_cmpfloat(level_db(spectrogram, 25, 1000), <, -100);
        }
    }
}

static void
test_only_the_narrow_band_parts_harmonics(void)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 125, 1);
    TbSpan middle = {0.4, 0.6};
    g_autoptr(TbSpectrogram) narrow = tb_spectrogram_new(vowel, middle, 1, TB_BAND_NARROW, 4000);
    g_autoptr(TbSpectrogram) wide = tb_spectrogram_new(vowel, middle, 1, TB_BAND_WIDE, 4000);

    g_assert_cmpfloat(level_db(narrow, 0, 375) - level_db(narrow, 0, 437), >, 15);
    g_assert_cmpfloat(level_db(wide, 0, 375) - level_db(wide, 0, 437), <, 5);
}

static void
test_peaks_equal_a_plain_search(void)
{
    g_autoptr(TbAudio) audio = tb_audio_new(8000, 3001);

    for (gsize i = 0; i < audio->n_samples; i++)
        audio->samples[i] = g_test_rand_double_range(-1, 1);

    g_autoptr(TbPeaks) peaks = tb_peaks_new(audio);
    for (guint round = 0; round < 2000; round++) {
        gsize first = g_test_rand_int_range(0, 3200);
        gsize end = first + g_test_rand_int_range(0, 900);
        TbPeak peak = tb_peaks_between(peaks, first, end);
        TbPeak expected = {G_MAXFLOAT, -G_MAXFLOAT};

        for (gsize i = first; i < MIN(end, audio->n_samples); i++)
            expected = (TbPeak){MIN(expected.low, audio->samples[i]),
                                MAX(expected.high, audio->samples[i])};
        g_assert_cmpfloat(peak.low, ==, expected.low);
        g_assert_cmpfloat(peak.high, ==, expected.high);
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/spectrum/sine", test_sine_has_its_level_time_and_frequency);
    g_test_add_func("/spectrum/bands", test_only_the_narrow_band_parts_harmonics);
    g_test_add_func("/spectrum/peaks", test_peaks_equal_a_plain_search);
    return g_test_run();
}
