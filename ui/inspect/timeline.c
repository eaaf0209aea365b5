#include "ui/inspect/timeline-private.h"

#include "ui/common/style.h"
#include "ui/common/time-view.h"

#include <glib/gi18n.h>

#define MIN_WIDTH 240
#define MIN_HEIGHT 220
#define SHORTEST_LPC_VIEW_S 0.004
#define SHORTEST_CVSD_VIEW_BITS 24
#define REVEAL_MARGIN 0.05
#define SELECTION_TINT 0.2
#define FOCUS_TINT 0.1
#define PLAYHEAD_WIDTH 2
#define RULER_BAR_HEIGHT 3

G_DEFINE_FINAL_TYPE(TbTimeline, tb_timeline, GTK_TYPE_WIDGET)

enum {
    PROP_PENCIL = 1,
};

static const TbSubject *
subject_of(TbTimeline *self)
{
    return self->inspection != NULL ? tb_inspection_get_subject(self->inspection) : NULL;
}

static void
invalidate(TbTimeline *self)
{
    g_clear_object(&self->picture);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

TbSpan
tb_timeline_get_view(TbTimeline *self)
{
    return tb_time_view_get_span(self->adjustment);
}

static double
shortest_view_s(const TbSubject *subject)
{
    return tb_subject_is_lpc(subject)
               ? SHORTEST_LPC_VIEW_S
               : SHORTEST_CVSD_VIEW_BITS / tb_cvsd_bit_rate_hz(&subject->entry->coding.cvsd);
}

void
tb_timeline_show(TbTimeline *self, TbSpan view)
{
    const TbSubject *subject = subject_of(self);

    if (subject == NULL)
        return;

    double length_s =
        MAX(MIN(view.end_s - view.start_s, subject->seconds), shortest_view_s(subject));
    tb_time_view_set_span(self->adjustment, (TbSpan){view.start_s, view.start_s + length_s},
                          (TbSpan){0, subject->seconds});
}

void
tb_timeline_zoom_about(TbTimeline *self, double factor, double time_s)
{
    const TbSubject *subject = subject_of(self);

    if (subject != NULL)
        tb_timeline_show(self, tb_time_view_zoom(self->adjustment, factor, time_s,
                                                 shortest_view_s(subject), subject->seconds));
}

void
tb_timeline_zoom(TbTimeline *self, double factor)
{
    TbSpan view = tb_timeline_get_view(self);
    TbSpan range = tb_workbench_get_range(tb_inspection_get_workbench(self->inspection));
    double middle_s = (range.start_s + range.end_s) / 2;
    gboolean is_in_view = middle_s > view.start_s && middle_s < view.end_s;

    tb_timeline_zoom_about(self, factor, is_in_view ? middle_s : (view.start_s + view.end_s) / 2);
}

void
tb_timeline_reveal(TbTimeline *self, double time_s)
{
    double margin_s = REVEAL_MARGIN * gtk_adjustment_get_page_size(self->adjustment);

    gtk_adjustment_clamp_page(self->adjustment, time_s - margin_s, time_s + margin_s);
}

TbPlotLayout
tb_timeline_lay_out(TbTimeline *self)
{
    return tb_plot_lay_out(subject_of(self), &self->options, tb_timeline_get_view(self),
                           gtk_widget_get_width(GTK_WIDGET(self)),
                           gtk_widget_get_height(GTK_WIDGET(self)));
}

static GdkTexture *
draw_picture(TbTimeline *self, const TbPlotLayout *layout, int width, int height, int scale)
{
    int stride = cairo_format_stride_for_width(CAIRO_FORMAT_ARGB32, width * scale);
    gsize n_bytes = (gsize)stride * height * scale;
    guint8 *pixels = g_malloc(n_bytes);
    cairo_surface_t *image = cairo_image_surface_create_for_data(
        pixels, CAIRO_FORMAT_ARGB32, width * scale, height * scale, stride);

    cairo_surface_set_device_scale(image, scale, scale);

    cairo_t *cr = cairo_create(image);
    tb_plot_draw(cr, subject_of(self), &self->options, layout);
    cairo_destroy(cr);
    cairo_surface_destroy(image);

    g_autoptr(GBytes) bytes = g_bytes_new_take(pixels, n_bytes);
    return gdk_memory_texture_new(width * scale, height * scale, GDK_MEMORY_DEFAULT, bytes, stride);
}

/* Fills between two times, at least `least_width` wide. */
static void
append_span(GtkSnapshot *snapshot, const TbLane *area, TbSpan span, double least_width,
            TbColor color)
{
    double left = round(tb_lane_x(area, span.start_s));
    double right = MAX(round(tb_lane_x(area, span.end_s)), left + least_width);

    left = MAX(left, area->x);
    right = MIN(right, area->x + area->width + 1);
    if (left < right)
        gtk_snapshot_append_color(snapshot,
                                  &(GdkRGBA){color.red, color.green, color.blue, color.alpha},
                                  &GRAPHENE_RECT_INIT(left, area->y, right - left, area->height));
}

static void
append_marks(TbTimeline *self, GtkSnapshot *snapshot, const TbLane *ruler)
{
    const TbPalette *palette = tb_palette_get(self->options.dark);
    const TbSubject *subject = subject_of(self);
    TbSpan range = tb_workbench_get_range(tb_inspection_get_workbench(self->inspection));
    TbFrameRange focus = tb_inspection_get_focus(self->inspection);
    TbSpan focused = {tb_subject_time_of(subject, focus.first),
                      tb_subject_time_of(subject, focus.end)};
    TbLane lanes = *ruler;
    TbLane bar = *ruler;

    bar.y = ruler->height - RULER_BAR_HEIGHT;
    bar.height = RULER_BAR_HEIGHT;
    lanes.y = bar.y;
    lanes.height = gtk_widget_get_height(GTK_WIDGET(self)) - lanes.y;

    if (range.start_s < range.end_s) {
        append_span(snapshot, &lanes, range, 1, tb_color_fade(palette->accent, SELECTION_TINT));
        append_span(snapshot, &bar, range, 1, palette->accent);
        append_span(snapshot, &lanes, (TbSpan){range.end_s, range.end_s}, 1, palette->accent);
    } else {
        append_span(snapshot, &lanes, focused, 0, tb_color_fade(palette->accent, FOCUS_TINT));
    }
    append_span(snapshot, &lanes, (TbSpan){range.start_s, range.start_s}, 1, palette->accent);
    if (self->playhead_s >= 0)
        append_span(snapshot, &lanes, (TbSpan){self->playhead_s, self->playhead_s}, PLAYHEAD_WIDTH,
                    palette->playhead);
    if (gtk_widget_has_visible_focus(GTK_WIDGET(self)))
        gtk_snapshot_append_color(
            snapshot,
            &(GdkRGBA){palette->accent.red, palette->accent.green, palette->accent.blue, 1},
            &GRAPHENE_RECT_INIT(0, 0, RULER_BAR_HEIGHT, lanes.y + lanes.height));
}

static void
tb_timeline_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TbTimeline *self = TB_TIMELINE(widget);
    int width = gtk_widget_get_width(widget);
    int height = gtk_widget_get_height(widget);
    int scale = gtk_widget_get_scale_factor(widget);

    if (subject_of(self) == NULL || width == 0 || height == 0)
        return;

    TbPlotLayout layout = tb_timeline_lay_out(self);
    if (self->picture == NULL || gdk_texture_get_width(self->picture) != width * scale ||
        gdk_texture_get_height(self->picture) != height * scale) {
        g_clear_object(&self->picture);
        self->picture = draw_picture(self, &layout, width, height, scale);
    }
    gtk_snapshot_append_texture(snapshot, self->picture, &GRAPHENE_RECT_INIT(0, 0, width, height));
    append_marks(self, snapshot, &layout.lanes[TB_LANE_RULER]);
}

