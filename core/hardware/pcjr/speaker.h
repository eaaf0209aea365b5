/* Turns the steps on the card's audio line into samples, through its output filter. */
#pragma once

#include "core/audio/audio.h"
#include "core/cvsd/analogue.h"

#define TB_SPEAKER_RATE_HZ 48000
#define TB_SPEAKER_MAX_SECONDS 120 /* what is not taken by then is dropped */

typedef struct TbSpeaker TbSpeaker;

TbSpeaker *tb_speaker_new(guint clock_hz);
void tb_speaker_free(TbSpeaker *speaker);

void tb_speaker_hold(TbSpeaker *speaker, float level, guint n_cycles);

/* The sound made since the last call. */
TbAudio *tb_speaker_take(TbSpeaker *speaker);
