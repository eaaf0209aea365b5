/* Paints a trace as a logic analyser shows it. */
#pragma once

#include "core/hardware/signals/trace.h"
#include "ui/plot/canvas.h"

#define TB_DIAGRAM_GUTTER 104 /* for the signals' names, to the left of the lane */

/* The text of a mark for the log or, if `is_brief`, for the diagram. */
typedef char *(*TbDescribeMarkFunc)(guint32 code, gboolean is_brief);

int tb_timing_diagram_min_height(const TbTrace *trace);

/* `area` holds the ruler, the marks and a row for each signal. The values at `cursor` are written
 * beside the names. */
void tb_timing_diagram_paint(const TbCanvas *canvas, const TbLane *area, const TbTrace *trace,
                             TbDescribeMarkFunc describe, guint64 cursor);
