#include "ui/hunt/frame-strip.h"

#include "core/lpc/edit/values.h"
#include "ui/common/style.h"
#include "ui/plot/axes.h"
#include "ui/plot/lpc-lanes.h"
#include "ui/plot/spectrogram.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define MARGIN 8
#define MARK_HEIGHT 18
#define MARK_SIZE 6
#define SPECTROGRAM_SHARE 0.55
#define TOP_LEVEL_DB (-12)
#define ENERGY_HEADROOM 1.3 /* leaves room for the title and legend */
#define LEFT_OUT_FADE 0.65
#define MIN_DRAG_PIXELS 6

struct _TbFrameStrip {
    GtkDrawingArea parent_instance;

    GArray *cuts;
    TbAudio *sound;
    TbFrameRange range;
};

static guint chosen_signal;

G_DEFINE_FINAL_TYPE(TbFrameStrip, tb_frame_strip, GTK_TYPE_DRAWING_AREA)

static const TbCut *
cut_at(const TbFrameStrip *self, guint frame)
{
    return &g_array_index(self->cuts, TbCut, frame);
}

/* The stop frame, which has no cut, takes as long as the one before it. */
static double
start_s(const TbFrameStrip *self, guint frame)
{
    guint last = self->cuts->len - 1;

    if (frame <= last)
        return cut_at(self, frame)->time_s;
    return last > 0 ? 2 * cut_at(self, last)->time_s - cut_at(self, last - 1)->time_s
                    : (double)TB_FRAME_SAMPLES / TB_LPC_RATE_HZ;
}

static TbLane
lane_at(TbFrameStrip *self, double y, double height, double high)
{
    double width = MAX(gtk_widget_get_width(GTK_WIDGET(self)) - TB_AXIS_WIDTH - MARGIN, 1);

    return (TbLane){TB_AXIS_WIDTH, y, width, height, {0, tb_audio_seconds(self->sound)}, 0, high};
}

static void
draw_energies(const TbFrameStrip *self, const TbCanvas *canvas, const TbLane *lane)
{
    const TbPalette *palette = canvas->palette;

    tb_plot_lane_background(canvas, lane);
    for (guint i = 0; i < self->cuts->len; i++) {
        const TbFrame *frame = &cut_at(self, i)->frame;
        TbFrameKind kind = frame->pitch != 0 ? TB_FRAME_VOICED : TB_FRAME_UNVOICED;
        double left = round(tb_lane_x(lane, start_s(self, i)));
        double right = round(tb_lane_x(lane, start_s(self, i + 1)));
        double top = tb_lane_y(lane, frame->energy);

        tb_canvas_fill(canvas, tb_frame_kind_color(palette, kind), left, top,
                       MAX(right - left - 1, 1), lane->y + lane->height - top);
    }
    tb_plot_value_axis(canvas, lane, FALSE);
}

static void
draw_marks(const TbFrameStrip *self, const TbCanvas *canvas, const TbLane *lane)
{
    tb_canvas_set_color(canvas, canvas->palette->text);
    for (guint i = 0; i < self->cuts->len; i++) {
        if (!cut_at(self, i)->can_start)
            continue;
        cairo_move_to(canvas->cr, round(tb_lane_x(lane, start_s(self, i))), lane->y + 2);
        cairo_rel_line_to(canvas->cr, MARK_SIZE, 2 * MARK_SIZE);
        cairo_rel_line_to(canvas->cr, -2 * MARK_SIZE, 0);
        cairo_fill(canvas->cr);
    }
}

