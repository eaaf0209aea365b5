#include "ui/vocabulary/line.h"

#include "ui/vocabulary/columns.h"

#define NUMBER_OPACITY 0.6F

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PangoFontMetrics, pango_font_metrics_unref)

struct _TbVocabularyLine {
    GtkWidget parent_instance;

    TbVocabularyRow *row; /* the list item holds it */
};

G_DEFINE_FINAL_TYPE(TbVocabularyLine, tb_vocabulary_line, GTK_TYPE_WIDGET)

static PangoFontMetrics *
ref_metrics(GtkWidget *widget)
{
    return pango_context_get_metrics(gtk_widget_get_pango_context(widget), NULL, NULL);
}

/* As wide as the labels of the headings make theirs. */
static void
find_widths(GtkWidget *widget, int *widths_px)
{
    g_autoptr(PangoFontMetrics) metrics = ref_metrics(widget);
    int char_width = MAX(pango_font_metrics_get_approximate_char_width(metrics),
                         pango_font_metrics_get_approximate_digit_width(metrics));
    int left_px = gtk_widget_get_width(widget);

    for (guint i = 0; i < TB_N_LIST_COLUMNS; i++) {
        widths_px[i] = PANGO_PIXELS_CEIL(char_width * tb_list_columns[i].width_chars);
        left_px -= widths_px[i] + 2 * TB_LIST_CELL_PADDING_PX;
    }
    for (guint i = 0; i < TB_N_LIST_COLUMNS; i++) {
        if (tb_list_columns[i].width_chars == 0)
            widths_px[i] = MAX(left_px, 0);
    }
}

static void
draw_cell(TbVocabularyLine *self, GtkSnapshot *snapshot, const TbListColumn *column, int x,
          int width_px)
{
    GtkWidget *widget = GTK_WIDGET(self);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);
    g_autofree char *markup = column->markup(self->row);
    gboolean is_number = column->width_chars > 0;
    int text_width_px;
    int text_height_px;
    GdkRGBA colour;

    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_markup(layout, markup, -1);
    if (!is_number) {
        pango_layout_set_width(layout, width_px * PANGO_SCALE);
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    pango_layout_get_pixel_size(layout, &text_width_px, &text_height_px);
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &colour);
    if (is_number) {
        colour.alpha *= NUMBER_OPACITY;
        x = MAX(x + width_px - text_width_px, 0);
    }

    int y = (gtk_widget_get_height(widget) - text_height_px) / 2;
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(x, y));
    gtk_snapshot_append_layout(snapshot, layout, &colour);
    gtk_snapshot_restore(snapshot);
}

static void
tb_vocabulary_line_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TbVocabularyLine *self = TB_VOCABULARY_LINE(widget);
    int widths_px[TB_N_LIST_COLUMNS];
    int x = TB_LIST_CELL_PADDING_PX;

    if (self->row == NULL)
        return;
    find_widths(widget, widths_px);
    for (guint i = 0; i < TB_N_LIST_COLUMNS; i++) {
        draw_cell(self, snapshot, &tb_list_columns[i], x, widths_px[i]);
        x += widths_px[i] + 2 * TB_LIST_CELL_PADDING_PX;
    }
}

static void
tb_vocabulary_line_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                           int *minimum, int *natural, int *minimum_baseline, int *natural_baseline)
{
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        return;

    /* The list's font is the line's, and its metrics are known already. */
    g_autoptr(PangoFontMetrics) metrics =
        ref_metrics(gtk_widget_get_ancestor(widget, GTK_TYPE_LIST_VIEW));
    *minimum = *natural = PANGO_PIXELS_CEIL(pango_font_metrics_get_height(metrics));
}

static gboolean
tb_vocabulary_line_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
    const TbVocabularyRow *row = TB_VOCABULARY_LINE(widget)->row;

    if (row == NULL || row->entry->note[0] == '\0')
        return FALSE;
    gtk_tooltip_set_text(tooltip, row->entry->note);
    return TRUE;
}

static void
tb_vocabulary_line_class_init(TbVocabularyLineClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    widget_class->snapshot = tb_vocabulary_line_snapshot;
    widget_class->measure = tb_vocabulary_line_measure;
    widget_class->query_tooltip = tb_vocabulary_line_query_tooltip;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_LABEL);
}

static void
tb_vocabulary_line_init(TbVocabularyLine *self)
{
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
}

static void
show_row(TbVocabularyLine *self)
{
    g_autofree char *label =
        g_strdup_printf("%u %s", self->row->position + 1, self->row->entry->name);

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
on_set_up(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(TB_TYPE_VOCABULARY_LINE, NULL));
}

static void
on_bind(GtkListItemFactory *factory, GtkListItem *item)
{
    TbVocabularyLine *self = TB_VOCABULARY_LINE(gtk_list_item_get_child(item));

    self->row = gtk_list_item_get_item(item);
    g_signal_connect_swapped(self->row, "changed", G_CALLBACK(show_row), self);
    show_row(self);
}

static void
on_unbind(GtkListItemFactory *factory, GtkListItem *item)
{
    TbVocabularyLine *self = TB_VOCABULARY_LINE(gtk_list_item_get_child(item));

    g_signal_handlers_disconnect_by_data(g_steal_pointer(&self->row), self);
}

GtkListItemFactory *
tb_vocabulary_line_factory_new(void)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

    g_signal_connect(factory, "setup", G_CALLBACK(on_set_up), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(on_bind), NULL);
    g_signal_connect(factory, "unbind", G_CALLBACK(on_unbind), NULL);
    return factory;
}

TbVocabularyRow *
tb_vocabulary_row_of_widget(GtkWidget *row_widget)
{
    GtkWidget *line = gtk_widget_get_first_child(row_widget);

    return TB_IS_VOCABULARY_LINE(line) ? TB_VOCABULARY_LINE(line)->row : NULL;
}
