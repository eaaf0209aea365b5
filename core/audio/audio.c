#include "core/audio/audio.h"

#include "core/base/memory.h"

#include <soxr.h>

#define RESAMPLING_BLOCK_SAMPLES 8192

TbAudio *
tb_audio_new_take(double rate_hz, float *samples, gsize n_samples)
{
    TbAudio *audio = g_atomic_rc_box_new(TbAudio);

    *audio = (TbAudio){rate_hz, n_samples, samples};
    return audio;
}

TbAudio *
tb_audio_new(double rate_hz, gsize n_samples)
{
    /* Never a NULL pointer, which memcpy() and libsoxr treat specially. */
    float *samples = g_new0(float, MAX(n_samples, 1));

    tb_memory_prefer_large_pages(samples, n_samples * sizeof(float));
    return tb_audio_new_take(rate_hz, samples, n_samples);
}

TbAudio *
tb_audio_new_from_pcm16(double rate_hz, const gint16 *samples, gsize n_samples)
{
    TbAudio *audio = tb_audio_new(rate_hz, n_samples);

    for (gsize i = 0; i < n_samples; i++)
        audio->samples[i] = samples[i] / TB_PCM16_SCALE;
    return audio;
}

TbAudio *
tb_audio_ref(const TbAudio *audio)
{
    return g_atomic_rc_box_acquire((TbAudio *)audio);
}

static void
clear_audio(gpointer audio)
{
    g_free(((TbAudio *)audio)->samples);
}

void
tb_audio_unref(TbAudio *audio)
{
    g_atomic_rc_box_release_full(audio, clear_audio);
}

double
tb_audio_seconds(const TbAudio *audio)
{
    return (double)audio->n_samples / audio->rate_hz;
}

float
tb_audio_peak(const TbAudio *audio)
{
    float peak = 0;

    for (gsize i = 0; i < audio->n_samples; i++)
        peak = MAX(peak, fabsf(audio->samples[i]));
    return peak;
}

gsize
tb_audio_sample_at(const TbAudio *audio, double time_s)
{
    double sample = round(time_s * audio->rate_hz);

    return (gsize)CLAMP(sample, 0.0, (double)audio->n_samples);
}

TbAudio *
tb_audio_slice(const TbAudio *audio, double start_s, double end_s)
{
    gsize first = tb_audio_sample_at(audio, start_s);
    gsize end = tb_audio_sample_at(audio, end_s);
    TbAudio *slice = tb_audio_new(audio->rate_hz, end > first ? end - first : 0);

    memcpy(slice->samples, audio->samples + first, slice->n_samples * sizeof(float));
    return slice;
}

double
tb_audio_power(const TbAudio *audio, double start_s, double end_s)
{
    gsize first = tb_audio_sample_at(audio, start_s);
    gsize end = tb_audio_sample_at(audio, end_s);
    double sum = 0;

    for (gsize i = first; i < end; i++)
        sum += (double)audio->samples[i] * audio->samples[i];
    return sum / MAX(end - first, 1);
}

TbAudio *
tb_audio_match_loudness(const TbAudio *audio, const TbAudio *reference)
{
    TbAudio *matched = tb_audio_new(audio->rate_hz, audio->n_samples);
    double peak = tb_audio_peak(audio);
    double gain = peak > 0 ? fmin(sqrt(tb_audio_power(reference, 0, INFINITY) /
                                       tb_audio_power(audio, 0, INFINITY)),
                                  1 / peak)
                           : 0;

    for (gsize i = 0; i < audio->n_samples; i++)
        matched->samples[i] = (float)(audio->samples[i] * gain);
    return matched;
}

typedef struct {
    const TbAudio *audio;
    gsize position;
} Feed;

static size_t
supply_block(void *data, soxr_in_t *samples, size_t n_wanted)
{
    Feed *feed = data;
    gsize n_samples = MIN(n_wanted, feed->audio->n_samples - feed->position);

    *samples = feed->audio->samples + feed->position;
    feed->position += n_samples;
    return n_samples;
}

TbAudio *
tb_audio_resample(const TbAudio *audio, double rate_hz)
{
    if (rate_hz == audio->rate_hz)
        return tb_audio_ref(audio);

    TbAudio *result = tb_audio_new(rate_hz, (gsize)round(tb_audio_seconds(audio) * rate_hz));
    soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, 0);
    soxr_t resampler = soxr_create(audio->rate_hz, rate_hz, 1, NULL, NULL, &quality, NULL);
    Feed feed = {audio};

    /* Given all at once, libsoxr would keep a copy of the whole input. */
    soxr_set_input_fn(resampler, supply_block, &feed, RESAMPLING_BLOCK_SAMPLES);
    for (gsize start = 0; start < result->n_samples; start += RESAMPLING_BLOCK_SAMPLES)
        soxr_output(resampler, result->samples + start,
                    MIN(RESAMPLING_BLOCK_SAMPLES, result->n_samples - start));
    soxr_delete(resampler);
    return result;
}
