/* Speaks entries on the modelled computer, and compares what reaches the chips with them. */
#pragma once

#include "core/hardware/pcjr/machine.h"
#include "core/rom/layout.h"

/* Whether, in the call that has just finished, the card got all of `entry` in time and nothing
 * else but a few closing zeros. */
gboolean tb_pcjr_has_spoken(const TbPcjr *machine, const TbEntry *entry);

/* Begins to speak an index. `data` is whatever was given to tb_listen_to_entries(). */
typedef void (*TbBeginFunc)(TbPcjr *machine, guint index, gpointer data);

/* Reports on the power-on test and on every entry. Fails only when cancelled. */
gboolean tb_listen_to_entries(const TbPcjrOptions *options, const TbVocabulary *vocabulary,
                              TbBeginFunc begin, gpointer data, TbReport *report, const TbJob *job,
                              GError **error);

/* tb_directory_read(), with the outcome in the report. */
TbVocabulary *tb_check_directory(GBytes *image, TbReport *report);
