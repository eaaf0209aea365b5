/* Real FFTs through FFTW. Each TbFft belongs to one thread at a time. */
#pragma once

#include <glib.h>

typedef struct TbFft TbFft;

TbFft *tb_fft_new(guint size);
void tb_fft_free(TbFft *fft);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbFft, tb_fft_free)

/* Writes the size / 2 + 1 squared magnitudes of `samples` times `window`, padded with zeros.
 * `window` may be NULL. */
void tb_fft_power(TbFft *fft, const float *samples, const float *window, guint n_samples,
                  float *power);

/* A Hann window with no zeros at its ends. */
float *tb_hann_window_new(guint n_samples);
