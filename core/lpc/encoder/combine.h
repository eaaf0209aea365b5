/* Predicts which changes to a frame are good together, from trying each of them alone.
 *
 * Small changes move the errors about additively, so the products of the lanes' errors give the
 * cost of any set of changes. This is a Gauss-Newton step, kept to table indices. */
#pragma once

#include "core/lpc/encoder/lanes.h"

/* Lane 0 made no change. Lanes of one group, which are neighbours, change the same index.
 * Writes up to TB_LANES of the best sets of two or more lanes, as bit masks; returns how many. */
guint tb_combine_changes(const TbLaneFloats *products, const guint8 *groups, guint n_lanes,
                         guint32 *sets);
