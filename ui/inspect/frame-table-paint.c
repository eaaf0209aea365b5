/* What the frame table's cells say, and how they look. */
#include "ui/inspect/frame-table-private.h"

#include "core/lpc/edit/values.h"
#include "ui/common/style.h"
#include "ui/plot/lpc-lanes.h"

#include <glib/gi18n.h>

#define PADDING 6
#define ROW_PADDING 4
#define FONT_SCALE 0.9
#define SWATCH_WIDTH 4
#define SELECTION_TINT 0.2
#define STRIPE_TINT 0.6
#define INHERITED_OPACITY 0.55

char *
tb_frame_table_heading(TbFrameTable *self, guint column)
{
    switch (column) {
    case TB_COLUMN_NUMBER:
        return g_strdup("#");
    case TB_COLUMN_KIND:
        return g_strdup(_("Kind"));
    case TB_COLUMN_FIELDS + TB_FIELD_RATE:
        return g_strdup(self->real_values ? "ms" : _("Rate"));
    case TB_COLUMN_FIELDS + TB_FIELD_ENERGY:
        return g_strdup(_("Energy"));
    case TB_COLUMN_FIELDS + TB_FIELD_REPEAT:
        return g_strdup("R");
    case TB_COLUMN_FIELDS + TB_FIELD_PITCH:
        return g_strdup(self->real_values ? _("Pitch (Hz)") : _("Pitch"));
    default:
        return g_strdup_printf("K%u", column - TB_COLUMN_FIELDS - TB_FIELD_K1 + 1);
    }
}

char *
tb_frame_table_text(TbFrameTable *self, guint row, guint column)
{
    static const int decimals[] = {[TB_FIELD_RATE] = 2, [TB_FIELD_PITCH] = 1, [TB_FIELD_K1] = 3};
    const TbSubject *subject = tb_frame_table_get_subject(self);
    TbLpcFormat format = subject->entry->coding.lpc;
    TbFrame frame = *tb_frames_at(subject->frames, row);

    if (column == TB_COLUMN_NUMBER)
        return g_strdup_printf("%u", row + 1);
    if (column == TB_COLUMN_KIND)
        return g_strdup(tb_frame_kind_label(tb_frame_kind(&frame)));

    TbField field = column - TB_COLUMN_FIELDS;
    guint index = tb_frame_get(&frame, field);
    frame.repeat = FALSE;
    if (tb_frame_field_bits(&frame, format, field) == 0)
        return g_strdup("");
    if (!self->real_values)
        return g_strdup_printf("%u", index);
    return g_strdup_printf("%.*f", decimals[MIN(field, TB_FIELD_K1)],
                           tb_field_value(format.chip, field, index));
}

static void
use_widget_font(TbFrameTable *self, PangoLayout *layout)
{
    PangoFontDescription *font = pango_font_description_copy(
        pango_context_get_font_description(gtk_widget_get_pango_context(GTK_WIDGET(self))));
    double size = FONT_SCALE * pango_font_description_get_size(font);
    PangoAttrList *attributes = pango_attr_list_new();

    if (pango_font_description_get_size_is_absolute(font))
        pango_font_description_set_absolute_size(font, size);
    else
        pango_font_description_set_size(font, (int)size);
    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_font_description(layout, font);
    pango_attr_list_unref(attributes);
    pango_font_description_free(font);
}

static int
measure_column(TbFrameTable *self, const TbCanvas *canvas, const TbSubject *subject, guint column)
{
    g_autofree char *heading = tb_frame_table_heading(self, column);
    g_autofree char *last_number = g_strdup_printf("%02u", subject->n_pieces);
    gboolean is_long = self->real_values && (column >= TB_COLUMN_FIELDS + TB_FIELD_PITCH ||
                                             column == TB_COLUMN_FIELDS + TB_FIELD_RATE);
    double width = MAX(tb_canvas_measure(canvas, heading),
                       tb_canvas_measure(canvas, column == TB_COLUMN_NUMBER ? last_number
                                                 : is_long                  ? "-0.000"
                                                                            : "00"));

    if (column == TB_COLUMN_FIELDS + TB_FIELD_RATE &&
        subject->entry->coding.lpc.frame_rate != TB_FRAME_RATE_VARIABLE)
        return 0;
    for (TbFrameKind kind = 0; kind <= TB_FRAME_VOICED && column == TB_COLUMN_KIND; kind++)
        width = MAX(width, tb_canvas_measure(canvas, tb_frame_kind_label(kind)) + 2 * SWATCH_WIDTH);
    return (int)width + 2 * PADDING;
}

void
tb_frame_table_size_cells(TbFrameTable *self)
{
    const TbSubject *subject = tb_frame_table_get_subject(self);
    g_auto(TbCanvas) canvas = {.layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), "0")};

    use_widget_font(self, canvas.layout);
    pango_layout_get_pixel_size(canvas.layout, NULL, &self->row_height);
    self->row_height += ROW_PADDING;
    for (guint column = 0; column < TB_N_COLUMNS && subject != NULL; column++)
        self->widths[column] = measure_column(self, &canvas, subject, column);
}

