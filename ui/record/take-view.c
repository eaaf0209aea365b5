#include "ui/record/take-view.h"

#include "ui/common/style.h"
#include "ui/common/time-view.h"
#include "ui/record/take-plot.h"

#define LEAST_VISIBLE_S 0.005
#define LEAST_KEPT_S 0.01
#define CURSOR_STEP 0.01
#define GRAB_PIXELS 8

typedef enum {
    HANDLE_NONE,
    HANDLE_START,
    HANDLE_END,
} Handle;

struct _TbTakeView {
    AdwBin parent_instance;

    GtkDrawingArea *area;
    GtkAdjustment *window; /* the visible time */
    GtkWidget *zoom_bar;

    TbTake *take;
    gconstpointer fitted_sound; /* only compared */
    char **names;
    gboolean coded_spectrum;
    TbAudio *recent;
    double recent_end_s;

    cairo_surface_t *picture; /* under the marks; NULL when it must be drawn again */
    double playhead_s;
    double cursor_s;
    double pointer_x;
    Handle dragged;
    TbSpan dragged_span;
};

G_DEFINE_FINAL_TYPE(TbTakeView, tb_take_view, ADW_TYPE_BIN)

static gboolean
shows_take(TbTakeView *self)
{
    return self->recent == NULL && self->take->sound != NULL;
}

static TbTakeLanes
lay_out(TbTakeView *self)
{
    TbSpan time = tb_time_view_get_span(self->window);

    if (self->recent != NULL) {
        time.end_s = MAX(self->recent_end_s, TB_LIVE_VIEW_S);
        time.start_s = time.end_s - TB_LIVE_VIEW_S;
    }
    return tb_take_lanes(gtk_widget_get_width(GTK_WIDGET(self->area)),
                         gtk_widget_get_height(GTK_WIDGET(self->area)), time, self->recent == NULL);
}

static double
time_at(TbTakeView *self, double x)
{
    TbTakeLanes lanes = lay_out(self);
    double time_s = tb_lane_time_at(&lanes.source, x);

    return CLAMP(time_s, 0, tb_audio_seconds(self->take->sound));
}

static void
redraw(TbTakeView *self)
{
    g_clear_pointer(&self->picture, cairo_surface_destroy);
    if (self->area != NULL)
        gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static cairo_surface_t *
draw_picture(TbTakeView *self, const TbTakeLanes *lanes, int width, int height, gboolean dark)
{
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    cairo_surface_t *picture =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, width * scale, height * scale);

    cairo_surface_set_device_scale(picture, scale, scale);

    cairo_t *cr = cairo_create(picture);
    TbCanvas canvas = tb_canvas_begin(cr, dark);
    tb_canvas_fill(&canvas, canvas.palette->background, 0, 0, width, height);
    if (self->recent != NULL)
        tb_plot_live_sound(&canvas, lanes, self->recent,
                           self->recent_end_s - tb_audio_seconds(self->recent));
    else if (self->take->sound != NULL)
        tb_plot_take(&canvas, lanes, self->take, self->coded_spectrum);
    tb_canvas_end(&canvas);
    cairo_destroy(cr);
    return picture;
}

static void
draw_line_at(const TbCanvas *canvas, const TbTakeLanes *lanes, double time_s, TbColor color)
{
    if (time_s >= lanes->source.time.start_s && time_s <= lanes->source.time.end_s)
        tb_canvas_fill(canvas, color, round(tb_lane_x(&lanes->source, time_s)), lanes->source.y, 1,
                       lanes->spectrum.y + lanes->spectrum.height - lanes->source.y);
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    TbTakeView *self = data;
    gboolean dark = tb_style_is_dark();
    TbTakeLanes lanes = lay_out(self);

    if (self->picture == NULL)
        self->picture = draw_picture(self, &lanes, width, height, dark);
    cairo_set_source_surface(cr, self->picture, 0, 0);
    cairo_paint(cr);
    if (!shows_take(self))
        return;

    g_auto(TbCanvas) canvas = tb_canvas_begin(cr, dark);
    TbSpan kept =
        self->dragged != HANDLE_NONE ? self->dragged_span : tb_take_get_kept_span(self->take);
    tb_plot_take_marks(&canvas, &lanes, self->take, kept, (const char *const *)self->names);
    draw_line_at(&canvas, &lanes, self->cursor_s, canvas.palette->accent);
    draw_line_at(&canvas, &lanes, self->playhead_s, canvas.palette->playhead);
}

static void
show_span(TbTakeView *self, TbSpan span)
{
    tb_time_view_set_span(self->window, span, (TbSpan){0, tb_audio_seconds(self->take->sound)});
    redraw(self);
}

