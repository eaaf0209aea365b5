#include "core/cvsd/feed.h"

#include <soxr.h>

#define PIECE_SAMPLES 2048
#define BACKLOG_SAMPLES 8192 /* libsoxr works in blocks, so it may give more than its share */

struct TbCvsdFeed {
    soxr_t resampler;
    double source_rate_hz;
    double bit_rate_hz;
    gsize position; /* in the source that is pulled from */
};

TbCvsdFeed *
tb_cvsd_feed_new(double source_rate_hz, double bit_rate_hz)
{
    TbCvsdFeed *feed = g_new0(TbCvsdFeed, 1);
    soxr_quality_spec_t quality = soxr_quality_spec(SOXR_MQ, 0);
    soxr_error_t failure = NULL;

    feed->resampler = soxr_create(source_rate_hz, bit_rate_hz, 1, &failure, NULL, &quality, NULL);
    feed->source_rate_hz = source_rate_hz;
    feed->bit_rate_hz = bit_rate_hz;
    if (failure != NULL)
        g_critical("Resampling failed: %s", failure);
    return feed;
}

void
tb_cvsd_feed_free(TbCvsdFeed *feed)
{
    soxr_delete(feed->resampler);
    g_free(feed);
}

void
tb_cvsd_feed_pull(TbCvsdFeed *feed, const TbAudio *source, float *block, gsize n_samples)
{
    static const float silence[PIECE_SAMPLES];

    while (n_samples > 0) {
        gsize n_left = source->n_samples - feed->position;
        gsize n_taken = 0;
        gsize n_made = 0;

        if (soxr_process(feed->resampler, n_left > 0 ? source->samples + feed->position : silence,
                         n_left > 0 ? MIN(n_left, PIECE_SAMPLES) : PIECE_SAMPLES, &n_taken, block,
                         n_samples, &n_made) != NULL)
            break;
        feed->position += MIN(n_taken, n_left);
        block += n_made;
        n_samples -= n_made;
    }
    memset(block, 0, n_samples * sizeof(float));
}

TbAudio *
tb_cvsd_feed_push(TbCvsdFeed *feed, const float *samples, gsize n_samples)
{
    gsize n_expected = (gsize)(n_samples * feed->bit_rate_hz / feed->source_rate_hz);
    TbAudio *ready = tb_audio_new(feed->bit_rate_hz, n_expected + BACKLOG_SAMPLES);

    soxr_process(feed->resampler, samples, n_samples, NULL, ready->samples, ready->n_samples,
                 &ready->n_samples);
    return ready;
}
