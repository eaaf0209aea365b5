#include "core/audio/fft.h"

#include <fftw3.h>
#include <math.h>

struct TbFft {
    guint size;
    float *input;
    fftwf_complex *output;
    fftwf_plan plan;
};

static GMutex planner_lock; /* FFTW's planner is not thread-safe */

TbFft *
tb_fft_new(guint size)
{
    TbFft *fft = g_new(TbFft, 1);

    fft->size = size;
    fft->input = fftwf_alloc_real(size);
    fft->output = fftwf_alloc_complex(size / 2 + 1);

    /* A measured plan, and so its rounding, would differ from run to run. */
    g_mutex_lock(&planner_lock);
    fft->plan = fftwf_plan_dft_r2c_1d((int)size, fft->input, fft->output, FFTW_ESTIMATE);
    g_mutex_unlock(&planner_lock);
    return fft;
}

void
tb_fft_free(TbFft *fft)
{
    g_mutex_lock(&planner_lock);
    fftwf_destroy_plan(fft->plan);
    g_mutex_unlock(&planner_lock);
    fftwf_free(fft->input);
    fftwf_free(fft->output);
    g_free(fft);
}

void
tb_fft_power(TbFft *fft, const float *samples, const float *window, guint n_samples, float *power)
{
    g_return_if_fail(n_samples <= fft->size);

    for (guint i = 0; i < n_samples; i++)
        fft->input[i] = window != NULL ? samples[i] * window[i] : samples[i];
    memset(fft->input + n_samples, 0, (fft->size - n_samples) * sizeof(float));
    fftwf_execute(fft->plan);
    for (guint bin = 0; bin <= fft->size / 2; bin++) {
        const float *value = fft->output[bin];

        power[bin] = value[0] * value[0] + value[1] * value[1];
    }
}

float *
tb_hann_window_new(guint n_samples)
{
    float *window = g_new(float, n_samples);

    for (guint i = 0; i < n_samples; i++)
        window[i] = (float)(0.5 - 0.5 * cos(2 * G_PI * (i + 1) / (n_samples + 1)));
    return window;
}