static void
show_whole(TbTakeView *self)
{
    show_span(self, (TbSpan){0, MAX(tb_audio_seconds(self->take->sound), LEAST_VISIBLE_S)});
}

static void
zoom(TbTakeView *self, double factor, double fixed_s)
{
    show_span(self, tb_time_view_zoom(self->window, factor, fixed_s, LEAST_VISIBLE_S,
                                      tb_audio_seconds(self->take->sound)));
}

static void
zoom_by_steps(GtkWidget *widget, const char *action, GVariant *steps)
{
    TbTakeView *self = TB_TAKE_VIEW(widget);
    TbSpan view = tb_time_view_get_span(self->window);
    gboolean sees_cursor = self->cursor_s >= view.start_s && self->cursor_s <= view.end_s;

    if (shows_take(self))
        zoom(self, pow(TB_ZOOM_STEP, g_variant_get_int32(steps)),
             sees_cursor ? self->cursor_s : (view.start_s + view.end_s) / 2);
}

static void
zoom_to_fit(GtkWidget *widget, const char *action, GVariant *parameter)
{
    if (shows_take(TB_TAKE_VIEW(widget)))
        show_whole(TB_TAKE_VIEW(widget));
}

static void
move_cursor(GtkWidget *widget, const char *action, GVariant *steps)
{
    TbTakeView *self = TB_TAKE_VIEW(widget);

    if (!shows_take(self))
        return;

    double time_s =
        (self->cursor_s >= 0 ? self->cursor_s : tb_take_view_get_cursor_s(self)) +
        g_variant_get_int32(steps) * CURSOR_STEP * gtk_adjustment_get_page_size(self->window);
    self->cursor_s = CLAMP(time_s, 0, tb_audio_seconds(self->take->sound));
    gtk_adjustment_clamp_page(self->window, self->cursor_s, self->cursor_s);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static TbSpan
move_handle(TbSpan span, Handle handle, double time_s)
{
    if (handle == HANDLE_START)
        span.start_s = MAX(MIN(time_s, span.end_s - LEAST_KEPT_S), 0);
    else
        span.end_s = MAX(time_s, span.start_s + LEAST_KEPT_S);
    return span;
}

static void
trim_to_cursor(GtkWidget *widget, const char *action, GVariant *handle)
{
    TbTakeView *self = TB_TAKE_VIEW(widget);

    if (shows_take(self) && self->cursor_s >= 0)
        tb_take_set_kept_span(self->take, move_handle(tb_take_get_kept_span(self->take),
                                                      g_variant_get_int32(handle), self->cursor_s));
}

static Handle
find_handle(TbTakeView *self, double x)
{
    if (!shows_take(self))
        return HANDLE_NONE;

    TbTakeLanes lanes = lay_out(self);
    TbSpan kept = tb_take_get_kept_span(self->take);
    double to_start = fabs(x - tb_lane_x(&lanes.source, kept.start_s));
    double to_end = fabs(x - tb_lane_x(&lanes.source, kept.end_s));

    if (MIN(to_start, to_end) > GRAB_PIXELS)
        return HANDLE_NONE;
    return to_start < to_end ? HANDLE_START : HANDLE_END;
}

static void
on_motion(TbTakeView *self, double x, double y)
{
    gboolean can_drag = self->dragged != HANDLE_NONE || find_handle(self, x) != HANDLE_NONE;

    self->pointer_x = x;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->area), can_drag ? "col-resize" : NULL);
}