static void
fade_left_out(const TbFrameStrip *self, const TbCanvas *canvas, const TbLane *lane)
{
    TbColor veil = tb_color_fade(canvas->palette->background, LEFT_OUT_FADE);

    if (self->range.first > 0)
        tb_lane_fill_span(canvas, lane, (TbSpan){0, start_s(self, self->range.first)}, veil);
    if (self->range.end < self->cuts->len)
        tb_lane_fill_span(canvas, lane, (TbSpan){start_s(self, self->range.end), lane->time.end_s},
                          veil);
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    TbFrameStrip *self = TB_FRAME_STRIP(area);
    g_auto(TbCanvas) canvas = tb_canvas_begin(cr, tb_style_is_dark());
    const TbPalette *palette = canvas.palette;

    tb_canvas_fill(&canvas, palette->background, 0, 0, width, height);
    if (self->cuts == NULL || self->cuts->len == 0)
        return;

    double lanes_height = height - TB_RULER_HEIGHT - MARK_HEIGHT - MARGIN;
    double upper_height = round(lanes_height * SPECTROGRAM_SHARE);
    TbLane ruler = lane_at(self, 0, TB_RULER_HEIGHT, 1);
    TbLane spectrum = lane_at(self, TB_RULER_HEIGHT, upper_height, TB_LPC_RATE_HZ / 2.0);
    TbLane energy = lane_at(self, spectrum.y + upper_height + MARGIN, lanes_height - upper_height,
                            TB_ENERGY_LOUDEST * ENERGY_HEADROOM);
    TbLane marks = lane_at(self, energy.y + energy.height, MARK_HEIGHT, 1);
    TbSpectrogramStyle style = {.top_db = TOP_LEVEL_DB, .range_db = TB_SPECTROGRAM_RANGE_DB};

    tb_plot_time_axis(&canvas, &ruler);
    tb_plot_spectrogram(&canvas, &spectrum, self->sound, &style);
    tb_plot_value_axis(&canvas, &spectrum, FALSE);
    draw_energies(self, &canvas, &energy);
    draw_marks(self, &canvas, &marks);
    fade_left_out(self, &canvas, &spectrum);
    fade_left_out(self, &canvas, &energy);
    tb_plot_lane_title(&canvas, &spectrum, _("Frequency (Hz)"));
    tb_plot_lane_title(&canvas, &energy, _("Energy"));

    double right = energy.x + energy.width;
    right = tb_plot_legend(&canvas, &energy, right, palette->text, _("Cut point"));
    right = tb_plot_legend(&canvas, &energy, right, tb_frame_kind_color(palette, TB_FRAME_UNVOICED),
                           _("Unvoiced"));
    tb_plot_legend(&canvas, &energy, right, tb_frame_kind_color(palette, TB_FRAME_VOICED),
                   _("Voiced"));
}

static guint
frame_at(TbFrameStrip *self, double x)
{
    TbLane lane = lane_at(self, 0, 1, 1);
    double time_s = tb_lane_time_at(&lane, x);
    guint frame = 0;

    while (frame + 1 < self->cuts->len && start_s(self, frame + 1) <= time_s)
        frame++;
    return frame;
}

static void
on_drag_update(TbFrameStrip *self, double dx, double dy, GtkGestureDrag *drag)
{
    double x;

    if (self->cuts == NULL || self->cuts->len == 0 ||
        !gtk_gesture_drag_get_start_point(drag, &x, NULL))
        return;

    guint first = frame_at(self, MIN(x, x + dx));
    guint end = fabs(dx) < MIN_DRAG_PIXELS ? self->cuts->len : frame_at(self, MAX(x, x + dx)) + 1;
    tb_frame_strip_set_range(self, (TbFrameRange){first, end});
}

static void
on_drag_end(TbFrameStrip *self, double dx, double dy, GtkGestureDrag *drag)
{
    on_drag_update(self, dx, dy, drag);
    g_signal_emit(self, chosen_signal, 0);
}

void
tb_frame_strip_show(TbFrameStrip *self, GArray *cuts, const TbAudio *sound)
{
    g_clear_pointer(&self->cuts, g_array_unref);
    g_clear_pointer(&self->sound, tb_audio_unref);
    self->cuts = g_array_ref(cuts);
    self->sound = tb_audio_ref(sound);
    tb_frame_strip_set_range(self, (TbFrameRange){0, cuts->len});
}

TbFrameRange
tb_frame_strip_get_range(TbFrameStrip *self)
{
    return self->range;
}

void
tb_frame_strip_set_range(TbFrameStrip *self, TbFrameRange range)
{
    self->range = range;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
tb_frame_strip_finalize(GObject *object)
{
    TbFrameStrip *self = TB_FRAME_STRIP(object);

    g_clear_pointer(&self->cuts, g_array_unref);
    g_clear_pointer(&self->sound, tb_audio_unref);
    G_OBJECT_CLASS(tb_frame_strip_parent_class)->finalize(object);
}

static void
tb_frame_strip_class_init(TbFrameStripClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = tb_frame_strip_finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
    chosen_signal = g_signal_new("chosen", TB_TYPE_FRAME_STRIP, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
tb_frame_strip_init(TbFrameStrip *self)
{
    GtkGesture *drag = gtk_gesture_drag_new();

    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    tb_style_watch(self, G_CALLBACK(gtk_widget_queue_draw));
}
