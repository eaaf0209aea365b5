#include "core/audio/spectrum/peaks.h"

#define BLOCK_SAMPLES 128

struct TbPeaks {
    TbAudio *audio;
    TbPeak *blocks;
};

static const TbPeak no_peak = {G_MAXFLOAT, -G_MAXFLOAT};

static TbPeak
merge(TbPeak a, TbPeak b)
{
    return (TbPeak){MIN(a.low, b.low), MAX(a.high, b.high)};
}

static TbPeak
scan(const float *samples, gsize first, gsize end)
{
    TbPeak peak = no_peak;

    for (gsize i = first; i < end; i++)
        peak = merge(peak, (TbPeak){samples[i], samples[i]});
    return peak;
}

TbPeaks *
tb_peaks_new(const TbAudio *audio)
{
    TbPeaks *peaks = g_new(TbPeaks, 1);
    gsize n_blocks = audio->n_samples / BLOCK_SAMPLES;

    peaks->audio = tb_audio_ref(audio);
    peaks->blocks = g_new(TbPeak, n_blocks);
    for (gsize block = 0; block < n_blocks; block++)
        peaks->blocks[block] =
            scan(audio->samples, block * BLOCK_SAMPLES, (block + 1) * BLOCK_SAMPLES);
    return peaks;
}

void
tb_peaks_free(TbPeaks *peaks)
{
    tb_audio_unref(peaks->audio);
    g_free(peaks->blocks);
    g_free(peaks);
}

const TbAudio *
tb_peaks_get_audio(const TbPeaks *peaks)
{
    return peaks->audio;
}

TbPeak
tb_peaks_between(const TbPeaks *peaks, gsize first, gsize end)
{
    const float *samples = peaks->audio->samples;

    end = MIN(end, peaks->audio->n_samples);

    gsize first_block = (first + BLOCK_SAMPLES - 1) / BLOCK_SAMPLES;
    gsize end_block = end / BLOCK_SAMPLES;
    if (first_block >= end_block)
        return scan(samples, first, end);

    TbPeak peak = merge(scan(samples, first, first_block * BLOCK_SAMPLES),
                        scan(samples, end_block * BLOCK_SAMPLES, end));
    for (gsize block = first_block; block < end_block; block++)
        peak = merge(peak, peaks->blocks[block]);
    return peak;
}
