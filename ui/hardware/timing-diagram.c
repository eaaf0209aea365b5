#include "ui/hardware/timing-diagram.h"

#include "ui/plot/axes.h"

#define MARK_ROW_HEIGHT 20
#define MIN_ROW_HEIGHT 13
#define PADDING 4
#define MIN_LABEL_WIDTH 9
#define HIGH_OPACITY 0.16
#define BUSY_OPACITY 0.55

typedef struct {
    const TbCanvas *canvas;
    const TbTrace *trace;
    TbLane lane;
} Row;

static double
x_of(const Row *row, guint64 time)
{
    double x = tb_lane_x(&row->lane, (double)time / tb_trace_clock_hz(row->trace));

    return floor(CLAMP(x, row->lane.x - 1, row->lane.x + row->lane.width + 1));
}

/* The index of the first item that lies to the right of column `x`. */
static gsize
index_beyond(const Row *row, TbChanges changes, double x)
{
    double time = tb_lane_time_at(&row->lane, x + 1) * tb_trace_clock_hz(row->trace);

    return time <= 0 ? 0 : tb_changes_count_until(changes, (guint64)ceil(time) - 1);
}

static void
paint_label(const Row *row, double left, double right, TbAlign align, const char *text)
{
    const TbCanvas *canvas = row->canvas;

    if (tb_canvas_measure(canvas, text) + PADDING <= right - left)
        tb_canvas_text(canvas, canvas->palette->text,
                       align == TB_ALIGN_CENTRE ? (left + right) / 2 : right - PADDING / 2.0,
                       row->lane.y + row->lane.height / 2, align, text);
}

static void
paint_level(const Row *row, double left, double right, guint32 value, gboolean is_bus,
            TbColor color)
{
    const TbLane *lane = &row->lane;

    if (value != 0 || is_bus) {
        tb_canvas_fill(row->canvas, tb_color_fade(color, HIGH_OPACITY), left, lane->y, right - left,
                       lane->height);
        tb_canvas_fill(row->canvas, color, left, lane->y, right - left, 1);
    }
    if (value == 0 || is_bus)
        tb_canvas_fill(row->canvas, color, left, lane->y + lane->height - 1, right - left, 1);
    if (is_bus && right - left > MIN_LABEL_WIDTH) {
        g_autofree char *text = g_strdup_printf("%X", value);

        paint_label(row, left, right, TB_ALIGN_CENTRE, text);
    }
}

/* Takes at most one step for each column, however many changes lie in it. */
static void
paint_signal(const Row *row, guint signal)
{
    const TbLane *lane = &row->lane;
    TbChanges changes = tb_trace_changes(row->trace, signal);
    gboolean is_bus = tb_trace_signal(row->trace, signal)->n_bits > 1;
    TbColor color = is_bus ? row->canvas->palette->purple : row->canvas->palette->accent;
    double left = x_of(row, tb_trace_start(row->trace));
    double end = x_of(row, tb_trace_end(row->trace));
    gsize next = MAX(index_beyond(row, changes, lane->x - 1), 1);

    for (;;) {
        double right = next < changes.n_items ? x_of(row, changes.items[next].time) : end;

        if (right > left)
            paint_level(row, left, right, changes.items[next - 1].value, is_bus, color);
        if (next == changes.n_items || right > lane->x + lane->width)
            break;

        gsize beyond = MAX(index_beyond(row, changes, right), next + 1);
        gboolean is_crowded = beyond > next + 1 && right <= left;
        tb_canvas_fill(row->canvas, tb_color_fade(color, is_crowded ? BUSY_OPACITY : 1), right,
                       lane->y, 1, lane->height);
        left = right + 1;
        next = beyond;
    }
}

/* A mark's text stands before it, over the set-up that led to it. */
static void
paint_marks(const Row *row, TbDescribeMarkFunc describe)
{
    const TbLane *lane = &row->lane;
    TbChanges marks = tb_trace_marks(row->trace);
    double left = lane->x;

    for (gsize next = index_beyond(row, marks, lane->x - 1); next < marks.n_items;) {
        double x = x_of(row, marks.items[next].time);

        if (x > lane->x + lane->width)
            break;
        tb_canvas_fill(row->canvas, row->canvas->palette->green, x, lane->y, 1, lane->height);
        if (x - left > MIN_LABEL_WIDTH) {
            g_autofree char *text = describe(marks.items[next].value, TRUE);

            paint_label(row, left, x, TB_ALIGN_RIGHT, text);
        }
        left = x + 1;
        next = MAX(index_beyond(row, marks, x), next + 1);
    }
}

static void
paint_name(const Row *row, guint signal, guint64 cursor)
{
    const TbCanvas *canvas = row->canvas;
    g_autofree char *value = g_strdup_printf("%X", tb_trace_value_at(row->trace, signal, cursor));
    double middle = row->lane.y + row->lane.height / 2;

    tb_canvas_text(canvas, canvas->palette->text, row->lane.x - TB_DIAGRAM_GUTTER + PADDING, middle,
                   TB_ALIGN_LEFT, tb_trace_signal(row->trace, signal)->name);
    tb_canvas_text(canvas, canvas->palette->dim_text, row->lane.x - PADDING, middle, TB_ALIGN_RIGHT,
                   value);
}

static int
count_rows(const TbTrace *trace)
{
    int n_rows = 0;

    for (guint i = 0; i < tb_trace_n_signals(trace); i++)
        n_rows += !tb_trace_signal(trace, i)->is_internal;
    return n_rows;
}

int
tb_timing_diagram_min_height(const TbTrace *trace)
{
    return TB_RULER_HEIGHT + MARK_ROW_HEIGHT + count_rows(trace) * MIN_ROW_HEIGHT;
}

void
tb_timing_diagram_paint(const TbCanvas *canvas, const TbLane *area, const TbTrace *trace,
                        TbDescribeMarkFunc describe, guint64 cursor)
{
    Row row = {canvas, trace, *area};
    TbLane body = *area;

    row.lane.height = TB_RULER_HEIGHT;
    tb_plot_time_axis(canvas, &row.lane);

    body.y += TB_RULER_HEIGHT;
    body.height -= TB_RULER_HEIGHT;
    tb_plot_lane_background(canvas, &body);

    row.lane.y = body.y + 2;
    row.lane.height = MARK_ROW_HEIGHT - PADDING;
    tb_lane_clip(canvas, &body);
    paint_marks(&row, describe);
    cairo_restore(canvas->cr);

    double pitch = (body.height - MARK_ROW_HEIGHT) / MAX(count_rows(trace), 1);
    double top = body.y + MARK_ROW_HEIGHT;
    row.lane.height = round(pitch * 2 / 3);
    for (guint i = 0; i < tb_trace_n_signals(trace); i++) {
        if (tb_trace_signal(trace, i)->is_internal)
            continue;
        row.lane.y = round(top + (pitch - row.lane.height) / 2);
        paint_name(&row, i, cursor);
        tb_lane_clip(canvas, &body);
        paint_signal(&row, i);
        cairo_restore(canvas->cr);
        top += pitch;
    }
}
