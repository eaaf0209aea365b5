#include "ui/hardware/analyser.h"

#include "ui/common/style.h"
#include "ui/common/time-view.h"
#include "ui/common/widgets.h"
#include "ui/hardware/mark-list.h"

#include <glib/gi18n.h>

#define MIN_SPAN_S 20e-6
#define DEFAULT_SPAN_S 10e-3
#define REVEAL_SHARE 0.75
#define SNAP_PIXELS 4
#define RIGHT_MARGIN 6
#define LOG_INTERVAL_US (G_USEC_PER_SEC / 4)

struct _TbAnalyser {
    AdwBin parent_instance;

    GtkDrawingArea *diagram;
    GtkAdjustment *view; /* in seconds */
    GtkLabel *cursor_label;
    GtkWidget *log;
    GtkSingleSelection *selection;
    TbMarkList *marks;

    const TbTrace *trace;
    TbDescribeMarkFunc describe;
    guint64 cursor;
    double pointer_x;
    gint64 log_due_us;
    gboolean is_syncing_log;
};

G_DEFINE_FINAL_TYPE(TbAnalyser, tb_analyser, ADW_TYPE_BIN)

static guint cursor_moved_signal;

static double
to_seconds(TbAnalyser *self, guint64 time)
{
    return (double)MIN(time, tb_trace_end(self->trace)) / tb_trace_clock_hz(self->trace);
}

static guint64
to_ticks(TbAnalyser *self, double time_s)
{
    guint64 time = llround(MAX(time_s, 0) * tb_trace_clock_hz(self->trace));

    return CLAMP(time, tb_trace_start(self->trace), tb_trace_end(self->trace));
}

static TbLane
get_lane(TbAnalyser *self)
{
    GtkWidget *diagram = GTK_WIDGET(self->diagram);

    return (TbLane){
        .x = TB_DIAGRAM_GUTTER,
        .width = MAX(gtk_widget_get_width(diagram) - TB_DIAGRAM_GUTTER - RIGHT_MARGIN, 1),
        .height = gtk_widget_get_height(diagram),
        .time = tb_time_view_get_span(self->view),
    };
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    TbAnalyser *self = data;
    g_auto(TbCanvas) canvas = tb_canvas_begin(cr, tb_style_is_dark());
    TbLane lane = get_lane(self);

    if (self->trace == NULL)
        return;
    tb_timing_diagram_paint(&canvas, &lane, self->trace, self->describe, self->cursor);
    if (tb_trace_end(self->trace) == 0)
        tb_canvas_text(&canvas, canvas.palette->dim_text, lane.x + lane.width / 2, lane.height / 2,
                       TB_ALIGN_CENTRE, _("Speak an entry or click a bit to see the signals."));

    double cursor_s = to_seconds(self, self->cursor);
    if (cursor_s >= lane.time.start_s && cursor_s <= lane.time.end_s)
        tb_lane_fill_span(&canvas, &lane, (TbSpan){cursor_s, cursor_s},
                          self->cursor == TB_TIME_NOW ? canvas.palette->dim_text
                                                      : canvas.palette->playhead);
}

void
tb_analyser_show_span(TbAnalyser *self, TbSpan span)
{
    if (self->trace == NULL)
        return;

    double length_s = MAX(span.end_s - span.start_s, MIN_SPAN_S);
    double first_s = to_seconds(self, tb_trace_start(self->trace));
    double last_s = to_seconds(self, TB_TIME_NOW);
    double start_s = CLAMP(span.start_s, first_s, last_s);

    tb_time_view_set_span(self->view, (TbSpan){start_s, start_s + length_s},
                          (TbSpan){first_s, MAX(last_s, start_s + length_s)});
    gtk_widget_queue_draw(GTK_WIDGET(self->diagram));
}

static void
scroll_to(TbAnalyser *self, double start_s)
{
    tb_analyser_show_span(self,
                          (TbSpan){start_s, start_s + gtk_adjustment_get_page_size(self->view)});
}

void
tb_analyser_reveal_cursor(TbAnalyser *self)
{
    if (self->trace == NULL)
        return;

    TbSpan view = get_lane(self).time;
    double cursor_s = to_seconds(self, self->cursor);

    if (cursor_s < view.start_s || cursor_s > view.end_s)
        scroll_to(self, cursor_s - (view.end_s - view.start_s) * REVEAL_SHARE);
}

