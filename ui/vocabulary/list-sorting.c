/* The headings of the vocabulary list, which sort it. */
#include "ui/vocabulary/list-private.h"

#include "ui/vocabulary/columns.h"

#include <glib/gi18n.h>

static int
compare_rows(gconstpointer a, gconstpointer b, gpointer data)
{
    const TbVocabularyList *self = data;
    int order = tb_list_columns[self->sort_column].compare(a, b);

    return self->sort_descends ? -order : order;
}

/* Index order is the rows' own, and needs no sorting or arrow. */
gboolean
tb_vocabulary_list_is_sorted(const TbVocabularyList *self)
{
    return self->sort_column > 0 || self->sort_descends;
}

static void
show_headings(TbVocabularyList *self)
{
    GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(self->headings));

    for (guint i = 0; i < TB_N_LIST_COLUMNS; i++, button = gtk_widget_get_next_sibling(button)) {
        const char *arrow = self->sort_descends ? "▾" : "▴";
        gboolean has_arrow = i == self->sort_column && tb_vocabulary_list_is_sorted(self);
        g_autofree char *title =
            g_strconcat(_(tb_list_columns[i].title), has_arrow ? arrow : "", NULL);

        gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), title);
    }
}

void
tb_vocabulary_list_sort(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbVocabularyList *self = TB_VOCABULARY_LIST(widget);
    guint column = g_variant_get_uint32(parameter);

    self->sort_descends = column == self->sort_column && !self->sort_descends;
    self->sort_column = column;
    gtk_custom_sorter_set_sort_func(
        self->sorter, tb_vocabulary_list_is_sorted(self) ? compare_rows : NULL, self, NULL);
    show_headings(self);
}

void
tb_vocabulary_list_add_headings(TbVocabularyList *self)
{
    for (guint i = 0; i < TB_N_LIST_COLUMNS; i++) {
        int width_chars = tb_list_columns[i].width_chars;
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", width_chars > 0 ? 1.0 : 0.0,
                                        "width-chars", width_chars, "max-width-chars", width_chars,
                                        "ellipsize", PANGO_ELLIPSIZE_END, NULL);
        GtkWidget *button =
            g_object_new(GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, "hexpand",
                         width_chars == 0, "focus-on-click", FALSE, NULL);

        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", i);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "entries.sort");
        gtk_box_append(self->headings, button);
    }
    show_headings(self);
}
