/* A logic analyser: a timing diagram and a decoded log, with one cursor.
 *
 * Signal: "cursor-moved". */
#pragma once

#include "ui/hardware/timing-diagram.h"

#include <adwaita.h>

#define TB_TIME_NOW G_MAXUINT64 /* the cursor follows the machine */

#define TB_TYPE_ANALYSER (tb_analyser_get_type())
G_DECLARE_FINAL_TYPE(TbAnalyser, tb_analyser, TB, ANALYSER, AdwBin)

/* `trace` is borrowed, and may be NULL. */
void tb_analyser_set_trace(TbAnalyser *self, const TbTrace *trace, TbDescribeMarkFunc describe);

/* Shows what has been added to the trace. While `is_running`, the log lags a little. */
void tb_analyser_update(TbAnalyser *self, gboolean is_running);

void tb_analyser_show_span(TbAnalyser *self, TbSpan span);

/* Scrolls, if need be, until the cursor is in sight. */
void tb_analyser_reveal_cursor(TbAnalyser *self);

guint64 tb_analyser_get_cursor(TbAnalyser *self);
void tb_analyser_set_cursor(TbAnalyser *self, guint64 time);