static void
zoom(TbAnalyser *self, double factor, double fixed_s)
{
    double longest_s = MAX(MAX(2 * to_seconds(self, TB_TIME_NOW), DEFAULT_SPAN_S),
                           gtk_adjustment_get_page_size(self->view));

    tb_analyser_show_span(self,
                          tb_time_view_zoom(self->view, factor, fixed_s, MIN_SPAN_S, longest_s));
}

/* Selects the last mark at or before the cursor; none while the cursor follows the machine. */
static void
sync_log(TbAnalyser *self)
{
    gsize count = tb_changes_count_until(tb_trace_marks(self->trace), self->cursor);
    gboolean selects = count > 0 && self->cursor != TB_TIME_NOW;

    self->is_syncing_log = TRUE;
    gboolean has_grown = tb_mark_list_update(self->marks);
    gtk_single_selection_set_selected(self->selection,
                                      selects ? count - 1 : GTK_INVALID_LIST_POSITION);
    if (selects || (has_grown && count > 0))
        tb_list_scroll_to(self->log, count - 1);
    self->is_syncing_log = FALSE;
    self->log_due_us = g_get_monotonic_time() + LOG_INTERVAL_US;
}

static void
show_cursor(TbAnalyser *self)
{
    gboolean is_now = self->cursor == TB_TIME_NOW;
    g_autofree char *text = g_strdup_printf("%.6f s", to_seconds(self, self->cursor));

    gtk_label_set_text(self->cursor_label, text);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "analyser.now", !is_now);
    gtk_widget_queue_draw(GTK_WIDGET(self->diagram));
}

guint64
tb_analyser_get_cursor(TbAnalyser *self)
{
    return self->cursor;
}

void
tb_analyser_set_cursor(TbAnalyser *self, guint64 time)
{
    if (self->trace == NULL || time == self->cursor)
        return;
    self->cursor = time;
    show_cursor(self);
    sync_log(self);
    g_signal_emit(self, cursor_moved_signal, 0);
}

void
tb_analyser_update(TbAnalyser *self, gboolean is_running)
{
    if (self->trace == NULL)
        return;
    scroll_to(self, gtk_adjustment_get_value(self->view));
    show_cursor(self);
    if (!is_running || g_get_monotonic_time() >= self->log_due_us)
        sync_log(self);
}

void
tb_analyser_set_trace(TbAnalyser *self, const TbTrace *trace, TbDescribeMarkFunc describe)
{
    self->trace = trace;
    self->describe = describe;
    self->cursor = TB_TIME_NOW;

    self->is_syncing_log = TRUE;
    tb_mark_list_set_trace(self->marks, trace, describe);
    self->is_syncing_log = FALSE;

    gtk_widget_set_visible(GTK_WIDGET(self), trace != NULL);
    if (trace == NULL)
        return;
    gtk_drawing_area_set_content_height(self->diagram, tb_timing_diagram_min_height(trace));
    tb_analyser_show_span(self, (TbSpan){0, MAX(to_seconds(self, TB_TIME_NOW), DEFAULT_SPAN_S)});
    show_cursor(self);
}

static void
move_to_mark(TbAnalyser *self, gsize index)
{
    TbChanges marks = tb_trace_marks(self->trace);

    if (index < marks.n_items) {
        tb_analyser_set_cursor(self, marks.items[index].time);
        tb_analyser_reveal_cursor(self);
    }
}

static void
on_log_selected(TbAnalyser *self)
{
    if (!self->is_syncing_log && self->trace != NULL)
        move_to_mark(self, gtk_single_selection_get_selected(self->selection));
}

static void
on_drag(TbAnalyser *self, double offset_x, double offset_y, GtkGesture *gesture)
{
    TbLane lane = get_lane(self);
    TbChanges marks = tb_trace_marks(self->trace);
    double x;

    if (!gtk_gesture_get_point(gesture, NULL, &x, NULL))
        return;
    x = CLAMP(x, lane.x, lane.x + lane.width);

    guint64 time = to_ticks(self, tb_lane_time_at(&lane, x));
    gsize next = tb_changes_count_until(marks, time);
    double nearest = SNAP_PIXELS;
    for (gsize i = MAX(next, 1) - 1; i <= next && i < marks.n_items; i++) {
        double distance = fabs(tb_lane_x(&lane, to_seconds(self, marks.items[i].time)) - x);

        if (distance < nearest) {
            nearest = distance;
            time = marks.items[i].time;
        }
    }
    gtk_widget_grab_focus(GTK_WIDGET(self->diagram));
    tb_analyser_set_cursor(self, time);
}

