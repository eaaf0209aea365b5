#include "ui/plot/lpc-lanes.h"

#include "core/lpc/edit/response.h"
#include "core/lpc/edit/values.h"
#include "ui/plot/axes.h"

#include <glib/gi18n.h>

#define GAP_FROM_PIXELS 5 /* of a frame's width; and so for the next three */
#define FORMANTS_FROM_PIXELS 4
#define LETTER_FROM_PIXELS 11
#define NUMBER_FROM_PIXELS 32
#define FORMANT_SIZE 4
#define HANDLE_HEIGHT 3
#define CUT_POINT_SIZE 5
#define TINT 0.28

/* The frames in view. Where several share a pixel, one stands for them all. */
typedef struct {
    TbFrameRange range;
    guint stride;
    double pixels_each;
} View;

typedef struct {
    double x, width;
} Cell;

TbColor
tb_frame_kind_color(const TbPalette *palette, TbFrameKind kind)
{
    switch (kind) {
    case TB_FRAME_VOICED:
        return palette->accent;
    case TB_FRAME_UNVOICED:
        return palette->green;
    case TB_FRAME_REPEAT:
        return palette->purple;
    case TB_FRAME_STOP:
        return palette->error;
    default:
        return palette->source;
    }
}

const char *
tb_frame_kind_label(TbFrameKind kind)
{
    static const char *const labels[] = {
        [TB_FRAME_SILENCE] = N_("Silence"),         [TB_FRAME_STOP] = NC_("frame", "Stop"),
        [TB_FRAME_REPEAT] = NC_("frame", "Repeat"), [TB_FRAME_UNVOICED] = N_("Unvoiced"),
        [TB_FRAME_VOICED] = N_("Voiced"),
    };

    return kind == TB_FRAME_STOP || kind == TB_FRAME_REPEAT
               ? g_dpgettext2(NULL, "frame", labels[kind])
               : _(labels[kind]);
}

static View
view_of(const TbLane *lane, const TbSubject *subject)
{
    View view = {tb_subject_pieces_in(subject, lane->time)};
    double pixels = tb_lane_x(lane, tb_subject_time_of(subject, view.range.end)) -
                    tb_lane_x(lane, tb_subject_time_of(subject, view.range.first));

    view.pixels_each = pixels / MAX(view.range.end - view.range.first, 1);
    view.stride = view.pixels_each > 0 ? (guint)ceil(1 / view.pixels_each) : 1;
    view.range.first -= view.range.first % view.stride;
    return view;
}

/* Cut to just outside the lane, since Cairo's coordinates have a limited range. */
static Cell
cell_of(const TbLane *lane, const TbSubject *subject, const View *view, guint frame)
{
    double left = round(tb_lane_x(lane, tb_subject_time_of(subject, frame)));
    double right = round(tb_lane_x(lane, tb_subject_time_of(subject, frame + view->stride)));

    left = MAX(left, lane->x - 2 * CUT_POINT_SIZE);
    right = MIN(right, lane->x + lane->width + 1) - (view->pixels_each >= GAP_FROM_PIXELS ? 1 : 0);
    return (Cell){left, MAX(right - left, 1)};
}

static void
mark_runs(const TbCanvas *canvas, const TbLane *lane, const GArray *runs, TbColor color)
{
    double drawn_until_s = lane->time.start_s;

    for (guint i = 0; i < runs->len && drawn_until_s < lane->time.end_s; i++) {
        TbSpan run = g_array_index(runs, TbSpan, i);

        if (run.end_s <= drawn_until_s)
            continue;
        run.start_s = MAX(run.start_s, drawn_until_s);
        tb_lane_mark_span(canvas, lane, run, color);
        drawn_until_s =
            MAX(run.end_s, tb_lane_time_at(lane, round(tb_lane_x(lane, run.start_s)) + 1));
    }
}

void
tb_plot_overloads(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject)
{
    mark_runs(canvas, lane, subject->clips, canvas->palette->warning);
    mark_runs(canvas, lane, subject->wraps, canvas->palette->error);
}

gboolean
tb_plot_formants(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject)
{
    static const TbColor outline = {0, 0, 0, 0.6};
    View view = view_of(lane, subject);

    if (view.pixels_each < FORMANTS_FROM_PIXELS)
        return FALSE;

    double size = view.pixels_each < LETTER_FROM_PIXELS ? FORMANT_SIZE / 2.0 : FORMANT_SIZE;
    tb_lane_clip(canvas, lane);
    for (guint i = MAX(view.range.first, 1) - 1; i < view.range.end; i++) {
        const TbFrame *frame = tb_frames_at(subject->frames, i);
        double power[TB_RESPONSE_POINTS];
        double formants_hz[TB_MAX_FORMANTS];

        if (!tb_frame_sounds(frame))
            continue;
        tb_frame_response(subject->entry->coding.lpc.chip, frame, power);

        /* The filter arrives at a frame's values as its cycle ends. */
        double x = round(tb_lane_x(lane, tb_subject_time_of(subject, i + 1)) - size / 2);
        for (guint n = tb_response_formants(power, formants_hz); n-- > 0;) {
            double y = round(tb_lane_y(lane, formants_hz[n]) - size / 2);

            tb_canvas_fill(canvas, outline, x - 1, y - 1, size + 2, size + 2);
            tb_canvas_fill(canvas, canvas->palette->formant, x, y, size, size);
        }
    }
    cairo_restore(canvas->cr);
    return TRUE;
}

