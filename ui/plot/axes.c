#include "ui/plot/axes.h"

#define TIME_TICK_PIXELS 76
#define VALUE_TICK_PIXELS 16
#define TICK_LENGTH 5
#define PADDING 4
#define SWATCH_SIZE 8
#define LABEL_OPACITY 0.82

double
tb_axis_step(double least_step)
{
    double decade = pow(10, floor(log10(least_step)));
    double digit = least_step / decade;

    return decade * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

static int
decimals_for(double step)
{
    return MAX(0, (int)ceil(-log10(step) - 1e-6));
}

static double
time_step_s(const TbLane *lane)
{
    return tb_axis_step((lane->time.end_s - lane->time.start_s) * TIME_TICK_PIXELS / lane->width);
}

static char *
format_time(double time_s, double step_s, double end_s)
{
    if (end_s < 1e-3)
        return g_strdup_printf("%.*f µs", decimals_for(step_s * 1e6), time_s * 1e6);
    if (end_s < 1 && step_s < 1e-2)
        return g_strdup_printf("%.*f ms", decimals_for(step_s * 1e3), time_s * 1e3);
    return g_strdup_printf("%.*f s", decimals_for(step_s), time_s);
}

void
tb_plot_time_axis(const TbCanvas *canvas, const TbLane *ruler)
{
    double step_s = time_step_s(ruler);
    double bottom = ruler->y + ruler->height;
    TbColor color = canvas->palette->dim_text;

    for (gint64 tick = ceil(ruler->time.start_s / step_s); tick * step_s <= ruler->time.end_s;
         tick++) {
        g_autofree char *label = format_time(tick * step_s, step_s, ruler->time.end_s);
        double x = round(tb_lane_x(ruler, tick * step_s));
        double half_width = tb_canvas_measure(canvas, label) / 2;

        tb_canvas_fill(canvas, color, x, bottom - TICK_LENGTH, 1, TICK_LENGTH);
        if (x + half_width <= ruler->x + ruler->width)
            tb_canvas_text(canvas, color, x, bottom - TICK_LENGTH - TB_TEXT_HEIGHT / 2.0,
                           TB_ALIGN_CENTRE, label);
    }
}

void
tb_plot_lane_background(const TbCanvas *canvas, const TbLane *lane)
{
    double step_s = time_step_s(lane);

    tb_canvas_fill(canvas, canvas->palette->lane, lane->x, lane->y, lane->width, lane->height);
    for (gint64 tick = ceil(lane->time.start_s / step_s); tick * step_s < lane->time.end_s; tick++)
        tb_lane_fill_span(canvas, lane, (TbSpan){tick * step_s, tick * step_s},
                          canvas->palette->grid);
}

static void
draw_value_tick(const TbCanvas *canvas, const TbLane *lane, double value, int n_decimals,
                gboolean with_grid)
{
    g_autofree char *label = g_strdup_printf("%.*f", n_decimals, value);
    double y = MIN(round(tb_lane_y(lane, value)), lane->y + lane->height - 1);
    double margin = TB_TEXT_HEIGHT / 2.0 - 2;

    tb_canvas_fill(canvas, canvas->palette->dim_text, lane->x - PADDING + 1, y, PADDING - 1, 1);
    if (with_grid)
        tb_canvas_fill(canvas, canvas->palette->grid, lane->x, y, lane->width, 1);
    tb_canvas_text(canvas, canvas->palette->dim_text, lane->x - PADDING - 2,
                   CLAMP(y, lane->y + margin, lane->y + lane->height - margin), TB_ALIGN_RIGHT,
                   label);
}

void
tb_plot_value_axis(const TbCanvas *canvas, const TbLane *lane, gboolean with_grid)
{
    if (lane->height < 1)
        return;

    if (lane->logarithmic) {
        double last_y = G_MAXDOUBLE;
        double value = tb_axis_step(lane->low);

        while (value <= lane->high) {
            if (last_y - tb_lane_y(lane, value) >= TB_TEXT_HEIGHT) {
                draw_value_tick(canvas, lane, value, decimals_for(value), with_grid);
                last_y = tb_lane_y(lane, value);
            }
            value = tb_axis_step(value * 1.5);
        }
        return;
    }

    double step = tb_axis_step((lane->high - lane->low) * VALUE_TICK_PIXELS / lane->height);
    for (gint64 tick = ceil(lane->low / step); tick * step <= lane->high; tick++)
        draw_value_tick(canvas, lane, tick * step, decimals_for(step), with_grid);
}

static void
draw_label_backing(const TbCanvas *canvas, const TbLane *lane, double x, double width)
{
    tb_canvas_fill(canvas, tb_color_fade(canvas->palette->lane, LABEL_OPACITY), x, lane->y, width,
                   TB_TEXT_HEIGHT + 2);
}

void
tb_plot_lane_title(const TbCanvas *canvas, const TbLane *lane, const char *title)
{
    draw_label_backing(canvas, lane, lane->x, tb_canvas_measure(canvas, title) + 2 * PADDING);
    tb_canvas_text(canvas, canvas->palette->text, lane->x + PADDING,
                   lane->y + TB_TEXT_HEIGHT / 2.0 + 1, TB_ALIGN_LEFT, title);
}

double
tb_plot_legend(const TbCanvas *canvas, const TbLane *lane, double right, TbColor color,
               const char *meaning)
{
    double left = right - tb_canvas_measure(canvas, meaning) - SWATCH_SIZE - 3 * PADDING;
    double middle = lane->y + TB_TEXT_HEIGHT / 2.0 + 1;

    draw_label_backing(canvas, lane, left, right - left);
    tb_canvas_fill(canvas, color, left + PADDING, middle - SWATCH_SIZE / 2.0, SWATCH_SIZE,
                   SWATCH_SIZE);
    tb_canvas_text(canvas, canvas->palette->text, right - PADDING, middle, TB_ALIGN_RIGHT, meaning);
    return left;
}
