/* Plays variants of a few frames through the exact chip, and scores them against the source. */
#pragma once

#include "core/lpc/encoder/analysis.h"
#include "core/lpc/encoder/lanes.h"

#define TB_MAX_AUDITION_SAMPLES 3200
#define TB_MAX_VARIED_FRAMES 2

/* Where a stretch of frames begins: the chip, and the last of what it played, oldest first. */
typedef struct {
    TbSynth synth;
    gint16 recent[TB_HEARING_WINDOW];
} TbCue;

void tb_cue_init(TbCue *cue, TbLpcFormat format);

/* Moves on by one frame. `output` is as for tb_synth_play_frame(), but gets the DAC's levels. */
guint tb_cue_advance(TbCue *cue, const TbFrame *frame, gint16 *output);

typedef struct {
    /* Each lane's version of the first frames, all of the kind that lane 0 has. */
    TbFrame variants[TB_MAX_VARIED_FRAMES][TB_LANES];
    guint n_varied;
    TbLaneFloats costs;
} TbAudition;

typedef struct TbStudio TbStudio;

/* `moments` stands in for those of the analysis's hearing. A studio belongs to one thread. */
TbStudio *tb_studio_new(const TbAnalysis *analysis, const TbListener *listener,
                        const TbMoment *moments);
void tb_studio_free(TbStudio *studio);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbStudio, tb_studio_free)

/* Chooses what auditions hear: the sound of `n_heard` frames, from frame number `position` on.
 * `frames` points to that frame, and enough must follow it to fill TB_MAX_AUDITION_SAMPLES. */
void tb_studio_cue(TbStudio *studio, const TbCue *cue, gsize position, const TbFrame *frames,
                   guint n_heard);

/* Sets the costs. */
void tb_studio_audition(TbStudio *studio, TbAudition *audition);

/* The products of the lanes' errors in the last audition; see combine.h. */
void tb_studio_correlate(const TbStudio *studio, TbLaneFloats *products);