static gboolean
follow_playhead(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TbTimeline *self = TB_TIMELINE(widget);
    TbWorkbench *workbench = tb_inspection_get_workbench(self->inspection);
    TbSpan view = tb_timeline_get_view(self);
    double before_s = self->playhead_s;

    self->playhead_s = tb_workbench_get_playhead(workbench, NULL);
    if (self->playhead_s != before_s)
        gtk_widget_queue_draw(widget);

    /* The view turns a page as the playhead leaves it, unless pages would be a blur. */
    if (before_s >= view.start_s && before_s <= view.end_s && self->playhead_s > view.end_s &&
        view.end_s - view.start_s > 1 && self->drag.kind == TB_DRAG_NONE)
        gtk_adjustment_set_value(self->adjustment, self->playhead_s);
    return G_SOURCE_CONTINUE;
}

static void
update_tick(TbTimeline *self)
{
    gboolean playing = tb_workbench_is_playing(tb_inspection_get_workbench(self->inspection)) &&
                       subject_of(self) != NULL;

    if (playing && self->tick == 0) {
        self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), follow_playhead, NULL, NULL);
    } else if (!playing && self->tick != 0) {
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->tick);
        self->tick = 0;
        self->playhead_s = -1;
        gtk_widget_queue_draw(GTK_WIDGET(self));
    }
}

static void
on_subject_changed(TbTimeline *self)
{
    const TbSubject *subject = subject_of(self);

    if (subject != NULL) {
        gboolean was_zoomed = gtk_adjustment_get_page_size(self->adjustment) <
                              gtk_adjustment_get_upper(self->adjustment);

        tb_timeline_show(self, was_zoomed && subject->entry->id == self->entry_id
                                   ? tb_timeline_get_view(self)
                                   : (TbSpan){0, INFINITY});
        self->entry_id = subject->entry->id;
    }
    update_tick(self);
    invalidate(self);
}

