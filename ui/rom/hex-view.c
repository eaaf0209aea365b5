#include "ui/rom/hex-view.h"

#include "core/rom/map.h"

#include <glib/gi18n.h>

#define FONT "Monospace 9.5"
#define ROW_BYTES 16
#define ROW_HEIGHT 20
#define MARGIN 12
#define ADDRESS_WIDTH 60
#define CELL_WIDTH 24
#define CHARACTER_WIDTH 8
#define CELLS_X (MARGIN + ADDRESS_WIDTH)
#define CHARACTERS_X (CELLS_X + ROW_BYTES * CELL_WIDTH + MARGIN)
#define FULL_WIDTH (CHARACTERS_X + ROW_BYTES * CHARACTER_WIDTH + MARGIN)
#define LEAST_ROWS 4
#define WHEEL_ROWS 3

struct _TbHexView {
    TbRomView parent_instance;

    GtkAdjustment *rows;
    gsize anchor; /* where a selection began */
    gboolean wants_cursor_shown;
};

G_DEFINE_FINAL_TYPE(TbHexView, tb_hex_view, TB_TYPE_ROM_VIEW)

static gsize
count_bytes(TbHexView *self)
{
    const TbImage *image = tb_rom_view_get_image(self);

    return image != NULL && image->bytes != NULL ? g_bytes_get_size(image->bytes) : 0;
}

static gsize
first_row(TbHexView *self)
{
    return (gsize)round(gtk_adjustment_get_value(self->rows));
}

/* The alpha of the accent behind a byte. */
static double
shade_of(TbRomPreview *preview, gsize offset)
{
    const TbByteClock *clock = tb_rom_preview_get_clock(preview);

    if (tb_byte_range_holds(tb_rom_preview_get_selected_bytes(preview), offset))
        return 0.55;
    if (clock == NULL || !tb_byte_range_holds(clock->bytes, offset))
        return 0;
    return clock->n_frames > 0 && tb_byte_clock_frame_at(clock, offset) % 2 == 1 ? 0.12 : 0.25;
}

static void
draw_byte(TbHexView *self, const TbCanvas *canvas, const TbImage *image, gsize offset, double top)
{
    TbRomPreview *preview = tb_rom_view_get_preview(self);
    const TbPalette *palette = canvas->palette;
    const TbRegion *region = tb_image_find_region(image, offset);
    guint8 byte = ((const guint8 *)g_bytes_get_data(image->bytes, NULL))[offset];
    guint column = offset % ROW_BYTES;
    double left = CELLS_X + column * CELL_WIDTH;
    double middle = top + ROW_HEIGHT / 2.0;
    TbColor color = region == NULL || region->kind == TB_REGION_SPEECH
                        ? palette->text
                        : tb_region_color(palette, region->kind);
    char text[sizeof "FF"];

    tb_canvas_fill(canvas, tb_color_fade(palette->accent, shade_of(preview, offset)), left, top + 1,
                   CELL_WIDTH, ROW_HEIGHT - 2);
    if (region != NULL && region->kind == TB_REGION_SPEECH && region->offset == offset)
        tb_canvas_fill(canvas, palette->accent, left, top + 1, 2, ROW_HEIGHT - 2);
    if (offset == tb_rom_preview_get_cursor(preview)) {
        tb_canvas_set_color(canvas, palette->text);
        cairo_set_line_width(canvas->cr, 1);
        cairo_rectangle(canvas->cr, left + 0.5, top + 0.5, CELL_WIDTH - 1, ROW_HEIGHT - 1);
        cairo_stroke(canvas->cr);
    }
    g_snprintf(text, sizeof text, "%02X", byte);
    tb_canvas_text(canvas, color, left + CELL_WIDTH / 2.0, middle, TB_ALIGN_CENTRE, text);

    if (gtk_widget_get_width(GTK_WIDGET(self)) < FULL_WIDTH)
        return;
    g_snprintf(text, sizeof text, "%c", g_ascii_isprint(byte) ? byte : '.');
    tb_canvas_text(canvas, palette->dim_text, CHARACTERS_X + column * CHARACTER_WIDTH, middle,
                   TB_ALIGN_LEFT, text);
}

static void
tb_hex_view_draw(TbRomView *view, const TbCanvas *canvas, const TbImage *image)
{
    TbHexView *self = TB_HEX_VIEW(view);
    int height = gtk_widget_get_height(GTK_WIDGET(self));
    gsize offset = first_row(self) * ROW_BYTES;
    gsize n_bytes = count_bytes(self);

    if (n_bytes == 0) {
        tb_canvas_text(canvas, canvas->palette->dim_text,
                       gtk_widget_get_width(GTK_WIDGET(self)) / 2.0, height / 2.0, TB_ALIGN_CENTRE,
                       _("Solve the problems to see the bytes."));
        return;
    }

    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(FONT);
    pango_layout_set_font_description(canvas->layout, font);
    for (int top = 0; top < height && offset < n_bytes; top += ROW_HEIGHT) {
        g_autofree char *address = g_strdup_printf("0x%04X", (guint)(image->base + offset));

        tb_canvas_text(canvas, canvas->palette->dim_text, MARGIN, top + ROW_HEIGHT / 2.0,
                       TB_ALIGN_LEFT, address);
        for (gsize end = MIN(offset + ROW_BYTES, n_bytes); offset < end; offset++)
            draw_byte(self, canvas, image, offset, top);
    }
}

