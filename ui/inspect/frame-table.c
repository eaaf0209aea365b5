#include "ui/inspect/frame-table-private.h"

#include "ui/common/style.h"

#include <glib/gi18n.h>

#define EDITOR_INSET 4
#define CONTEXT_ROWS 3 /* shown below a frame that was chosen elsewhere */
#define MAX_HEIGHT (G_MAXINT / 2)

G_DEFINE_FINAL_TYPE_WITH_CODE(TbFrameTable, tb_frame_table, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY,
    PROP_REAL_VALUES,
};

const TbSubject *
tb_frame_table_get_subject(TbFrameTable *self)
{
    const TbSubject *subject =
        self->inspection != NULL ? tb_inspection_get_subject(self->inspection) : NULL;

    return subject != NULL && tb_subject_is_lpc(subject) && subject->n_pieces > 0 ? subject : NULL;
}

static int
scrolled(TbFrameTable *self, GtkOrientation orientation)
{
    return (int)gtk_adjustment_get_value(self->adjustments[orientation]);
}

GdkRectangle
tb_frame_table_get_cell(TbFrameTable *self, guint row, guint column)
{
    return (GdkRectangle){
        self->edges[column] - scrolled(self, GTK_ORIENTATION_HORIZONTAL),
        (int)(row + 1) * self->row_height - scrolled(self, GTK_ORIENTATION_VERTICAL),
        self->edges[column + 1] - self->edges[column],
        self->row_height,
    };
}

static int
content_size(TbFrameTable *self, GtkOrientation orientation)
{
    const TbSubject *subject = tb_frame_table_get_subject(self);
    int width = 0;

    if (subject == NULL)
        return 0;
    if (orientation == GTK_ORIENTATION_VERTICAL)
        return (int)MIN((subject->n_pieces + 1.0) * self->row_height, MAX_HEIGHT);
    for (guint column = 0; column < TB_N_COLUMNS; column++)
        width += self->widths[column];
    return width;
}

static void
configure(TbFrameTable *self, GtkOrientation orientation)
{
    GtkAdjustment *adjustment = self->adjustments[orientation];
    int page = gtk_widget_get_size(GTK_WIDGET(self), orientation);

    gtk_adjustment_configure(adjustment, gtk_adjustment_get_value(adjustment), 0,
                             MAX(content_size(self, orientation), page), self->row_height,
                             MAX(page - self->row_height, 1), page);
}

/* Scrolls by whole rows, so that the headings cut none in half. */
static void
reveal_row(TbFrameTable *self, guint n_following)
{
    GtkAdjustment *adjustment = self->adjustments[GTK_ORIENTATION_VERTICAL];
    double n_shown = floor(gtk_adjustment_get_page_size(adjustment) / self->row_height) - 1;
    double top = gtk_adjustment_get_value(adjustment) / self->row_height;

    top = MIN(MAX(top, self->row + n_following + 1 - n_shown), self->row);
    gtk_adjustment_set_value(adjustment, top * self->row_height);
}

static void
describe_cursor(TbFrameTable *self)
{
    guint column = TB_COLUMN_FIELDS + self->field;
    g_autofree char *heading = tb_frame_table_heading(self, column);
    g_autofree char *text = tb_frame_table_text(self, self->row, column);
    g_autofree char *frame = g_strdup_printf(_("Frame %u"), self->row + 1);
    g_autofree char *description = g_strdup_printf("%s, %s %s", frame, heading, text);

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   description, -1);
}

static TbField
first_field(const TbSubject *subject)
{
    return subject->entry->coding.lpc.frame_rate == TB_FRAME_RATE_VARIABLE ? TB_FIELD_RATE
                                                                           : TB_FIELD_ENERGY;
}

