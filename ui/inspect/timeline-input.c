/* The timeline's pointer and keys. */
#include "ui/inspect/timeline-private.h"

#include "core/lpc/edit/values.h"
#include "ui/common/time-view.h"

#define GRAB_PIXELS 6
#define CLICK_PIXELS 3           /* a shorter drag is a click */
#define KEY_PRESSES_PER_VIEW 200 /* at most */

static TbField
field_of(TbLaneId lane)
{
    return lane == TB_LANE_PITCH ? TB_FIELD_PITCH : TB_FIELD_ENERGY;
}

static guint
piece_at(const TbSubject *subject, const TbLane *lane, double x)
{
    return MIN(tb_subject_piece_at(subject, tb_lane_time_at(lane, x)),
               MAX(subject->n_pieces, 1) - 1);
}

/* The lanes show pitch in hertz, but energy as its index. */
static guint
index_at(const TbSubject *subject, const TbLane *lanes, TbLaneId id, double y)
{
    double value = tb_lane_value_at(&lanes[id], y);

    if (id == TB_LANE_PITCH)
        return tb_field_nearest(subject->entry->coding.lpc.chip, TB_FIELD_PITCH, value);
    return (guint)CLAMP(round(value), 0, TB_ENERGY_LOUDEST);
}

static gboolean
is_on_mark(const TbSubject *subject, const TbLane *lanes, TbLaneId id, double x, double y)
{
    const TbFrame *frame = tb_frames_at(subject->frames, piece_at(subject, &lanes[id], x));
    double value = id == TB_LANE_PITCH ? tb_field_value(subject->entry->coding.lpc.chip,
                                                        TB_FIELD_PITCH, frame->pitch)
                                       : frame->energy;

    return tb_frame_sounds(frame) && value > 0 &&
           fabs(tb_lane_y(&lanes[id], value) - y) <= GRAB_PIXELS;
}

/* What a drag from here would do. */
static TbDrag
plan_drag(TbTimeline *self, double x, double y, GdkModifierType modifiers)
{
    const TbSubject *subject = tb_inspection_get_subject(self->inspection);
    TbDrag drag = {.start_x = x, .start_y = y, .last_x = x, .last_y = y};

    if (subject == NULL || subject->n_pieces == 0)
        return drag;

    TbPlotLayout layout = tb_timeline_lay_out(self);
    drag.kind = TB_DRAG_SELECT;
    for (TbLaneId id = TB_LANE_PITCH; id <= TB_LANE_ENERGY; id++) {
        const TbLane *lane = &layout.lanes[id];

        if (x < lane->x || y < lane->y || y >= lane->y + lane->height || modifiers & GDK_SHIFT_MASK)
            continue;
        drag.lane = id;
        if (self->pencil || modifiers & GDK_CONTROL_MASK)
            drag.kind = TB_DRAG_DRAW;
        else if (is_on_mark(subject, layout.lanes, id, x, y))
            drag.kind = TB_DRAG_MOVE;
    }
    return drag;
}

static TbEntry *
edit_or_keep(TbEntry *entry, const TbEdit *edit, TbFrameRange range)
{
    TbEntry *edited = tb_entry_edit(entry, edit, &range, NULL);

    return edited != NULL ? edited : g_object_ref(entry);
}

static void
commit(TbTimeline *self, TbEntry *edited)
{
    TbWorkbench *workbench = tb_inspection_get_workbench(self->inspection);

    if (!g_bytes_equal(edited->data, tb_workbench_get_entry(workbench)->data))
        tb_workbench_replace_entry(workbench, edited, tb_edit_label(TB_EDIT_SET),
                                   self->drag.gesture);
}

static void
move_marks(TbTimeline *self, const TbSubject *subject, const TbLane *lanes, double y)
{
    const TbDrag *drag = &self->drag;
    double n_steps = (double)index_at(subject, lanes, drag->lane, y) -
                     index_at(subject, lanes, drag->lane, drag->start_y);
    TbEdit edit = {TB_EDIT_STEP, n_steps, field_of(drag->lane)};
    g_autoptr(TbEntry) edited = edit_or_keep(drag->entry, &edit, drag->range);

    commit(self, edited);
}

