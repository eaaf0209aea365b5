#include "ui/plot/cvsd-lanes.h"

#include "ui/plot/waveform.h"

#define INPUT_UNTIL_BITS 100000 /* in view; beyond that the input takes too long to work out */
#define DIGIT_FROM_PIXELS 9     /* of a bit's width */
#define BOUNDARY_FROM_PIXELS 6  /* of a byte's width; and so for the next */
#define HEX_FROM_PIXELS 19
#define STAIR_WIDTH 2
#define TINT 0.28

typedef struct {
    gsize first, end;
} Bits;

static double
rate_of(const TbSubject *subject)
{
    return tb_cvsd_bit_rate_hz(&subject->entry->coding.cvsd);
}

/* Those that the span touches. */
static Bits
bits_in(const TbSubject *subject, TbSpan time)
{
    double n_bits = tb_cvsd_trace_count_bits(subject->trace);
    double rate_hz = rate_of(subject);

    return (Bits){CLAMP(floor(time.start_s * rate_hz), 0, n_bits),
                  CLAMP(ceil(time.end_s * rate_hz), 0, n_bits)};
}

static double
pixels_per_bit(const TbLane *lane, const TbSubject *subject)
{
    return lane->width / ((lane->time.end_s - lane->time.start_s) * rate_of(subject));
}

static double
x_of_bit(const TbLane *lane, const TbSubject *subject, gsize bit)
{
    return round(tb_lane_x(lane, bit / rate_of(subject)));
}

/* One bit or, where bits are narrower than that, one pixel. */
typedef struct {
    TbSpan time;
    double x, width;
    guint n_bits;
    TbCvsdSummary summary;
} Column;

GArray *
tb_cvsd_summarise_columns(const TbLane *lane, const TbSubject *subject)
{
    GArray *columns = g_array_new(FALSE, FALSE, sizeof(Column));
    Bits view = bits_in(subject, lane->time);
    double rate_hz = rate_of(subject);

    for (gsize first = view.first; first < view.end;) {
        double x = x_of_bit(lane, subject, first);
        gsize end = ceil(tb_lane_time_at(lane, x + 0.5) * rate_hz);

        end = CLAMP(end, first + 1, view.end);
        Column column = {{first / rate_hz, end / rate_hz},
                         x,
                         MAX(x_of_bit(lane, subject, end) - x, 1),
                         end - first,
                         tb_cvsd_trace_summarise(subject->trace, first, end)};
        g_array_append_val(columns, column);
        first = end;
    }
    return columns;
}

/* Adds to the path a tread from `low` to `high`, and the riser from the tread before. */
static void
add_stair(const TbCanvas *canvas, const TbLane *lane, const Column *column, TbPeak now,
          TbPeak before)
{
    double thickness = column->width > STAIR_WIDTH ? STAIR_WIDTH : 1;
    double top = round(tb_lane_y(lane, MAX(now.high, before.low)) - thickness / 2);
    double bottom = round(tb_lane_y(lane, MIN(now.low, before.high)) + thickness / 2);

    cairo_rectangle(canvas->cr, column->x, top, 1, MAX(bottom - top, 1));
    if (column->width > 1)
        cairo_rectangle(canvas->cr, column->x + 1, round(tb_lane_y(lane, now.high) - thickness / 2),
                        column->width - 1, thickness);
}

void
tb_plot_cvsd_clipping(const TbCanvas *canvas, const TbLane *lane, const GArray *columns)
{
    for (guint i = 0; i < columns->len; i++) {
        const Column *column = &g_array_index(columns, Column, i);

        if (column->summary.n_clipped > 0)
            tb_lane_mark_span(canvas, lane, column->time, canvas->palette->warning);
    }
}

TbCvsdSummary
tb_cvsd_summarise_span(const TbSubject *subject, TbSpan time)
{
    Bits view = bits_in(subject, time);

    return tb_cvsd_trace_summarise(subject->trace, view.first, view.end);
}

static gboolean
draw_input(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject)
{
    Bits view = bits_in(subject, lane->time);

    if (view.end - view.first > INPUT_UNTIL_BITS)
        return FALSE;

    g_autoptr(TbAudio) input = tb_cvsd_trace_read_input(subject->trace, view.first, view.end + 1);
    if (input == NULL)
        return FALSE;

    g_autoptr(TbPeaks) peaks = tb_peaks_new(input);
    TbLane shifted = tb_lane_delayed(lane, view.first / rate_of(subject));
    tb_plot_waveform(canvas, &shifted, peaks, canvas->palette->source);
    return TRUE;
}