static void
follow_selection(TbFrameTable *self)
{
    const TbSubject *subject = tb_frame_table_get_subject(self);
    TbFrameRange rows = tb_inspection_get_focus(self->inspection);

    tb_frame_table_stop_editing(self, FALSE);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (subject == NULL)
        return;

    self->field = MAX(self->field, first_field(subject));
    if (MIN(self->row, self->anchor_row) != rows.first ||
        MAX(self->row, self->anchor_row) + 1 != rows.end) {
        self->row = rows.first;
        self->anchor_row = rows.end - 1;
        reveal_row(self, CONTEXT_ROWS);
    }
    describe_cursor(self);
}

static void
remeasure(TbFrameTable *self)
{
    tb_frame_table_size_cells(self);
    configure(self, GTK_ORIENTATION_VERTICAL);
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void
on_subject_changed(TbFrameTable *self)
{
    remeasure(self);
    follow_selection(self);
}

void
tb_frame_table_move_cursor(TbFrameTable *self, gint64 row, int field, gboolean extends)
{
    const TbSubject *subject = tb_frame_table_get_subject(self);

    if (subject == NULL)
        return;
    self->row = CLAMP(row, 0, subject->n_pieces - 1);
    self->field = CLAMP(field, (int)first_field(subject), TB_N_FIELDS - 1);
    if (!extends)
        self->anchor_row = self->row;

    TbFrameRange rows = {MIN(self->row, self->anchor_row), MAX(self->row, self->anchor_row) + 1};
    guint column = TB_COLUMN_FIELDS + self->field;
    tb_inspection_select(self->inspection, extends ? rows : (TbFrameRange){self->row, self->row});
    gtk_adjustment_clamp_page(self->adjustments[GTK_ORIENTATION_HORIZONTAL],
                              self->field == first_field(subject) ? 0 : self->edges[column],
                              self->edges[column + 1]);
    reveal_row(self, 0);
    follow_selection(self);
}

static gint64
row_at(TbFrameTable *self, double y)
{
    return (gint64)floor((y + scrolled(self, GTK_ORIENTATION_VERTICAL)) / self->row_height) - 1;
}

static int
field_at(TbFrameTable *self, double x)
{
    int column = 0;

    while (column + 1 < TB_N_COLUMNS &&
           self->edges[column + 1] <= x + scrolled(self, GTK_ORIENTATION_HORIZONTAL))
        column++;
    return column - TB_COLUMN_FIELDS;
}

static void
on_pressed(TbFrameTable *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
    GdkModifierType modifiers =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
    gboolean is_primary = gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_PRIMARY;
    TbFrameRange selection = tb_inspection_get_selection(self->inspection);
    gint64 row = row_at(self, y);

    if (gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT) == self->editor)
        return;
    tb_frame_table_stop_editing(self, TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (y < self->row_height || (!is_primary && row >= selection.first && row < selection.end))
        return;
    tb_frame_table_move_cursor(self, row, field_at(self, x), modifiers & GDK_SHIFT_MASK);
    if (n_presses == 2 && is_primary)
        tb_frame_table_start_editing(self, NULL);
}

static void
on_drag_update(TbFrameTable *self, double offset_x, double offset_y, GtkGestureDrag *gesture)
{
    double start_y;

    gtk_gesture_drag_get_start_point(gesture, NULL, &start_y);
    if (start_y >= self->row_height && row_at(self, start_y + offset_y) != self->row &&
        fabs(offset_y) > self->row_height / 2.0 && !gtk_widget_get_visible(self->editor))
        tb_frame_table_move_cursor(self, row_at(self, start_y + offset_y), self->field, TRUE);
}

static gboolean
move_by_key(TbFrameTable *self, guint key, gboolean extends)
{
    int page = MAX(1, gtk_widget_get_height(GTK_WIDGET(self)) / self->row_height - 2);
    const struct {
        guint key;
        int n_rows;
        int n_fields;
    } moves[] = {
        {GDK_KEY_Up, -1},         {GDK_KEY_Down, 1},        {GDK_KEY_Left, 0, -1},
        {GDK_KEY_Right, 0, 1},    {GDK_KEY_Page_Up, -page}, {GDK_KEY_Page_Down, page},
        {GDK_KEY_Home, G_MININT}, {GDK_KEY_End, G_MAXINT},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(moves); i++) {
        if (moves[i].key == key) {
            tb_frame_table_move_cursor(
                self, (gint64)self->row + moves[i].n_rows, (int)self->field + moves[i].n_fields,
                extends || (moves[i].n_rows == 0 && self->row != self->anchor_row));
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean
on_key_pressed(TbFrameTable *self, guint key, guint code, GdkModifierType modifiers)
{
    gunichar character = gdk_keyval_to_unicode(key);

    modifiers &= gtk_accelerator_get_default_mod_mask();
    if (gtk_widget_get_visible(self->editor))
        return GDK_EVENT_PROPAGATE;

    if (modifiers == GDK_CONTROL_MASK && (key == GDK_KEY_Up || key == GDK_KEY_Down))
        tb_frame_table_step(self, key == GDK_KEY_Up ? 1 : -1);
    else if (modifiers & ~GDK_SHIFT_MASK)
        return GDK_EVENT_PROPAGATE;
    else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
        tb_frame_table_start_editing(self, NULL);
    else if (character > 0 && character <= G_MAXINT8 && strchr("0123456789-.,", (int)character))
        tb_frame_table_start_editing(self, (char[]){(char)character, '\0'});
    else
        return move_by_key(self, key, modifiers == GDK_SHIFT_MASK);
    return GDK_EVENT_STOP;
}

void
tb_frame_table_attach(TbFrameTable *self, TbInspection *inspection)
{
    self->inspection = g_object_ref(inspection);
    g_signal_connect_object(inspection, "subject-changed", G_CALLBACK(on_subject_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(inspection, "selection-changed", G_CALLBACK(follow_selection), self,
                            G_CONNECT_SWAPPED);
}

/* The scrolled window chooses its scroll bars by this. */
static void
tb_frame_table_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                       int *natural, int *minimum_baseline, int *natural_baseline)
{
    *minimum = *natural = content_size(TB_FRAME_TABLE(widget), orientation);
}

static void
place_editor(TbFrameTable *self)
{
    GdkRectangle cell = tb_frame_table_get_cell(self, self->row, TB_COLUMN_FIELDS + self->field);
    GtkRequisition least;

    gtk_widget_get_preferred_size(self->editor, &least, NULL);
    cell = (GdkRectangle){cell.x + EDITOR_INSET, cell.y,
                          MAX(cell.width - 2 * EDITOR_INSET, least.width),
                          MAX(cell.height, least.height)};
    gtk_widget_size_allocate(self->editor, &cell, -1);
}

static void
tb_frame_table_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    TbFrameTable *self = TB_FRAME_TABLE(widget);
    int extra = MAX(width - EDITOR_INSET - content_size(self, GTK_ORIENTATION_HORIZONTAL), 0) /
                TB_N_COLUMNS;

    for (guint column = 0; column < TB_N_COLUMNS; column++)
        self->edges[column + 1] =
            self->edges[column] + (self->widths[column] > 0 ? self->widths[column] + extra : 0);
    configure(self, GTK_ORIENTATION_HORIZONTAL);
    configure(self, GTK_ORIENTATION_VERTICAL);
    if (gtk_widget_get_visible(self->editor))
        place_editor(self);
    gtk_widget_queue_draw(widget);
}

static void
tb_frame_table_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TbFrameTable *self = TB_FRAME_TABLE(widget);

    if (tb_frame_table_get_subject(self) == NULL)
        return;

    cairo_t *cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget),
                                                                gtk_widget_get_height(widget)));
    tb_frame_table_paint(self, cr);
    cairo_destroy(cr);
    gtk_widget_snapshot_child(widget, self->editor, snapshot);
}

