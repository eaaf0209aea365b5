/* Clicks, drags and drops on the vocabulary list. */
#include "ui/vocabulary/list-private.h"

#include "core/vocabulary/arrange.h"
#include "ui/vocabulary/adding.h"

#include <glib/gi18n.h>

/* Returns FALSE when no row lies there. */
static gboolean
select_under_pointer(TbVocabularyList *self, double x, double y)
{
    GtkWidget *row_widget = tb_vocabulary_list_pick_row_widget(self, x, y);

    if (row_widget == NULL)
        return FALSE;

    guint position = tb_vocabulary_row_of_widget(row_widget)->position;
    if (!gtk_bitset_contains(tb_workbench_get_selection(self->workbench), position))
        tb_workbench_select(self->workbench, position);
    return TRUE;
}

static void
on_secondary_click(TbVocabularyList *self, int n_presses, double x, double y)
{
    select_under_pointer(self, x, y);
    gtk_widget_translate_coordinates(GTK_WIDGET(self->view),
                                     gtk_widget_get_parent(GTK_WIDGET(self->menu)), x, y, &x, &y);
    gtk_popover_set_pointing_to(self->menu, &(GdkRectangle){x, y, 1, 1});
    gtk_popover_popup(self->menu);
}

static void
on_primary_click(TbVocabularyList *self, int n_presses, double x, double y)
{
    if (n_presses == 2 && select_under_pointer(self, x, y))
        gtk_widget_activate_action(GTK_WIDGET(self), "entries.rename", NULL);
}

static GdkContentProvider *
on_drag_prepare(TbVocabularyList *self, double x, double y, GtkDragSource *source)
{
    if (!select_under_pointer(self, x, y))
        return NULL;

    g_autoptr(GArray) positions = tb_selected_positions(self->workbench);
    g_autoptr(TbVocabulary) picked =
        tb_vocabulary_pick(tb_workbench_get_vocabulary(self->workbench), positions);
    g_autoptr(GdkPaintable) icon =
        gtk_widget_paintable_new(tb_vocabulary_list_pick_row_widget(self, x, y));

    gtk_drag_source_set_icon(source, icon, (int)x, 0);
    self->is_drag_source = TRUE;
    return gdk_content_provider_new_typed(TB_TYPE_VOCABULARY, picked);
}

static void
on_drag_end(TbVocabularyList *self)
{
    self->is_drag_source = FALSE;
}

static void
clear_drop_mark(TbVocabularyList *self)
{
    if (self->drop_row == NULL)
        return;
    gtk_widget_remove_css_class(self->drop_row, "drop-above");
    gtk_widget_remove_css_class(self->drop_row, "drop-below");
    g_clear_weak_pointer(&self->drop_row);
}

/* Marks the gap nearest to a point of the list, and returns the position that follows it. */
static guint
mark_drop_gap(TbVocabularyList *self, double x, double y)
{
    GtkWidget *view = GTK_WIDGET(self->view);

    clear_drop_mark(self);
    gtk_widget_translate_coordinates(GTK_WIDGET(self), view, x, y, &x, &y);

    GtkWidget *row_widget = tb_vocabulary_list_pick_row_widget(self, x, y);
    if (row_widget == NULL)
        return y < 0 ? 0 : tb_vocabulary_count(tb_workbench_get_vocabulary(self->workbench));

    gtk_widget_translate_coordinates(view, row_widget, x, y, &x, &y);

    gboolean below = y > gtk_widget_get_height(row_widget) / 2.0;
    gtk_widget_add_css_class(row_widget, below ? "drop-below" : "drop-above");
    g_set_weak_pointer(&self->drop_row, row_widget);
    return tb_vocabulary_row_of_widget(row_widget)->position + below;
}

static GdkDragAction
on_drop_motion(TbVocabularyList *self, double x, double y)
{
    /* A gap between sorted lines is no place in index order. */
    if (self->is_drag_source && tb_vocabulary_list_is_sorted(self))
        return 0;
    if (self->is_drag_source)
        mark_drop_gap(self, x, y);
    return GDK_ACTION_COPY;
}

static gboolean
on_drop(TbVocabularyList *self, const GValue *value, double x, double y)
{
    if (G_VALUE_HOLDS(value, GDK_TYPE_FILE_LIST)) {
        g_auto(GStrv) paths = tb_paths_of_file_list(g_value_get_boxed(value));

        tb_add_files(self->workbench, (const char *const *)paths);
    } else if (self->is_drag_source) {
        if (tb_vocabulary_list_is_sorted(self))
            return FALSE;
        tb_vocabulary_list_move_selection(self, mark_drop_gap(self, x, y));
    } else {
        tb_add_vocabulary(self->workbench, g_value_get_boxed(value), _("Add Words"));
    }
    clear_drop_mark(self);
    return TRUE;
}

/* In the capture phase, since the rows would claim the press. */
static void
add_to_view(TbVocabularyList *self, gpointer gesture, guint button, const char *signal,
            GCallback handler)
{
    gtk_gesture_single_set_button(gesture, button);
    gtk_event_controller_set_propagation_phase(gesture, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(gesture, signal, handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self->view), gesture);
}

void
tb_vocabulary_list_add_pointer_controllers(TbVocabularyList *self)
{
    GType dropped_types[] = {TB_TYPE_VOCABULARY, GDK_TYPE_FILE_LIST};
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
    GtkDragSource *source = gtk_drag_source_new();

    add_to_view(self, gtk_gesture_click_new(), GDK_BUTTON_SECONDARY, "pressed",
                G_CALLBACK(on_secondary_click));
    add_to_view(self, gtk_gesture_click_new(), GDK_BUTTON_PRIMARY, "released",
                G_CALLBACK(on_primary_click));
    add_to_view(self, source, GDK_BUTTON_PRIMARY, "prepare", G_CALLBACK(on_drag_prepare));
    g_signal_connect_swapped(source, "drag-end", G_CALLBACK(on_drag_end), self);

    gtk_drop_target_set_gtypes(target, dropped_types, G_N_ELEMENTS(dropped_types));
    g_signal_connect_swapped(target, "motion", G_CALLBACK(on_drop_motion), self);
    g_signal_connect_swapped(target, "leave", G_CALLBACK(clear_drop_mark), self);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
