/* The plot as a widget: zoom, selection, playhead, and pitch and energy to drag.
 *
 * Property: "pencil" (boolean), which makes every drag in those two lanes draw. */
#pragma once

#include "ui/inspect/inspection.h"
#include "ui/plot/plot.h"

#define TB_TYPE_TIMELINE (tb_timeline_get_type())
G_DECLARE_FINAL_TYPE(TbTimeline, tb_timeline, TB, TIMELINE, GtkWidget)

void tb_timeline_attach(TbTimeline *self, TbInspection *inspection);

/* In seconds, for a scroll bar. */
GtkAdjustment *tb_timeline_get_adjustment(TbTimeline *self);

/* `dark` is ignored: the timeline follows the style. */
void tb_timeline_set_options(TbTimeline *self, const TbPlotOptions *options);
const TbPlotOptions *tb_timeline_get_options(TbTimeline *self);

/* The time in view. Showing keeps it within the entry. */
TbSpan tb_timeline_get_view(TbTimeline *self);
void tb_timeline_show(TbTimeline *self, TbSpan view);

/* Magnifies about the selection or, when that is out of view, the middle. */
void tb_timeline_zoom(TbTimeline *self, double factor);