static gboolean
tb_hex_view_locate(TbRomView *view, double x, double y, gsize *offset)
{
    TbHexView *self = TB_HEX_VIEW(view);
    double column =
        x < CHARACTERS_X ? (x - CELLS_X) / CELL_WIDTH : (x - CHARACTERS_X) / CHARACTER_WIDTH;
    double row = first_row(self) + floor(y / ROW_HEIGHT);

    *offset = (gsize)MAX(row, 0) * ROW_BYTES + (gsize)CLAMP(column, 0, ROW_BYTES - 1);
    return *offset < count_bytes(self);
}

static void
tb_hex_view_point(TbRomView *view, gsize offset, gboolean extends)
{
    TbHexView *self = TB_HEX_VIEW(view);
    TbRomPreview *preview = tb_rom_view_get_preview(self);

    if (!extends)
        self->anchor = offset;
    tb_rom_preview_pick_bytes(preview, self->anchor, offset);
}

static gboolean
tb_hex_view_press_key(TbRomView *view, guint key, gboolean extends)
{
    TbHexView *self = TB_HEX_VIEW(view);
    gssize n_bytes = (gssize)count_bytes(self);
    gssize page = (gssize)gtk_adjustment_get_page_size(self->rows) * ROW_BYTES;
    gssize cursor = (gssize)tb_rom_preview_get_cursor(tb_rom_view_get_preview(self));
    const struct {
        guint key;
        gssize step;
    } moves[] = {
        {GDK_KEY_Left, -1},        {GDK_KEY_Right, 1},       {GDK_KEY_Up, -ROW_BYTES},
        {GDK_KEY_Down, ROW_BYTES}, {GDK_KEY_Page_Up, -page}, {GDK_KEY_Page_Down, page},
        {GDK_KEY_Home, -n_bytes},  {GDK_KEY_End, n_bytes},
    };

    for (guint i = 0; n_bytes > 0 && i < G_N_ELEMENTS(moves); i++) {
        if (moves[i].key == key) {
            tb_hex_view_point(view, CLAMP(cursor + moves[i].step, 0, n_bytes - 1), extends);
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean
on_scroll(TbHexView *self, double dx, double dy)
{
    gtk_adjustment_set_value(self->rows, gtk_adjustment_get_value(self->rows) + dy * WHEEL_ROWS);
    return TRUE;
}

void
tb_hex_view_show_cursor(TbHexView *self)
{
    TbRomPreview *preview = tb_rom_view_get_preview(self);

    /* A selection that was made elsewhere is extended from its start. */
    if (!gtk_widget_is_focus(GTK_WIDGET(self)))
        self->anchor = tb_rom_preview_get_cursor(preview);
    self->wants_cursor_shown = TRUE;
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

/* After a jump, the cursor comes near the top, so that the word after it is seen too. */
static double
row_to_show_cursor(TbHexView *self, double page_rows)
{
    gsize cursor_row = tb_rom_preview_get_cursor(tb_rom_view_get_preview(self)) / ROW_BYTES;
    double top = first_row(self);

    if (!gtk_widget_is_focus(GTK_WIDGET(self)))
        return cursor_row >= top && cursor_row < top + page_rows / 2 ? top : cursor_row - 1.0;
    return CLAMP(top, cursor_row - page_rows + 1, cursor_row);
}

static void
tb_hex_view_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    TbHexView *self = TB_HEX_VIEW(widget);
    double page_rows = MAX(height / ROW_HEIGHT, 1);
    double n_rows = ceil((double)count_bytes(self) / ROW_BYTES);
    double top = self->wants_cursor_shown ? row_to_show_cursor(self, page_rows) : first_row(self);

    self->wants_cursor_shown = FALSE;
    gtk_adjustment_configure(self->rows, top, 0, MAX(n_rows, page_rows), 1, page_rows, page_rows);
}

static void
tb_hex_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    *minimum = orientation == GTK_ORIENTATION_VERTICAL ? LEAST_ROWS * ROW_HEIGHT : CHARACTERS_X;
    *natural = orientation == GTK_ORIENTATION_VERTICAL ? *minimum : FULL_WIDTH;
}

GtkAdjustment *
tb_hex_view_get_adjustment(TbHexView *self)
{
    return self->rows;
}

static void
tb_hex_view_finalize(GObject *object)
{
    g_object_unref(TB_HEX_VIEW(object)->rows);
    G_OBJECT_CLASS(tb_hex_view_parent_class)->finalize(object);
}

static void
tb_hex_view_class_init(TbHexViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    TbRomViewClass *view_class = TB_ROM_VIEW_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = tb_hex_view_finalize;
    widget_class->measure = tb_hex_view_measure;
    widget_class->size_allocate = tb_hex_view_size_allocate;
    view_class->draw = tb_hex_view_draw;
    view_class->locate = tb_hex_view_locate;
    view_class->point = tb_hex_view_point;
    view_class->press_key = tb_hex_view_press_key;
}

static void
tb_hex_view_init(TbHexView *self)
{
    GtkEventController *wheel =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);

    self->rows = g_object_ref_sink(gtk_adjustment_new(0, 0, 0, 0, 0, 0));
    g_signal_connect_object(self->rows, "value-changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(wheel, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(GTK_WIDGET(self), wheel);
}
