/* Short-time spectra of any stretch of a sound. The cost follows the number of columns, and not
 * the length of the stretch. */
#pragma once

#include "core/audio/trim.h"

typedef enum {
    TB_BAND_WIDE,   /* a short window, which shows formants and single pulses */
    TB_BAND_NARROW, /* a long window, which shows the harmonics of the pitch */
} TbBand;

typedef struct {
    guint n_columns;
    guint n_bins;
    double bin_hz; /* bin n lies at n times this */
    float *power;  /* column after column; a full-scale sine gives 1 */
} TbSpectrogram;

double tb_band_window_s(TbBand band);

/* Columns part `span` evenly; outside the sound there is silence. The bins reach `top_hz`, or
 * half the sample rate if that is lower. */
TbSpectrogram *tb_spectrogram_new(const TbAudio *audio, TbSpan span, guint n_columns, TbBand band,
                                  double top_hz);
void tb_spectrogram_free(TbSpectrogram *spectrogram);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbSpectrogram, tb_spectrogram_free)