static void
on_drag_begin(TbTakeView *self, double x, double y)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->area));
    if (!shows_take(self))
        return;
    self->dragged = find_handle(self, x);
    self->dragged_span = tb_take_get_kept_span(self->take);
    self->cursor_s = self->dragged == HANDLE_NONE ? time_at(self, x) : -1;
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void
on_drag_update(TbTakeView *self, double dx, double dy, GtkGestureDrag *gesture)
{
    double start_x;

    if (self->dragged == HANDLE_NONE || !shows_take(self))
        return;
    gtk_gesture_drag_get_start_point(gesture, &start_x, NULL);
    self->dragged_span =
        move_handle(self->dragged_span, self->dragged, time_at(self, start_x + dx));
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void
on_drag_end(TbTakeView *self, double dx)
{
    gboolean has_moved = self->dragged != HANDLE_NONE && dx != 0 && shows_take(self);

    self->dragged = HANDLE_NONE;
    if (has_moved)
        tb_take_set_kept_span(self->take, self->dragged_span);
}

static gboolean
on_scroll(TbTakeView *self, double across, double down, GtkEventControllerScroll *wheel)
{
    if (!shows_take(self))
        return GDK_EVENT_PROPAGATE;

    double factor = tb_time_view_turn_wheel(self->window, wheel, across, down);
    zoom(self, factor, time_at(self, self->pointer_x));
    return GDK_EVENT_STOP;
}

static void
on_take_changed(TbTakeView *self)
{
    if (self->take->sound != self->fitted_sound && self->take->sound != NULL) {
        self->cursor_s = -1;
        show_whole(self);
    }
    self->fitted_sound = self->take->sound;
    redraw(self);
}

void
tb_take_view_set_take(TbTakeView *self, TbTake *take)
{
    self->take = g_object_ref(take);
    g_signal_connect_object(take, "changed", G_CALLBACK(on_take_changed), self, G_CONNECT_SWAPPED);
}

void
tb_take_view_show_live(TbTakeView *self, const TbAudio *recent, double end_s)
{
    g_clear_pointer(&self->recent, tb_audio_unref);
    self->recent = recent != NULL ? tb_audio_ref(recent) : NULL;
    self->recent_end_s = end_s;
    gtk_widget_set_visible(self->zoom_bar, recent == NULL);
    redraw(self);
}

void
tb_take_view_set_names(TbTakeView *self, char **names)
{
    g_strfreev(self->names);
    self->names = names;
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

void
tb_take_view_set_coded_spectrum(TbTakeView *self, gboolean coded_spectrum)
{
    self->coded_spectrum = coded_spectrum;
    redraw(self);
}

void
tb_take_view_set_playhead(TbTakeView *self, double time_s)
{
    double start_s = gtk_adjustment_get_value(self->window);

    if (time_s >= 0 &&
        (time_s < start_s || time_s > start_s + gtk_adjustment_get_page_size(self->window)))
        gtk_adjustment_set_value(self->window, time_s);
    self->playhead_s = time_s;
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

double
tb_take_view_get_cursor_s(TbTakeView *self)
{
    TbSpan kept = tb_take_get_kept_span(self->take);

    return self->cursor_s > kept.start_s && self->cursor_s < kept.end_s ? self->cursor_s
                                                                        : kept.start_s;
}

static void
tb_take_view_dispose(GObject *object)
{
    TbTakeView *self = TB_TAKE_VIEW(object);

    adw_bin_set_child(ADW_BIN(self), NULL);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_TAKE_VIEW);
    g_clear_object(&self->take);
    g_clear_pointer(&self->names, g_strfreev);
    g_clear_pointer(&self->recent, tb_audio_unref);
    g_clear_pointer(&self->picture, cairo_surface_destroy);
    G_OBJECT_CLASS(tb_take_view_parent_class)->dispose(object);
}

static void
install_actions(GtkWidgetClass *widget_class)
{
    static const struct {
        const char *action;
        int argument;
        guint key;
    } keys[] = {
        {"view.zoom", 1, GDK_KEY_plus},
        {"view.zoom", 1, GDK_KEY_equal},
        {"view.zoom", -1, GDK_KEY_minus},
        {"view.move-cursor", -1, GDK_KEY_Left},
        {"view.move-cursor", 1, GDK_KEY_Right},
        {"view.trim-to-cursor", HANDLE_START, GDK_KEY_bracketleft},
        {"view.trim-to-cursor", HANDLE_END, GDK_KEY_bracketright},
    };

    gtk_widget_class_install_action(widget_class, "view.zoom", "i", zoom_by_steps);
    gtk_widget_class_install_action(widget_class, "view.zoom-to-fit", NULL, zoom_to_fit);
    gtk_widget_class_install_action(widget_class, "view.move-cursor", "i", move_cursor);
    gtk_widget_class_install_action(widget_class, "view.trim-to-cursor", "i", trim_to_cursor);
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        gtk_widget_class_add_binding_action(widget_class, keys[i].key, 0, keys[i].action, "i",
                                            keys[i].argument);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_0, 0, "view.zoom-to-fit", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_space, 0, "take.play", NULL);
}

static void
tb_take_view_class_init(TbTakeViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_take_view_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/record/take-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TbTakeView, area);
    gtk_widget_class_bind_template_child(widget_class, TbTakeView, window);
    gtk_widget_class_bind_template_child(widget_class, TbTakeView, zoom_bar);
    gtk_widget_class_bind_template_callback(widget_class, redraw);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_update);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
    gtk_widget_class_bind_template_callback(widget_class, on_scroll);
    install_actions(widget_class);
}

static void
tb_take_view_init(TbTakeView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->playhead_s = self->cursor_s = -1;
    self->coded_spectrum = TRUE;
    gtk_drawing_area_set_draw_func(self->area, draw, self, NULL);
    tb_style_watch(self, G_CALLBACK(redraw));
}