static void
on_selection_changed(TbTimeline *self)
{
    TbSpan range = tb_workbench_get_range(tb_inspection_get_workbench(self->inspection));
    TbSpan view = tb_timeline_get_view(self);

    if (self->drag.kind == TB_DRAG_NONE &&
        (range.end_s < view.start_s || range.start_s > view.end_s))
        tb_timeline_reveal(self, range.start_s);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
on_style_changed(TbTimeline *self)
{
    self->options.dark = tb_style_is_dark();
    invalidate(self);
}

void
tb_timeline_set_options(TbTimeline *self, const TbPlotOptions *options)
{
    self->options = *options;
    on_style_changed(self);
}

const TbPlotOptions *
tb_timeline_get_options(TbTimeline *self)
{
    return &self->options;
}

GtkAdjustment *
tb_timeline_get_adjustment(TbTimeline *self)
{
    return self->adjustment;
}

void
tb_timeline_attach(TbTimeline *self, TbInspection *inspection)
{
    self->inspection = g_object_ref(inspection);
    g_signal_connect_object(inspection, "subject-changed", G_CALLBACK(on_subject_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(inspection, "selection-changed", G_CALLBACK(on_selection_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tb_inspection_get_workbench(inspection), "notify::playing",
                            G_CALLBACK(update_tick), self, G_CONNECT_SWAPPED);
}

static const char *
explain_lane(TbLaneId id)
{
    switch (id) {
    case TB_LANE_WAVEFORM:
        return _("Clipping flattens loud peaks; wrapping is an overflow that squeals");
    case TB_LANE_SOURCE:
    case TB_LANE_SPECTROGRAM:
        return _("Brighter is louder; formants are the resonances of the chip’s filter");
    case TB_LANE_PITCH:
    case TB_LANE_ENERGY:
        return _("Drag a mark to move it, or hold Ctrl to draw");
    case TB_LANE_FRAMES:
        return _("V is voiced, U is unvoiced and R repeats the filter; a real chip can start at a "
                 "triangle");
    case TB_LANE_INTEGRATOR:
        return _("Slope overload is where the sound moves too fast for the decoder to follow");
    case TB_LANE_STEP:
    case TB_LANE_BITS:
        return _("A coincidence is a run of equal bits, which makes the step grow");
    default:
        return NULL;
    }
}

/* Only the axes and titles have tooltips, which would otherwise hide the data. */
static gboolean
tb_timeline_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                          GtkTooltip *tooltip)
{
    TbTimeline *self = TB_TIMELINE(widget);

    if (subject_of(self) == NULL || by_keyboard)
        return FALSE;

    TbPlotLayout layout = tb_timeline_lay_out(self);
    for (TbLaneId id = TB_LANE_WAVEFORM; id < TB_N_LANES; id++) {
        const TbLane *lane = &layout.lanes[id];

        if (y >= lane->y && y < lane->y + lane->height &&
            (x < lane->x || y < lane->y + TB_TEXT_HEIGHT)) {
            gtk_tooltip_set_text(tooltip, explain_lane(id));
            return TRUE;
        }
    }
    return FALSE;
}

static void
tb_timeline_get_property(GObject *object, guint property, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, TB_TIMELINE(object)->pencil);
}

static void
tb_timeline_set_property(GObject *object, guint property, const GValue *value, GParamSpec *spec)
{
    TB_TIMELINE(object)->pencil = g_value_get_boolean(value);
}

static void
tb_timeline_finalize(GObject *object)
{
    TbTimeline *self = TB_TIMELINE(object);

    g_clear_object(&self->drag.entry);
    g_clear_object(&self->picture);
    g_clear_object(&self->inspection);
    g_object_unref(self->adjustment);
    G_OBJECT_CLASS(tb_timeline_parent_class)->finalize(object);
}

static void
tb_timeline_class_init(TbTimelineClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    object_class->get_property = tb_timeline_get_property;
    object_class->set_property = tb_timeline_set_property;
    object_class->finalize = tb_timeline_finalize;
    widget_class->snapshot = tb_timeline_snapshot;
    widget_class->query_tooltip = tb_timeline_query_tooltip;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    g_object_class_install_property(
        object_class, PROP_PENCIL,
        g_param_spec_boolean("pencil", NULL, NULL, FALSE, G_PARAM_READWRITE));
}

static void
tb_timeline_init(TbTimeline *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    self->adjustment = g_object_ref_sink(gtk_adjustment_new(0, 0, 1, 0, 0, 1));
    self->playhead_s = -1;
    tb_timeline_set_options(self, &tb_plot_default_options);
    gtk_widget_set_size_request(widget, MIN_WIDTH, MIN_HEIGHT);
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_has_tooltip(widget, TRUE);
    g_signal_connect_object(self->adjustment, "changed", G_CALLBACK(invalidate), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->adjustment, "value-changed", G_CALLBACK(invalidate), self,
                            G_CONNECT_SWAPPED);
    tb_style_watch(self, G_CALLBACK(on_style_changed));
    g_signal_connect(self, "state-flags-changed", G_CALLBACK(gtk_widget_queue_draw), NULL);
    tb_timeline_init_input(self);
}
