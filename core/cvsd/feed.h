/* Brings sound to the bit rate piece by piece, so that a long clip is never held at that rate. */
#pragma once

#include "core/audio/audio.h"

typedef struct TbCvsdFeed TbCvsdFeed;

TbCvsdFeed *tb_cvsd_feed_new(double source_rate_hz, double bit_rate_hz);
void tb_cvsd_feed_free(TbCvsdFeed *feed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbCvsdFeed, tb_cvsd_feed_free)

/* Fills `block` with the next samples of `source`, and with silence once that has run out. */
void tb_cvsd_feed_pull(TbCvsdFeed *feed, const TbAudio *source, float *block, gsize n_samples);

/* For live sound: takes the next piece, and returns as much as is ready. */
TbAudio *tb_cvsd_feed_push(TbCvsdFeed *feed, const float *samples, gsize n_samples);
