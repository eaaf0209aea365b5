/* Improves a stretch of frames one after another, by listening to what the chip makes of them. */
#pragma once

#include "core/lpc/encoder/audition.h"

/* Frames that may be read past the end of a stretch. */
#define TB_LOOK_AHEAD_FRAMES (TB_MAX_AUDITION_SAMPLES / TB_MIN_FRAME_SAMPLES + 1)

typedef struct {
    gboolean moves_pitch;  /* which shifts every pulse up to the next change of voicing */
    gboolean tries_others; /* frames of other kinds, and fresh starts */
    float price_share;     /* of the bit price, which those are held to */
    guint n_steps;         /* the most that one frame's energy and filter take */
} TbRefinement;

typedef struct {
    TbCue cue;
    gsize first; /* the number of the first frame, which brings a filter if any does */
    guint n_frames;
    TbFrame *frames;   /* the stretch's own copy, and TB_LOOK_AHEAD_FRAMES more */
    gssize spare_bits; /* how much it may grow */
} TbStretch;

/* `bit_price` is as in plan.h. */
gboolean tb_refine_stretch(TbStretch *stretch, const TbAnalysis *analysis, TbStudio *studio,
                           TbRefinement refinement, float bit_price, const TbJob *job,
                           GError **error);
