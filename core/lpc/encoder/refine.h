/* Improves a stretch of frames one after another, by listening to what the chip makes of them. */
#pragma once

#include "core/lpc/encoder/audition.h"

/* Frames that are read past the end of a stretch, at the shortest frame time. */
#define TB_LOOK_AHEAD_FRAMES (TB_MAX_AUDITION_SAMPLES / 50 + 1)

typedef struct {
    gboolean moves_pitch; /* which shifts every pulse up to the next change of voicing */
    gboolean changes_kinds;
    guint n_steps; /* the most that one frame's energy and filter take */
} TbRefinement;

typedef struct {
    TbCue cue;
    gsize first; /* the number of the first frame, which brings a filter if any does */
    guint n_frames;
    TbFrame *frames;   /* the stretch's own copy, and TB_LOOK_AHEAD_FRAMES more */
    gssize spare_bits; /* how much it may grow */
} TbStretch;

/* A change of kind must lower the error by `bit_price` for each bit that it adds. */
gboolean tb_refine_stretch(TbStretch *stretch, const TbAnalysis *analysis, TbStudio *studio,
                           TbRefinement refinement, float bit_price, const TbJob *job,
                           GError **error);
