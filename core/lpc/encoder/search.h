/* Analysis by synthesis: passes over a whole utterance, each in stretches that run in parallel. */
#pragma once

#include "core/lpc/encoder/analysis.h"

/* Improves `n_frames` planned frames, which a stop frame will follow. They grow by at most
 * `spare_bits`. The result does not depend on the number of threads. */
gboolean tb_search_frames(const TbAnalysis *analysis, TbFrame *frames, gsize n_frames,
                          float bit_price, gsize spare_bits, const TbJob *job, GError **error);
