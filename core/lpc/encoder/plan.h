/* Where the bits go: which frames are silent, which repeat a filter and which bring a new one.
 *
 * A plan is the cheapest at a price, which is the error that one bit must remove to be spent.
 * Words that are planned at one price share their bytes where these help most. */
#pragma once

#include "core/lpc/encoder/analysis.h"

#define TB_DEFAULT_BIT_PRICE 0.002

typedef struct TbPlanner TbPlanner;

/* Returns NULL when cancelled. The planner does not need `analysis` afterwards. */
TbPlanner *tb_planner_new(const TbAnalysis *analysis, const TbJob *job, GError **error);
void tb_planner_free(TbPlanner *planner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbPlanner, tb_planner_free)

/* Fills the analysis's number of frames, and returns the bytes that they take. */
gsize tb_planner_plan(const TbPlanner *planner, float price, TbFrame *frames);

/* The lowest price, from the default up, at which `fits` holds. It must hold at the highest. */
float tb_find_bit_price(gboolean (*fits)(float price, gpointer data), gpointer data);

/* How many frames there are up to the last that is not silent. */
gsize tb_count_spoken_frames(const TbFrame *frames, gsize n_frames);
