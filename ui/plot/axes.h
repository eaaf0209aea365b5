/* Rulers, scales and titles. */
#pragma once

#include "ui/plot/canvas.h"

#define TB_AXIS_WIDTH 44 /* the room that a value axis needs to the left of its lane */
#define TB_RULER_HEIGHT 20

/* The least of 1, 2 or 5 times a power of ten that is not below `least_step`. */
double tb_axis_step(double least_step);

/* Ticks and times inside `ruler`, in seconds or, for a short span near 0, milliseconds or
 * microseconds. */
void tb_plot_time_axis(const TbCanvas *canvas, const TbLane *ruler);

/* The lane's background, with a line at each tick of the time axis. */
void tb_plot_lane_background(const TbCanvas *canvas, const TbLane *lane);

/* Numbers to the left of the lane and, if `with_grid`, lines across it. */
void tb_plot_value_axis(const TbCanvas *canvas, const TbLane *lane, gboolean with_grid);

/* What the lane shows, with its unit, in its top left corner. Draw it last. */
void tb_plot_lane_title(const TbCanvas *canvas, const TbLane *lane, const char *title);

/* A colour and its meaning at the top of the lane, ending at `right`. Returns where the next may
 * end. */
double tb_plot_legend(const TbCanvas *canvas, const TbLane *lane, double right, TbColor color,
                      const char *meaning);
