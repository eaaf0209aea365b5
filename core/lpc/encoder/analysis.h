/* A recording, made ready to code: its level and pitch, and a first frame for each frame time. */
#pragma once

#include "core/lpc/encoder/encoder.h"
#include "core/lpc/encoder/voice.h"

typedef struct {
    TbLpcFormat format;
    TbLpcOptions options;
    guint frame_samples;
    gsize n_frames;
    TbFrame *frames;        /* each with a filter of its own; no stop frame */
    TbFrame *revoiced;      /* with the other voicing where that is in doubt; otherwise silent */
    gboolean follows_pitch; /* the result is meant to have the pitch of the source */
    float *periods;         /* the pitch wanted of each frame, in samples, were it voiced */
    float *clarities;       /* how sure that pitch is, from 0 to 1 */
    TbVoice *voice;
    TbHearing *hearing; /* of the sound at its final level, in units of the filter's output */
} TbAnalysis;

TbAnalysis *tb_analysis_new(const TbAudio *source, TbLpcFormat format, const TbLpcOptions *options,
                            const TbJob *job, GError **error);
void tb_analysis_free(TbAnalysis *analysis);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbAnalysis, tb_analysis_free)

/* The sample of the source that a frame's filter and energy stand for. */
gsize tb_analysis_frame_centre(const TbAnalysis *analysis, gsize frame);
