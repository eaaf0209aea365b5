/* What the vocabulary list shows of each entry, and how it sorts. */
#include "ui/vocabulary/list-private.h"

#include <glib/gi18n.h>

#define ROW_KEY "vocabulary-row"

typedef struct {
    const char *title;
    int width_chars; /* 0 takes the room that is left */
    void (*show)(GtkInscription *cell, const TbVocabularyRow *row);
    int (*compare)(const TbVocabularyRow *a, const TbVocabularyRow *b);
} Column;

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static void
show_index(GtkInscription *cell, const TbVocabularyRow *row)
{
    g_autofree char *text = g_strdup_printf("%u", row->position + 1);

    gtk_inscription_set_text(cell, text);
}

static char *
describe_aside(const TbVocabularyRow *row)
{
    const TbEntry *entry = row->entry;

    if (entry->note[0] != '\0')
        return g_strdup(entry->note);
    if (tb_entry_is_empty(entry))
        return g_strdup(_("empty slot"));
    if (row->original != row->position)
        return g_strdup_printf(_("alias of %u"), row->original + 1);
    return g_strdup(entry->coding.codec == TB_CODEC_CVSD ? _("CVSD") : "");
}

static void
show_name(GtkInscription *cell, const TbVocabularyRow *row)
{
    const char *name = row->entry->name;
    g_autofree char *aside = describe_aside(row);
    g_autofree char *markup = g_markup_printf_escaped(
        "%s%s<span alpha='60%%' size='smaller'>%s</span>", name, name[0] ? "  " : "", aside);

    gtk_inscription_set_markup(cell, g_strdelimit(markup, "\n", ' '));
    gtk_widget_set_tooltip_text(GTK_WIDGET(cell), row->entry->note);
}

static void
show_seconds(GtkInscription *cell, const TbVocabularyRow *row)
{
    double seconds = row->entry->seconds;
    g_autofree char *text = g_strdup_printf("%.*f", seconds < 100 ? 2 : 0, seconds);

    gtk_inscription_set_text(cell, tb_entry_is_empty(row->entry) ? "" : text);
}

static void
show_bytes(GtkInscription *cell, const TbVocabularyRow *row)
{
    g_autofree char *text = g_strdup_printf("%zu", row->entry->n_bytes);

    gtk_inscription_set_text(cell, tb_entry_is_empty(row->entry) ? "" : text);
}

static int
compare_indexes(const TbVocabularyRow *a, const TbVocabularyRow *b)
{
    return COMPARE(a->position, b->position);
}

static int
compare_names(const TbVocabularyRow *a, const TbVocabularyRow *b)
{
    return g_utf8_collate(a->entry->name, b->entry->name);
}

static int
compare_seconds(const TbVocabularyRow *a, const TbVocabularyRow *b)
{
    return COMPARE(a->entry->seconds, b->entry->seconds);
}

static int
compare_bytes(const TbVocabularyRow *a, const TbVocabularyRow *b)
{
    return COMPARE(a->entry->n_bytes, b->entry->n_bytes);
}

static const Column columns[] = {
    {"#", 4, show_index, compare_indexes},
    {N_("Name"), 0, show_name, compare_names},
    /* Translators: the symbol for seconds, as a narrow column's title. */
    {N_("s"), 4, show_seconds, compare_seconds},
    {N_("Bytes"), 6, show_bytes, compare_bytes},
};

static void
set_up_cell(GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
    GtkInscription *cell = GTK_INSCRIPTION(gtk_inscription_new(NULL));

    if (column->width_chars > 0) {
        gtk_inscription_set_min_chars(cell, column->width_chars);
        gtk_inscription_set_xalign(cell, 1);
        gtk_widget_add_css_class(GTK_WIDGET(cell), "numeric");
        gtk_widget_add_css_class(GTK_WIDGET(cell), "dim-label");
    } else {
        gtk_inscription_set_text_overflow(cell, GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END);
    }
    gtk_list_item_set_child(item, GTK_WIDGET(cell));
}

static void
bind_cell(GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
    GtkInscription *cell = GTK_INSCRIPTION(gtk_list_item_get_child(item));
    TbVocabularyRow *row = gtk_list_item_get_item(item);

    g_object_set_data(G_OBJECT(cell), ROW_KEY, row);
    g_signal_connect_swapped(row, "changed", G_CALLBACK(column->show), cell);
    column->show(cell, row);
}

static void
unbind_cell(GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
    GObject *cell = G_OBJECT(gtk_list_item_get_child(item));

    g_signal_handlers_disconnect_by_data(g_object_steal_data(cell, ROW_KEY), cell);
}

TbVocabularyRow *
tb_vocabulary_row_of_widget(GtkWidget *row_widget)
{
    GtkWidget *frame = gtk_widget_get_first_child(row_widget);
    GtkWidget *cell = frame != NULL ? gtk_widget_get_first_child(frame) : NULL;

    return cell != NULL ? g_object_get_data(G_OBJECT(cell), ROW_KEY) : NULL;
}

static int
compare_rows(gconstpointer a, gconstpointer b, gpointer column)
{
    return ((const Column *)column)->compare(a, b);
}

/* GTK has no property for it. The label goes after the room kept for the sort arrow. */
static void
align_last_title_to_end(GtkColumnView *view)
{
    GtkWidget *header = gtk_widget_get_first_child(GTK_WIDGET(view));
    GtkWidget *box = gtk_widget_get_first_child(gtk_widget_get_last_child(header));

    if (!GTK_IS_BOX(box))
        return;
    gtk_widget_set_halign(box, GTK_ALIGN_END);
    gtk_box_reorder_child_after(GTK_BOX(box), gtk_widget_get_last_child(box), NULL);
}

void
tb_vocabulary_list_add_columns(TbVocabularyList *self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(columns); i++) {
        gpointer data = (gpointer)&columns[i];
        GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
        g_autoptr(GtkSorter) sorter = GTK_SORTER(gtk_custom_sorter_new(compare_rows, data, NULL));

        g_signal_connect(factory, "setup", G_CALLBACK(set_up_cell), data);
        g_signal_connect(factory, "bind", G_CALLBACK(bind_cell), data);
        g_signal_connect(factory, "unbind", G_CALLBACK(unbind_cell), data);

        g_autoptr(GtkColumnViewColumn) column =
            gtk_column_view_column_new(_(columns[i].title), factory);
        gtk_column_view_column_set_sorter(column, sorter);
        gtk_column_view_column_set_expand(column, columns[i].width_chars == 0);
        gtk_column_view_append_column(self->view, column);
        if (columns[i].width_chars > 0)
            align_last_title_to_end(self->view);
    }
}
