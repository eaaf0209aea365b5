#include "ui/plot/canvas.h"

#define FONT_FAMILY "Cantarell, Sans"
#define FONT_PIXELS 11
#define MARK_TINT 0.3
#define MARK_EDGE_HEIGHT 4

TbCanvas
tb_canvas_begin(cairo_t *cr, gboolean dark)
{
    TbCanvas canvas = {cr, tb_palette_get(dark), pango_cairo_create_layout(cr)};
    PangoFontDescription *font = pango_font_description_from_string(FONT_FAMILY);

    pango_font_description_set_absolute_size(font, FONT_PIXELS * PANGO_SCALE);
    pango_layout_set_font_description(canvas.layout, font);
    pango_layout_set_single_paragraph_mode(canvas.layout, TRUE);
    pango_font_description_free(font);
    return canvas;
}

void
tb_canvas_end(TbCanvas *canvas)
{
    g_clear_object(&canvas->layout);
}

void
tb_canvas_set_color(const TbCanvas *canvas, TbColor color)
{
    cairo_set_source_rgba(canvas->cr, color.red, color.green, color.blue, color.alpha);
}

void
tb_canvas_fill(const TbCanvas *canvas, TbColor color, double x, double y, double width,
               double height)
{
    tb_canvas_set_color(canvas, color);
    cairo_rectangle(canvas->cr, x, y, width, height);
    cairo_fill(canvas->cr);
}

double
tb_canvas_measure(const TbCanvas *canvas, const char *text)
{
    int width;

    /* Setting even the same text would lay it out again. */
    if (!g_str_equal(pango_layout_get_text(canvas->layout), text))
        pango_layout_set_text(canvas->layout, text, -1);
    pango_layout_get_pixel_size(canvas->layout, &width, NULL);
    return width;
}

double
tb_canvas_text(const TbCanvas *canvas, TbColor color, double x, double y, TbAlign align,
               const char *text)
{
    double width = tb_canvas_measure(canvas, text);
    int height;

    pango_layout_get_pixel_size(canvas->layout, NULL, &height);
    tb_canvas_set_color(canvas, color);
    cairo_move_to(canvas->cr, round(x - width * align / TB_ALIGN_RIGHT), round(y - height / 2.0));
    pango_cairo_show_layout(canvas->cr, canvas->layout);
    cairo_new_path(canvas->cr);
    return width;
}

double
tb_lane_x(const TbLane *lane, double time_s)
{
    return lane->x +
           lane->width * (time_s - lane->time.start_s) / (lane->time.end_s - lane->time.start_s);
}

double
tb_lane_time_at(const TbLane *lane, double x)
{
    return lane->time.start_s +
           (lane->time.end_s - lane->time.start_s) * (x - lane->x) / lane->width;
}

double
tb_lane_y(const TbLane *lane, double value)
{
    double share = lane->logarithmic
                       ? log(MAX(value, lane->low) / lane->low) / log(lane->high / lane->low)
                       : (value - lane->low) / (lane->high - lane->low);

    return lane->y + lane->height * (1 - share);
}

double
tb_lane_value_at(const TbLane *lane, double y)
{
    double share = 1 - (y - lane->y) / lane->height;

    return lane->logarithmic ? lane->low * pow(lane->high / lane->low, share)
                             : lane->low + (lane->high - lane->low) * share;
}

TbLane
tb_lane_delayed(const TbLane *lane, double delay_s)
{
    TbLane delayed = *lane;

    delayed.time = (TbSpan){lane->time.start_s - delay_s, lane->time.end_s - delay_s};
    return delayed;
}

void
tb_lane_clip(const TbCanvas *canvas, const TbLane *lane)
{
    cairo_save(canvas->cr);
    cairo_rectangle(canvas->cr, lane->x, lane->y, lane->width, lane->height);
    cairo_clip(canvas->cr);
}

void
tb_lane_fill_span(const TbCanvas *canvas, const TbLane *lane, TbSpan span, TbColor color)
{
    double left = round(tb_lane_x(lane, span.start_s));
    double right = MAX(round(tb_lane_x(lane, span.end_s)), left + 1);

    left = MAX(left, lane->x);
    right = MIN(right, lane->x + lane->width);
    if (left < right)
        tb_canvas_fill(canvas, color, left, lane->y, right - left, lane->height);
}

void
tb_lane_mark_span(const TbCanvas *canvas, const TbLane *lane, TbSpan span, TbColor color)
{
    TbLane edge = *lane;

    tb_lane_fill_span(canvas, lane, span, tb_color_fade(color, MARK_TINT));
    edge.height = MARK_EDGE_HEIGHT;
    tb_lane_fill_span(canvas, &edge, span, color);
    edge.y = lane->y + lane->height - MARK_EDGE_HEIGHT;
    tb_lane_fill_span(canvas, &edge, span, color);
}
