/* What every painter draws with, and the rectangle that it draws in. */
#pragma once

#include "core/audio/trim.h"
#include "ui/plot/palette.h"

#include <pango/pangocairo.h>

#define TB_TEXT_HEIGHT 14 /* of one line, in pixels */

typedef struct {
    cairo_t *cr;
    const TbPalette *palette;
    PangoLayout *layout;
} TbCanvas;

/* g_auto(TbCanvas) canvas = tb_canvas_begin(cr, dark); */
TbCanvas tb_canvas_begin(cairo_t *cr, gboolean dark);
void tb_canvas_end(TbCanvas *canvas);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TbCanvas, tb_canvas_end)

typedef enum {
    TB_ALIGN_LEFT,
    TB_ALIGN_CENTRE,
    TB_ALIGN_RIGHT,
} TbAlign;

void tb_canvas_set_color(const TbCanvas *canvas, TbColor color);
void tb_canvas_fill(const TbCanvas *canvas, TbColor color, double x, double y, double width,
                    double height);

/* One line of plain text whose middle is at `y`. Both return its width. */
double tb_canvas_text(const TbCanvas *canvas, TbColor color, double x, double y, TbAlign align,
                      const char *text);
double tb_canvas_measure(const TbCanvas *canvas, const char *text);

/* A rectangle, on whole pixels, with time across it and a value up it. */
typedef struct {
    double x, y, width, height;
    TbSpan time;
    double low, high; /* the values at the bottom and the top */
    gboolean logarithmic;
} TbLane;

double tb_lane_x(const TbLane *lane, double time_s);
double tb_lane_y(const TbLane *lane, double value);
double tb_lane_time_at(const TbLane *lane, double x);
double tb_lane_value_at(const TbLane *lane, double y);

/* The lane in which to draw something whose own time 0 belongs at `delay_s`. */
TbLane tb_lane_delayed(const TbLane *lane, double delay_s);

/* Saves the Cairo state and clips to the lane; undo with cairo_restore(). */
void tb_lane_clip(const TbCanvas *canvas, const TbLane *lane);

/* Fills the lane's whole height between two times, at least one pixel wide. */
void tb_lane_fill_span(const TbCanvas *canvas, const TbLane *lane, TbSpan span, TbColor color);

/* Flags a span with a tint, and with solid edges at the top and bottom. */
void tb_lane_mark_span(const TbCanvas *canvas, const TbLane *lane, TbSpan span, TbColor color);
