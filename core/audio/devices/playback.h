/* One sound on its way to the speakers: resampled, looped, and faded so that it never clicks. */
#pragma once

#include "core/audio/trim.h"

#define TB_PLAYBACK_RATE_HZ 48000

typedef struct TbPlayback TbPlayback;

/* Plays `span` of `audio`, the first time from `from_s`. */
TbPlayback *tb_playback_new(const TbAudio *audio, TbSpan span, double from_s, gboolean loop);

/* Plays pieces as they are queued, and ends when none has come for a while. */
TbPlayback *tb_playback_new_stream(double rate_hz);
void tb_playback_free(TbPlayback *playback);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbPlayback, tb_playback_free)

/* FALSE when this is no running stream of that rate. */
gboolean tb_playback_queue(TbPlayback *playback, const TbAudio *piece);

/* Adds the next samples to `output`. */
void tb_playback_mix(TbPlayback *playback, float *output, guint n_samples);

/* Fades out over a few milliseconds. */
void tb_playback_release(TbPlayback *playback);

/* How long ago, in mixed time, the sound ended; 0 while it lasts. */
double tb_playback_seconds_past_end(const TbPlayback *playback);

/* The time in the audio that was mixed `delay_s` ago. */
double tb_playback_position_s(const TbPlayback *playback, double delay_s);