static void
paint_text(const TbCanvas *canvas, GdkRectangle cell, guint column, TbColor color, const char *text)
{
    double middle = cell.y + cell.height / 2.0;

    if (cell.width == 0 || *text == '\0')
        return;
    if (column == TB_COLUMN_KIND)
        tb_canvas_text(canvas, color, cell.x + PADDING + 2 * SWATCH_WIDTH, middle, TB_ALIGN_LEFT,
                       text);
    else
        tb_canvas_text(canvas, color, cell.x + cell.width - PADDING, middle, TB_ALIGN_RIGHT, text);
}

static void
paint_row(TbFrameTable *self, const TbCanvas *canvas, guint row, gboolean is_selected)
{
    const TbPalette *palette = canvas->palette;
    TbFrameKind kind = tb_frame_kind(tb_frames_at(tb_frame_table_get_subject(self)->frames, row));
    GdkRectangle cell = tb_frame_table_get_cell(self, row, TB_COLUMN_KIND);

    if (is_selected || row % 2 == 1)
        tb_canvas_fill(canvas,
                       is_selected ? tb_color_fade(palette->accent, SELECTION_TINT)
                                   : tb_color_fade(palette->lane, STRIPE_TINT),
                       0, cell.y, gtk_widget_get_width(GTK_WIDGET(self)), cell.height);
    tb_canvas_fill(canvas, tb_frame_kind_color(palette, kind), cell.x + PADDING,
                   cell.y + ROW_PADDING, SWATCH_WIDTH, cell.height - 2 * ROW_PADDING);

    for (guint column = 0; column < TB_N_COLUMNS; column++) {
        g_autofree char *text = tb_frame_table_text(self, row, column);
        TbColor color = column == TB_COLUMN_NUMBER ? palette->dim_text : palette->text;

        if (kind == TB_FRAME_REPEAT && column >= TB_COLUMN_FIELDS + TB_FIELD_K1)
            color = tb_color_fade(color, INHERITED_OPACITY);
        paint_text(canvas, tb_frame_table_get_cell(self, row, column), column, color, text);
    }
}

static void
paint_cursor(TbFrameTable *self, const TbCanvas *canvas)
{
    GdkRectangle cell = tb_frame_table_get_cell(self, self->row, TB_COLUMN_FIELDS + self->field);

    if (gtk_widget_get_visible(self->editor))
        tb_canvas_fill(canvas, canvas->palette->background, cell.x, cell.y, cell.width,
                       cell.height);
    tb_canvas_set_color(canvas, canvas->palette->accent);
    cairo_rectangle(canvas->cr, cell.x + 1, cell.y + 1, cell.width - 2, cell.height - 2);
    cairo_stroke(canvas->cr);
}

static void
paint_headings(TbFrameTable *self, const TbCanvas *canvas)
{
    int width = gtk_widget_get_width(GTK_WIDGET(self));

    tb_canvas_fill(canvas, canvas->palette->lane, 0, 0, width, self->row_height);
    tb_canvas_fill(canvas, canvas->palette->grid, 0, self->row_height - 1, width, 1);
    for (guint column = 0; column < TB_N_COLUMNS; column++) {
        g_autofree char *heading = tb_frame_table_heading(self, column);
        GdkRectangle cell = tb_frame_table_get_cell(self, 0, column);

        cell.y = 0;
        paint_text(canvas, cell, column, canvas->palette->dim_text, heading);
    }
}

void
tb_frame_table_paint(TbFrameTable *self, cairo_t *cr)
{
    g_auto(TbCanvas) canvas = {cr, tb_palette_get(tb_style_is_dark()),
                               gtk_widget_create_pango_layout(GTK_WIDGET(self), NULL)};
    const TbSubject *subject = tb_frame_table_get_subject(self);
    TbFrameRange selected = tb_inspection_get_focus(self->inspection);
    guint first =
        gtk_adjustment_get_value(self->adjustments[GTK_ORIENTATION_VERTICAL]) / self->row_height;
    guint end = first + gtk_widget_get_height(GTK_WIDGET(self)) / self->row_height + 1;

    use_widget_font(self, canvas.layout);
    tb_canvas_set_color(&canvas, canvas.palette->background);
    cairo_paint(cr);
    for (guint row = first; row < MIN(end, subject->n_pieces); row++)
        paint_row(self, &canvas, row, row >= selected.first && row < selected.end);
    if (gtk_widget_get_state_flags(GTK_WIDGET(self)) & GTK_STATE_FLAG_FOCUS_WITHIN)
        paint_cursor(self, &canvas);
    paint_headings(self, &canvas);
}
