/* How probable a run of frames is as human speech.
 *
 * Almost any bytes parse as frames, but speech moves smoothly: energy, pitch and each K stay near
 * their last values, and voicing seldom changes. The model gives each field a cost in bits. Bytes
 * are speech-like by as much as their frames cost less than their own length. */
#pragma once

#include "core/lpc/frame.h"

/* Belongs to one thread at a time. */
typedef struct TbSpeechModel TbSpeechModel;

TbSpeechModel *tb_speech_model_new(TbChipId chip);
void tb_speech_model_free(TbSpeechModel *model);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbSpeechModel, tb_speech_model_free)

/* A reading of bytes, least significant bit first, from the start of a phrase. */
typedef struct {
    const guint8 *data;
    gsize n_bytes;
    gsize position; /* in bits, after the last whole frame */
    gsize n_frames;
    float cost_bits; /* of those frames, and after a stop frame of the padding too */
    gboolean has_stop;

    /* What the next frame is expected to follow. */
    guint8 energy;
    guint8 pitch; /* the last voiced one, or 0 */
    guint8 was_repeat;
    guint8 voicing; /* of the last frame that carried K values */
    guint8 k[TB_LPC_ORDER];
} TbSpeechWalk;

static inline TbSpeechWalk
tb_speech_walk(const guint8 *data, gsize n_bytes)
{
    return (TbSpeechWalk){.data = data, .n_bytes = n_bytes};
}

/* Takes one more frame. FALSE after the stop frame, or when no whole frame is left. */
gboolean tb_speech_model_step(TbSpeechModel *model, TbSpeechWalk *walk);