gboolean
tb_plot_integrator(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject,
                   const GArray *columns)
{
    TbPeak before = {-G_MAXFLOAT, G_MAXFLOAT};

    for (guint i = 0; i < columns->len; i++) {
        const Column *column = &g_array_index(columns, Column, i);

        if (column->summary.n_overloads > 0)
            tb_lane_mark_span(canvas, lane, column->time, canvas->palette->warning);
    }

    gboolean has_input = draw_input(canvas, lane, subject);
    tb_lane_clip(canvas, lane);
    for (guint i = 0; i < columns->len; i++) {
        const Column *column = &g_array_index(columns, Column, i);
        TbPeak now = {column->summary.low_integrator, column->summary.high_integrator};

        add_stair(canvas, lane, column, now, before);
        before = now;
    }
    tb_canvas_set_color(canvas, canvas->palette->accent);
    cairo_fill(canvas->cr);
    cairo_restore(canvas->cr);
    return has_input;
}

void
tb_plot_step(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject,
             const GArray *columns)
{
    float percent = 100 / tb_cvsd_trace_max_step(subject->trace);
    TbPeak before = {-G_MAXFLOAT, G_MAXFLOAT};

    tb_lane_clip(canvas, lane);
    for (guint i = 0; i < columns->len; i++) {
        const Column *column = &g_array_index(columns, Column, i);
        TbPeak now = {column->summary.low_step * percent, column->summary.high_step * percent};

        add_stair(canvas, lane, column, now, before);
        before = now;
    }
    tb_canvas_set_color(canvas, canvas->palette->green);
    cairo_fill(canvas->cr);
    cairo_restore(canvas->cr);
}

/* From afar, the share of bits that are in a run. */
static void
draw_run_density(const TbCanvas *canvas, const TbLane *lane, const GArray *columns)
{
    for (guint i = 0; i < columns->len; i++) {
        const Column *column = &g_array_index(columns, Column, i);
        double share = (double)column->summary.n_coincidences / column->n_bits;

        tb_canvas_fill(canvas, tb_color_fade(canvas->palette->purple, sqrt(share)), column->x,
                       lane->y, column->width, lane->height);
    }
}

static void
draw_bit_row(const TbCanvas *canvas, const TbLane *row, const TbSubject *subject)
{
    Bits view = bits_in(subject, row->time);
    g_autoptr(GArray) points = tb_cvsd_trace_read(subject->trace, view.first, view.end);
    gboolean has_digits = pixels_per_bit(row, subject) >= DIGIT_FROM_PIXELS;
    const TbPalette *palette = canvas->palette;
    double half = floor(row->height / 2);

    for (guint i = 0; i < points->len; i++) {
        const TbCvsdPoint *point = &g_array_index(points, TbCvsdPoint, i);
        double x = x_of_bit(row, subject, view.first + i);
        double width = x_of_bit(row, subject, view.first + i + 1) - x;
        TbColor color = point->coincidence ? palette->purple : palette->source;

        if (!has_digits) {
            tb_canvas_fill(canvas, color, x, row->y + (point->bit ? 0 : half), width, half);
            continue;
        }
        if (point->coincidence)
            tb_canvas_fill(canvas, tb_color_fade(color, TINT), x, row->y, width, row->height);
        tb_canvas_text(canvas, point->bit ? palette->text : palette->dim_text, x + width / 2,
                       row->y + half, TB_ALIGN_CENTRE, point->bit ? "1" : "0");
    }
}

static void
draw_byte_row(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject)
{
    const guint8 *bytes = g_bytes_get_data(subject->entry->data, NULL);
    TbFrameRange view = tb_subject_pieces_in(subject, lane->time);
    double width = pixels_per_bit(lane, subject) * CHAR_BIT;

    for (gsize i = view.first; i < view.end; i++) {
        double x = x_of_bit(lane, subject, i * CHAR_BIT);
        char hex[sizeof "FF"];

        g_snprintf(hex, sizeof hex, "%02X", bytes[i]);
        tb_canvas_fill(canvas, canvas->palette->source, x, lane->y, 1, lane->height);
        if (width >= HEX_FROM_PIXELS)
            tb_canvas_text(canvas, canvas->palette->text, x + width / 2 + 1,
                           lane->y + lane->height * 3 / 4, TB_ALIGN_CENTRE, hex);
    }
}

void
tb_plot_bits(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject,
             const GArray *columns)
{
    gboolean has_bytes = pixels_per_bit(lane, subject) * CHAR_BIT >= BOUNDARY_FROM_PIXELS;
    TbLane bit_row = *lane;

    if (has_bytes)
        bit_row.height = floor(lane->height / 2);
    tb_lane_clip(canvas, lane);
    if (pixels_per_bit(lane, subject) >= 1)
        draw_bit_row(canvas, &bit_row, subject);
    else
        draw_run_density(canvas, &bit_row, columns);
    if (has_bytes)
        draw_byte_row(canvas, lane, subject);
    cairo_restore(canvas->cr);
}
