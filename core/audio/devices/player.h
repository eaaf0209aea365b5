/* The speakers. A new sound fades out the one before it.
 *
 * Signals: "stopped" when the last sound has been heard, and "failed" (GError *) when the device
 * is lost. Both come from the default main context. */
#pragma once

#include "core/audio/trim.h"

#include <glib-object.h>

#define TB_TYPE_PLAYER (tb_player_get_type())
G_DECLARE_FINAL_TYPE(TbPlayer, tb_player, TB, PLAYER, GObject)

TbPlayer *tb_player_new(void);

/* Plays `span` of `audio`, the first time from `from_s`. Fails when there is no device. */
gboolean tb_player_play(TbPlayer *self, const TbAudio *audio, TbSpan span, double from_s,
                        gboolean loop, GError **error);

/* Plays `piece` straight after the pieces given before it, for sound that is made as it plays. */
gboolean tb_player_stream(TbPlayer *self, const TbAudio *piece, GError **error);

void tb_player_stop(TbPlayer *self);
gboolean tb_player_is_playing(TbPlayer *self);

/* The time being heard; negative when nothing is playing. */
double tb_player_get_position_s(TbPlayer *self);

/* Plays all of `audio`, and returns when it has been heard. */
gboolean tb_play_and_wait(const TbAudio *audio, GError **error);