void
tb_plot_pitch(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject)
{
    View view = view_of(lane, subject);

    tb_lane_clip(canvas, lane);
    for (guint i = view.range.first; i < view.range.end; i += view.stride) {
        const TbFrame *frame = tb_frames_at(subject->frames, i);
        Cell cell = cell_of(lane, subject, &view, i);
        double pitch_hz =
            tb_field_value(subject->entry->coding.lpc.chip, TB_FIELD_PITCH, frame->pitch);

        if (tb_frame_is_voiced(frame))
            tb_canvas_fill(canvas, canvas->palette->accent, cell.x,
                           round(tb_lane_y(lane, pitch_hz) - HANDLE_HEIGHT / 2.0), cell.width,
                           HANDLE_HEIGHT);
    }
    cairo_restore(canvas->cr);
}

void
tb_plot_energy(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject)
{
    View view = view_of(lane, subject);

    tb_lane_clip(canvas, lane);
    for (guint i = view.range.first; i < view.range.end; i += view.stride) {
        const TbFrame *frame = tb_frames_at(subject->frames, i);
        Cell cell = cell_of(lane, subject, &view, i);
        double top = round(tb_lane_y(lane, frame->energy));
        TbColor color = frame->pitch != 0 ? canvas->palette->accent : canvas->palette->green;

        if (!tb_frame_sounds(frame))
            continue;
        tb_canvas_fill(canvas, tb_color_fade(color, TINT), cell.x, top, cell.width, lane->height);
        tb_canvas_fill(canvas, color, cell.x, top - 1, cell.width, HANDLE_HEIGHT);
    }
    cairo_restore(canvas->cr);
}

static void
label_frame(const TbCanvas *canvas, const TbLane *lane, Cell cell, guint position, TbFrameKind kind)
{
    /* The letters are the keys that force each kind. */
    static const char *const letters[] = {
        [TB_FRAME_SILENCE] = "·",  [TB_FRAME_STOP] = "■",   [TB_FRAME_REPEAT] = "R",
        [TB_FRAME_UNVOICED] = "U", [TB_FRAME_VOICED] = "V",
    };
    g_autofree char *numbered = g_strdup_printf("%u %s", position + 1, letters[kind]);
    gboolean has_room = cell.width >= NUMBER_FROM_PIXELS &&
                        tb_canvas_measure(canvas, numbered) < cell.width - GAP_FROM_PIXELS;

    tb_canvas_text(canvas, canvas->palette->text, cell.x + cell.width / 2,
                   lane->y + (lane->height - CUT_POINT_SIZE) / 2, TB_ALIGN_CENTRE,
                   has_room ? numbered : letters[kind]);
}

static void
draw_cut_point(const TbCanvas *canvas, double x, double bottom)
{
    tb_canvas_set_color(canvas, canvas->palette->text);
    cairo_move_to(canvas->cr, x, bottom - CUT_POINT_SIZE - 1);
    cairo_line_to(canvas->cr, x + CUT_POINT_SIZE + 1, bottom);
    cairo_line_to(canvas->cr, x, bottom);
    cairo_fill(canvas->cr);
}

void
tb_plot_frames(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject)
{
    View view = view_of(lane, subject);

    tb_lane_clip(canvas, lane);
    for (guint i = view.range.first; i < view.range.end; i += view.stride) {
        TbFrameKind kind = tb_frame_kind(tb_frames_at(subject->frames, i));
        Cell cell = cell_of(lane, subject, &view, i);
        gboolean is_lettered = view.pixels_each >= LETTER_FROM_PIXELS;
        TbColor color = tb_frame_kind_color(canvas->palette, kind);

        tb_canvas_fill(canvas, tb_color_fade(color, is_lettered ? TINT : 1 - TINT), cell.x, lane->y,
                       cell.width, lane->height - CUT_POINT_SIZE);
        if (is_lettered)
            label_frame(canvas, lane, cell, i, kind);
        if (subject->is_cut_point[i] && view.pixels_each >= 2)
            draw_cut_point(canvas, cell.x, lane->y + lane->height);
    }
    cairo_restore(canvas->cr);
}
