#include "ui/rom/rom-view.h"

#include "ui/common/style.h"

typedef struct {
    TbRomPreview *preview;
} TbRomViewPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(TbRomView, tb_rom_view, GTK_TYPE_WIDGET)

TbRomPreview *
tb_rom_view_get_preview(gpointer self)
{
    return ((TbRomViewPrivate *)tb_rom_view_get_instance_private(self))->preview;
}

const TbImage *
tb_rom_view_get_image(gpointer self)
{
    TbRomPreview *preview = tb_rom_view_get_preview(self);

    return preview != NULL ? tb_rom_preview_get_shown(preview) : NULL;
}

void
tb_rom_view_set_preview(TbRomView *self, TbRomPreview *preview)
{
    TbRomViewPrivate *priv = tb_rom_view_get_instance_private(self);

    g_set_object(&priv->preview, preview);
    g_signal_connect_object(preview, "changed", G_CALLBACK(gtk_widget_queue_resize), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(preview, "cursor-changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
}

TbColor
tb_region_color(const TbPalette *palette, TbRegionKind kind)
{
    const TbColor colors[] = {
        [TB_REGION_CODE] = palette->purple,
        [TB_REGION_INDEX] = palette->green,
        [TB_REGION_SPEECH] = palette->accent,
        [TB_REGION_FREE] = palette->source,
    };

    return colors[kind];
}

static gboolean
locate(TbRomView *self, double x, double y, gsize *offset)
{
    return tb_rom_view_get_image(self) != NULL &&
           TB_ROM_VIEW_GET_CLASS(self)->locate(self, x, y, offset);
}

static void
on_drag_begin(TbRomView *self, double x, double y, GtkEventController *drag)
{
    gboolean extends = (gtk_event_controller_get_current_event_state(drag) & GDK_SHIFT_MASK) != 0;
    gsize offset;

    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (locate(self, x, y, &offset))
        TB_ROM_VIEW_GET_CLASS(self)->point(self, offset, extends);
}

static void
on_drag_update(TbRomView *self, double dx, double dy, GtkGestureDrag *drag)
{
    double x;
    double y;
    gsize offset;

    if (gtk_gesture_drag_get_start_point(drag, &x, &y) && locate(self, x + dx, y + dy, &offset))
        TB_ROM_VIEW_GET_CLASS(self)->point(self, offset, TRUE);
}

static gboolean
on_key_pressed(TbRomView *self, guint key, guint code, GdkModifierType state)
{
    if (tb_rom_view_get_image(self) == NULL || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
        return FALSE;
    if (key != GDK_KEY_space)
        return TB_ROM_VIEW_GET_CLASS(self)->press_key(self, key, (state & GDK_SHIFT_MASK) != 0);
    tb_workbench_play(tb_rom_preview_get_workbench(tb_rom_view_get_preview(self)));
    return TRUE;
}

static gboolean
tb_rom_view_query_tooltip(GtkWidget *widget, int x, int y, gboolean from_keyboard,
                          GtkTooltip *tooltip)
{
    gsize offset;

    if (from_keyboard || !locate(TB_ROM_VIEW(widget), x, y, &offset))
        return FALSE;

    g_autofree char *text = tb_rom_preview_describe(tb_rom_view_get_preview(widget), offset);
    gtk_tooltip_set_text(tooltip, text);
    return *text != '\0';
}

static void
tb_rom_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const TbImage *image = tb_rom_view_get_image(widget);
    int width = gtk_widget_get_width(widget);
    int height = gtk_widget_get_height(widget);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height));
    TbCanvas canvas = tb_canvas_begin(cr, tb_style_is_dark());

    tb_canvas_fill(&canvas, canvas.palette->background, 0, 0, width, height);
    if (image != NULL)
        TB_ROM_VIEW_GET_CLASS(widget)->draw(TB_ROM_VIEW(widget), &canvas, image);
    if (gtk_widget_has_visible_focus(widget)) {
        tb_canvas_set_color(&canvas, tb_color_fade(canvas.palette->accent, 0.6));
        cairo_set_line_width(cr, 2);
        cairo_rectangle(cr, 1, 1, width - 2, height - 2);
        cairo_stroke(cr);
    }
    tb_canvas_end(&canvas);
    cairo_destroy(cr);
}

static void
tb_rom_view_dispose(GObject *object)
{
    TbRomViewPrivate *priv = tb_rom_view_get_instance_private(TB_ROM_VIEW(object));

    g_clear_object(&priv->preview);
    G_OBJECT_CLASS(tb_rom_view_parent_class)->dispose(object);
}

static void
tb_rom_view_class_init(TbRomViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_rom_view_dispose;
    widget_class->snapshot = tb_rom_view_snapshot;
    widget_class->query_tooltip = tb_rom_view_query_tooltip;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
tb_rom_view_init(TbRomView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
    GtkEventController *keys = gtk_event_controller_key_new();

    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
    gtk_widget_add_controller(widget, drag);
    gtk_widget_add_controller(widget, keys);
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_has_tooltip(widget, TRUE);
    g_signal_connect(self, "state-flags-changed", G_CALLBACK(gtk_widget_queue_draw), NULL);
    tb_style_watch(self, G_CALLBACK(gtk_widget_queue_draw));
}
