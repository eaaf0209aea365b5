/* What the 51xx and 52xx host interfaces share: a synthesizer whose counters never stop, so that
 * speech starts and ends only between cycles. */
#pragma once

#include "core/lpc/synth.h"

#define TB_VOICE_IDLE_SAMPLE (-1)

typedef struct {
    TbSynth synth;
    guint8 is_sounding;
    guint8 was_reset; /* the counters start one sample late */
} TbVoice;

void tb_voice_reset(TbVoice *voice, TbChipId chip);

/* Fades in from silence at the next utterance. Noise and filter memory carry over. */
void tb_voice_prepare(TbVoice *voice);

static inline gboolean
tb_voice_is_talking(const TbVoice *voice)
{
    return voice->synth.run || voice->is_sounding;
}

/* One sample of the analog output. `frames` is read when a frame is due. */
gint16 tb_voice_step(TbVoice *voice, TbBitReader *frames);
