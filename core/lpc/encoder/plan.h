/* Where the bits go: which frames are silent, which repeat a filter and which bring a new one.
 *
 * A plan is the cheapest at a price, which is the error that one bit must remove to be spent. */
#pragma once

#include "core/lpc/encoder/analysis.h"

#define TB_DEFAULT_BIT_PRICE 0.02F

typedef struct TbPlanner TbPlanner;

/* Returns NULL when cancelled. The planner does not need `analysis` afterwards. */
TbPlanner *tb_planner_new(const TbAnalysis *analysis, const TbJob *job, GError **error);
void tb_planner_free(TbPlanner *planner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbPlanner, tb_planner_free)

/* Fills the analysis's number of frames. Returns the bits of the spoken ones and a stop frame. */
gsize tb_planner_plan(const TbPlanner *planner, float price, TbFrame *frames);
gsize tb_planner_count_bytes(const TbPlanner *planner, float price);

/* How many frames there are up to the last that is not silent. */
gsize tb_count_spoken_frames(const TbFrame *frames, gsize n_frames);