static gboolean
tb_frame_table_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                             GtkTooltip *tooltip)
{
    TbFrameTable *self = TB_FRAME_TABLE(widget);
    int field = field_at(self, x);

    if (by_keyboard || y >= self->row_height)
        return FALSE;
    gtk_tooltip_set_text(tooltip, field >= TB_FIELD_K1 ? _("K1 to K10 shape the filter")
                                  : field == TB_FIELD_REPEAT
                                      ? _("A repeat frame reuses the filter, which saves bits")
                                      : _("Double-click a cell, or just type, to change it"));
    return TRUE;
}

static void
on_scrolled(TbFrameTable *self)
{
    if (gtk_widget_get_visible(self->editor))
        place_editor(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
set_adjustment(TbFrameTable *self, GtkOrientation orientation, GtkAdjustment *adjustment)
{
    GtkAdjustment **slot = &self->adjustments[orientation];

    adjustment =
        g_object_ref_sink(adjustment != NULL ? adjustment : gtk_adjustment_new(0, 0, 0, 0, 0, 0));
    if (*slot != NULL) {
        g_signal_handlers_disconnect_by_data(*slot, self);
        g_object_unref(*slot);
    }
    *slot = adjustment;
    g_signal_connect_object(adjustment, "value-changed", G_CALLBACK(on_scrolled), self,
                            G_CONNECT_SWAPPED);
}

static void
tb_frame_table_get_property(GObject *object, guint property, GValue *value, GParamSpec *spec)
{
    TbFrameTable *self = TB_FRAME_TABLE(object);

    if (property <= PROP_VADJUSTMENT)
        g_value_set_object(value, self->adjustments[property - PROP_HADJUSTMENT]);
    else if (property == PROP_REAL_VALUES)
        g_value_set_boolean(value, self->real_values);
    else
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void
tb_frame_table_set_property(GObject *object, guint property, const GValue *value, GParamSpec *spec)
{
    TbFrameTable *self = TB_FRAME_TABLE(object);

    if (property <= PROP_VADJUSTMENT) {
        set_adjustment(self, property - PROP_HADJUSTMENT, g_value_get_object(value));
    } else if (property == PROP_REAL_VALUES) {
        tb_frame_table_stop_editing(self, TRUE);
        self->real_values = g_value_get_boolean(value);
        remeasure(self);
    }
}

static void
tb_frame_table_dispose(GObject *object)
{
    TbFrameTable *self = TB_FRAME_TABLE(object);

    self->edited_rows = (TbFrameRange){0, 0};
    g_clear_pointer(&self->editor, gtk_widget_unparent);
    g_clear_object(&self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
    g_clear_object(&self->adjustments[GTK_ORIENTATION_VERTICAL]);
    g_clear_object(&self->inspection);
    G_OBJECT_CLASS(tb_frame_table_parent_class)->dispose(object);
}

static void
tb_frame_table_class_init(TbFrameTableClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    object_class->get_property = tb_frame_table_get_property;
    object_class->set_property = tb_frame_table_set_property;
    object_class->dispose = tb_frame_table_dispose;
    widget_class->measure = tb_frame_table_measure;
    widget_class->size_allocate = tb_frame_table_size_allocate;
    widget_class->snapshot = tb_frame_table_snapshot;
    widget_class->query_tooltip = tb_frame_table_query_tooltip;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);

    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
    g_object_class_install_property(
        object_class, PROP_REAL_VALUES,
        g_param_spec_boolean("real-values", NULL, NULL, FALSE, G_PARAM_READWRITE));
}

static void
tb_frame_table_init(TbFrameTable *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkGesture *click = gtk_gesture_click_new();
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkEventController *keys = gtk_event_controller_key_new();

    self->row_height = 1;
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_has_tooltip(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(widget, keys);
    g_signal_connect(self, "state-flags-changed", G_CALLBACK(gtk_widget_queue_draw), NULL);
    tb_style_watch(self, G_CALLBACK(gtk_widget_queue_draw));
    tb_frame_table_init_editor(self);
}
