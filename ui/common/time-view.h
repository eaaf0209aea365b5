/* Zooming and scrolling, the same in every view of time. A view keeps its visible span in a
 * GtkAdjustment, in seconds. A zoom factor above 1 brings it closer. */
#pragma once

#include "ui/common/workbench.h"

#define TB_ZOOM_STEP 2.0 /* of a button or a key */

TbSpan tb_time_view_get_span(GtkAdjustment *view);

/* Shows as much of `visible` as lies in `whole`, which grows if it is the shorter. */
void tb_time_view_set_span(GtkAdjustment *view, TbSpan visible, TbSpan whole);

/* The span after a zoom that leaves `fixed_s` where it is on the screen. */
TbSpan tb_time_view_zoom(GtkAdjustment *view, double factor, double fixed_s, double shortest_s,
                         double longest_s);

/* Scrolls the view if the wheel moved sideways or with Shift, and returns 1. Otherwise returns the
 * zoom factor that it asks for. */
double tb_time_view_turn_wheel(GtkAdjustment *view, GtkEventControllerScroll *wheel, double across,
                               double down);