/* Follows a straight line from the pointer's last place, so that a quick stroke skips no frame. */
static void
draw_marks(TbTimeline *self, const TbSubject *subject, const TbLane *lanes, double x, double y)
{
    TbDrag *drag = &self->drag;
    const TbEntry *entry = tb_workbench_get_entry(tb_inspection_get_workbench(self->inspection));
    g_autoptr(GArray) frames = tb_stream_parse(entry->coding.lpc, entry->data);
    double from = piece_at(subject, &lanes[drag->lane], drag->last_x);
    double to = piece_at(subject, &lanes[drag->lane], x);
    TbFrameRange stroke = tb_frames_clamp(frames, (TbFrameRange){MIN(from, to), MAX(from, to) + 1});
    g_autofree guint8 *indices = g_new(guint8, stroke.end - stroke.first + 1);

    for (guint i = stroke.first; i < stroke.end; i++) {
        double share = from != to ? (i - from) / (to - from) : 1;

        indices[i - stroke.first] =
            index_at(subject, lanes, drag->lane, drag->last_y + share * (y - drag->last_y));
    }
    drag->range =
        (TbFrameRange){MIN(drag->range.first, stroke.first), MAX(drag->range.end, stroke.end)};
    if (tb_frames_draw(frames, entry->coding.lpc.chip, stroke, field_of(drag->lane), indices)) {
        g_autoptr(TbEntry) edited = tb_entry_copy(entry);

        tb_entry_set_frames(edited, frames);
        commit(self, edited);
    }
}

static void
on_drag_update(TbTimeline *self, double offset_x, double offset_y)
{
    const TbSubject *subject = tb_inspection_get_subject(self->inspection);
    TbDrag *drag = &self->drag;
    double x = drag->start_x + offset_x;
    double y = drag->start_y + offset_y;

    if (drag->kind == TB_DRAG_NONE || subject == NULL || subject->entry->id != drag->entry->id ||
        subject->n_pieces == 0 || subject->entry->coding.codec != drag->entry->coding.codec)
        return;

    TbPlotLayout layout = tb_timeline_lay_out(self);
    const TbLane *ruler = &layout.lanes[TB_LANE_RULER];
    if (drag->kind == TB_DRAG_DRAW) {
        draw_marks(self, subject, layout.lanes, x, y);
    } else if (drag->last_x == drag->start_x && drag->last_y == drag->start_y &&
               hypot(offset_x, offset_y) < CLICK_PIXELS) {
        return;
    } else if (drag->kind == TB_DRAG_MOVE) {
        move_marks(self, subject, layout.lanes, y);
    } else {
        guint piece = piece_at(subject, ruler, x);

        tb_inspection_select(self->inspection, (TbFrameRange){MIN(drag->range.first, piece),
                                                              MAX(drag->range.end, piece + 1)});
        if (x < ruler->x || x > ruler->x + ruler->width)
            tb_timeline_reveal(self, tb_lane_time_at(ruler, x));
    }
    drag->last_x = x;
    drag->last_y = y;
}

static void
on_drag_begin(TbTimeline *self, double x, double y, GtkEventController *gesture)
{
    GdkModifierType modifiers = gtk_event_controller_get_current_event_state(gesture);
    TbWorkbench *workbench = tb_inspection_get_workbench(self->inspection);
    TbFrameRange selection = tb_inspection_get_selection(self->inspection);
    TbDrag *drag = &self->drag;

    gtk_widget_grab_focus(GTK_WIDGET(self));
    g_clear_object(&drag->entry);
    *drag = plan_drag(self, x, y, modifiers);
    if (drag->kind == TB_DRAG_NONE)
        return;

    TbPlotLayout layout = tb_timeline_lay_out(self);
    guint piece = piece_at(tb_inspection_get_subject(self->inspection), layout.lanes, x);
    drag->entry = g_object_ref(tb_workbench_get_entry(workbench));
    drag->gesture = tb_document_begin_gesture(tb_workbench_get_document(workbench));
    drag->range = (TbFrameRange){piece, piece + 1};

    if (drag->kind == TB_DRAG_DRAW) {
        on_drag_update(self, 0, 0);
    } else if (drag->kind == TB_DRAG_MOVE && piece >= selection.first && piece < selection.end) {
        drag->range = selection;
    } else if (modifiers & GDK_SHIFT_MASK) {
        guint fixed = piece < selection.first ? selection.end : selection.first;

        drag->range = (TbFrameRange){fixed, fixed};
        tb_inspection_select(self->inspection,
                             (TbFrameRange){MIN(fixed, piece), MAX(fixed, piece + 1)});
    } else {
        tb_inspection_select(self->inspection, (TbFrameRange){piece, piece});
    }
}