static void
on_motion(TbAnalyser *self, double x, double y)
{
    self->pointer_x = x;
}

static gboolean
on_scroll(TbAnalyser *self, double across, double down, GtkEventControllerScroll *wheel)
{
    double factor = tb_time_view_turn_wheel(self->view, wheel, across, down);
    TbLane lane = get_lane(self);

    zoom(self, factor, tb_lane_time_at(&lane, MAX(self->pointer_x, lane.x)));
    return GDK_EVENT_STOP;
}

static void
act_zoom(GtkWidget *widget, const char *name, GVariant *parameter)
{
    TbAnalyser *self = TB_ANALYSER(widget);
    TbSpan view = get_lane(self).time;
    double cursor_s = to_seconds(self, self->cursor);
    gboolean is_in_sight = cursor_s >= view.start_s && cursor_s <= view.end_s;

    zoom(self, g_str_has_suffix(name, "in") ? TB_ZOOM_STEP : 1 / TB_ZOOM_STEP,
         is_in_sight && self->cursor != TB_TIME_NOW ? cursor_s : view.start_s);
}

static void
act_fit(GtkWidget *widget, const char *name, GVariant *parameter)
{
    TbAnalyser *self = TB_ANALYSER(widget);

    tb_analyser_show_span(self, (TbSpan){to_seconds(self, tb_trace_start(self->trace)),
                                         to_seconds(self, TB_TIME_NOW)});
}

static void
act_move(GtkWidget *widget, const char *name, GVariant *parameter)
{
    TbAnalyser *self = TB_ANALYSER(widget);
    TbChanges marks = tb_trace_marks(self->trace);

    if (g_str_has_suffix(name, "next"))
        move_to_mark(self, tb_changes_count_until(marks, self->cursor));
    else if (self->cursor > 0)
        move_to_mark(self, tb_changes_count_until(marks, self->cursor - 1) - 1);
}

static void
act_now(GtkWidget *widget, const char *name, GVariant *parameter)
{
    tb_analyser_set_cursor(TB_ANALYSER(widget), TB_TIME_NOW);
    tb_analyser_reveal_cursor(TB_ANALYSER(widget));
}

static void
tb_analyser_dispose(GObject *object)
{
    TbAnalyser *self = TB_ANALYSER(object);

    if (self->trace != NULL)
        tb_analyser_set_trace(self, NULL, NULL);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_ANALYSER);
    G_OBJECT_CLASS(tb_analyser_parent_class)->dispose(object);
}

static void
tb_analyser_class_init(TbAnalyserClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_analyser_dispose;
    cursor_moved_signal = g_signal_new("cursor-moved", TB_TYPE_ANALYSER, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 0);

    gtk_widget_class_install_action(widget_class, "analyser.zoom-in", NULL, act_zoom);
    gtk_widget_class_install_action(widget_class, "analyser.zoom-out", NULL, act_zoom);
    gtk_widget_class_install_action(widget_class, "analyser.fit", NULL, act_fit);
    gtk_widget_class_install_action(widget_class, "analyser.previous", NULL, act_move);
    gtk_widget_class_install_action(widget_class, "analyser.next", NULL, act_move);
    gtk_widget_class_install_action(widget_class, "analyser.now", NULL, act_now);

    g_type_ensure(TB_TYPE_MARK_LIST);
    gtk_widget_class_set_css_name(widget_class, "analyser");
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/hardware/analyser.ui");
    gtk_widget_class_bind_template_child(widget_class, TbAnalyser, diagram);
    gtk_widget_class_bind_template_child(widget_class, TbAnalyser, view);
    gtk_widget_class_bind_template_child(widget_class, TbAnalyser, cursor_label);
    gtk_widget_class_bind_template_child(widget_class, TbAnalyser, log);
    gtk_widget_class_bind_template_child(widget_class, TbAnalyser, selection);
    gtk_widget_class_bind_template_child(widget_class, TbAnalyser, marks);
    gtk_widget_class_bind_template_callback(widget_class, on_log_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_drag);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_scroll);
    gtk_widget_class_bind_template_callback(widget_class, gtk_widget_queue_draw);
}

static void
tb_analyser_init(TbAnalyser *self)
{
    self->cursor = TB_TIME_NOW;
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->diagram, draw, self, NULL);
    tb_style_watch(self->diagram, G_CALLBACK(gtk_widget_queue_draw));
}
