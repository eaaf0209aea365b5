/* A take in progress. Samples gather on a thread of their own, so a busy caller loses none, and
 * they stay readable whatever becomes of the device. Freeing the recorder closes the device. */
#pragma once

#include "core/audio/audio.h"

/* Twice what either codec carries. */
#define TB_RECORDING_RATE_HZ 16000

/* A peak this high means that the input has clipped. */
#define TB_CLIPPING_PEAK 0.99F

typedef struct TbRecorder TbRecorder;

/* `name` is a microphone's name or label, or NULL for the default one. May block. */
TbRecorder *tb_recorder_new_for_device(const char *name, GError **error);

/* A sound file as a take: one at a higher rate is brought to a microphone's rate and 16 bits. */
TbAudio *tb_load_stand_in(const char *path, GError **error);

/* Takes `sound` in as a microphone would, at the pace at which it plays. */
TbRecorder *tb_recorder_new_for_sound(const TbAudio *sound);
void tb_recorder_free(TbRecorder *recorder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbRecorder, tb_recorder_free)

/* FALSE once the take is over: with an error when the device was lost or the limit of length was
 * reached, and without one at the end of a sound. Call it a few times a second. */
gboolean tb_recorder_continues(TbRecorder *recorder, GError **error);

double tb_recorder_seconds(TbRecorder *recorder);

/* A copy of what has been recorded between two times. */
TbAudio *tb_recorder_slice(TbRecorder *recorder, double start_s, double end_s);
