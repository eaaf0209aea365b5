/* Shares bytes among words. Planned at one price for a bit, each gets them where they help most. */
#pragma once

#include "core/lpc/encoder/plan.h"

/* The lowest price, from the default up, at which a word's plan takes at most `max_bytes`. */
float tb_price_for_bytes(const TbPlanner *planner, gsize max_bytes);

/* The fewest bytes that leave a word any sound, if it has any. */
gsize tb_count_least_bytes(const TbPlanner *planner);

/* `shares` holds each word's least bytes, whose sum must be within the budget, and gets its share.
 */
gboolean tb_share_bytes(TbPlanner *const *planners, guint n_words, gsize budget_bytes,
                        gsize *shares, const TbJob *job, GError **error);