static void
on_drag_end(TbTimeline *self)
{
    const TbEntry *entry = tb_workbench_get_entry(tb_inspection_get_workbench(self->inspection));

    if (self->drag.kind > TB_DRAG_SELECT && entry != self->drag.entry)
        tb_inspection_audition(self->inspection, self->drag.range);
    g_clear_object(&self->drag.entry);
    self->drag.kind = TB_DRAG_NONE;
}

/* The context menu that follows acts on what was clicked. */
static void
on_secondary_press(TbTimeline *self, int n_presses, double x, double y)
{
    const TbSubject *subject = tb_inspection_get_subject(self->inspection);

    if (subject == NULL)
        return;

    TbPlotLayout layout = tb_timeline_lay_out(self);
    TbFrameRange selection = tb_inspection_get_selection(self->inspection);
    guint piece = piece_at(subject, layout.lanes, x);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (piece < selection.first || piece >= selection.end)
        tb_inspection_select(self->inspection, (TbFrameRange){piece, piece});
}

static void
on_motion(TbTimeline *self, double x, double y, GtkEventController *controller)
{
    static const char *const cursors[] = {
        [TB_DRAG_SELECT] = "text",
        [TB_DRAG_MOVE] = "ns-resize",
        [TB_DRAG_DRAW] = "crosshair",
    };
    TbDrag plan = plan_drag(self, x, y, gtk_event_controller_get_current_event_state(controller));

    self->pointer_x = x;
    if (self->drag.kind == TB_DRAG_NONE)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), cursors[plan.kind]);
}

static gboolean
on_scroll(TbTimeline *self, double across, double down, GtkEventControllerScroll *wheel)
{
    if (tb_inspection_get_subject(self->inspection) == NULL)
        return GDK_EVENT_PROPAGATE;

    double factor = tb_time_view_turn_wheel(self->adjustment, wheel, across, down);
    TbPlotLayout layout = tb_timeline_lay_out(self);
    tb_timeline_zoom_about(self, factor, tb_lane_time_at(layout.lanes, self->pointer_x));
    return GDK_EVENT_STOP;
}

static void
move_cursor(TbTimeline *self, const TbSubject *subject, gint64 n_pieces, gboolean extends)
{
    TbFrameRange selection = tb_inspection_get_selection(self->inspection);

    if (self->anchor != selection.end)
        self->anchor = selection.first;

    gint64 head = self->anchor == selection.first ? selection.end : selection.first;
    head = CLAMP(head + n_pieces, 0, subject->n_pieces);
    if (!extends)
        self->anchor = head;
    tb_timeline_reveal(self, tb_subject_time_of(subject, head));
    tb_inspection_select(self->inspection,
                         (TbFrameRange){MIN(self->anchor, head), MAX(self->anchor, head)});
}

static gboolean
on_key_pressed(TbTimeline *self, guint key, guint code, GdkModifierType modifiers)
{
    const TbSubject *subject = tb_inspection_get_subject(self->inspection);

    if (subject == NULL || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return GDK_EVENT_PROPAGATE;

    TbFrameRange in_view = tb_subject_pieces_in(subject, tb_timeline_get_view(self));
    gint64 page = in_view.end - in_view.first;
    gint64 step = MAX(1, page / KEY_PRESSES_PER_VIEW);
    const struct {
        guint key;
        gint64 n_pieces;
    } moves[] = {
        {GDK_KEY_Left, -step},     {GDK_KEY_Right, step},    {GDK_KEY_Page_Up, -page},
        {GDK_KEY_Page_Down, page}, {GDK_KEY_Home, G_MININT}, {GDK_KEY_End, G_MAXINT},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(moves); i++) {
        if (moves[i].key == key) {
            move_cursor(self, subject, moves[i].n_pieces, modifiers & GDK_SHIFT_MASK);
            return GDK_EVENT_STOP;
        }
    }
    return GDK_EVENT_PROPAGATE;
}

static gpointer
add_controller(TbTimeline *self, gpointer controller, const char *signal, GCallback callback)
{
    g_signal_connect_swapped(controller, signal, callback, self);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
    return controller;
}

void
tb_timeline_init_input(TbTimeline *self)
{
    GtkGesture *drag =
        add_controller(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin));
    GtkGestureSingle *click =
        add_controller(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_secondary_press));

    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_gesture_single_set_button(click, GDK_BUTTON_SECONDARY);
    add_controller(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    add_controller(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
                   "scroll", G_CALLBACK(on_scroll));
    add_controller(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key_pressed));
}
