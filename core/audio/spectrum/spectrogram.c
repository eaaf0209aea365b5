#include "core/audio/spectrum/spectrogram.h"

#include "core/audio/fft.h"

#define WIDE_WINDOW_S 0.007
#define NARROW_WINDOW_S 0.04
#define WIDEST_BIN_HZ 50.0 /* padding to this keeps a short window's picture smooth */
#define MAX_WINDOWS_PER_COLUMN 3

typedef struct {
    const TbAudio *audio;
    TbFft *fft;
    guint n_window;
    float *window;
    float *padded; /* for windows that hang over an end of the sound */
    float *power;
} Analyser;

double
tb_band_window_s(TbBand band)
{
    return band == TB_BAND_WIDE ? WIDE_WINDOW_S : NARROW_WINDOW_S;
}

/* Scaled so that a full-scale sine peaks at a power of `scale`. */
static float *
window_new(guint n_samples, double scale)
{
    float *window = tb_hann_window_new(n_samples);
    double sum = (n_samples + 1) / 2.0;

    for (guint i = 0; i < n_samples; i++)
        window[i] *= 2 * sqrt(scale) / sum;
    return window;
}

static void
add_window(const Analyser *analyser, double centre_s, float *column, guint n_bins)
{
    const TbAudio *audio = analyser->audio;
    gint64 n_samples = audio->n_samples;
    gint64 first = llround(centre_s * audio->rate_hz) - analyser->n_window / 2;
    gint64 end = first + analyser->n_window;
    const float *samples = analyser->padded;

    if (end <= 0 || first >= n_samples)
        return;
    if (first >= 0 && end <= n_samples) {
        samples = audio->samples + first;
    } else {
        for (gint64 i = first; i < end; i++)
            analyser->padded[i - first] = i >= 0 && i < n_samples ? audio->samples[i] : 0;
    }
    tb_fft_power(analyser->fft, samples, analyser->window, analyser->n_window, analyser->power);
    for (guint bin = 0; bin < n_bins; bin++)
        column[bin] += analyser->power[bin];
}

TbSpectrogram *
tb_spectrogram_new(const TbAudio *audio, TbSpan span, guint n_columns, TbBand band, double top_hz)
{
    double window_s = tb_band_window_s(band);
    double column_s = (span.end_s - span.start_s) / n_columns;
    guint n_window = MAX(2, lround(window_s * audio->rate_hz));
    guint size = 1U << g_bit_storage(MAX(n_window, (guint)(audio->rate_hz / WIDEST_BIN_HZ)) - 1);

    /* A short window sees one instant of the pitch period, so wide columns average a few. */
    guint n_windows =
        band == TB_BAND_WIDE ? (guint)CLAMP(2 * column_s / window_s, 1, MAX_WINDOWS_PER_COLUMN) : 1;

    TbSpectrogram *spectrogram = g_new(TbSpectrogram, 1);
    spectrogram->n_columns = n_columns;
    spectrogram->bin_hz = audio->rate_hz / size;
    spectrogram->n_bins = (guint)MIN(ceil(top_hz / spectrogram->bin_hz), size / 2.0) + 1;
    spectrogram->power = g_new0(float, (gsize)n_columns * spectrogram->n_bins);

    g_autoptr(TbFft) fft = tb_fft_new(size);
    g_autofree float *window = window_new(n_window, 1.0 / n_windows);
    g_autofree float *padded = g_new(float, n_window);
    g_autofree float *power = g_new(float, size / 2 + 1);
    Analyser analyser = {audio, fft, n_window, window, padded, power};

    for (guint column = 0; column < n_columns; column++) {
        for (guint i = 0; i < n_windows; i++)
            add_window(&analyser, span.start_s + (column + (i + 0.5) / n_windows) * column_s,
                       spectrogram->power + (gsize)column * spectrogram->n_bins,
                       spectrogram->n_bins);
    }
    return spectrogram;
}

void
tb_spectrogram_free(TbSpectrogram *spectrogram)
{
    g_free(spectrogram->power);
    g_free(spectrogram);
}
