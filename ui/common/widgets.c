#include "ui/common/widgets.h"

#include <glib/gi18n.h>

void
tb_widget_describe(GtkWidget *widget, const char *text)
{
    gtk_widget_set_tooltip_text(widget, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
}

void
tb_list_scroll_to(GtkWidget *view, guint position)
{
    /* A column view has the action only on its inner list. */
    GtkWidget *list = GTK_IS_COLUMN_VIEW(view) ? gtk_widget_get_last_child(view) : view;

    if (gtk_widget_get_height(list) > 0)
        gtk_widget_activate_action(list, "list.scroll-to-item", "u", position);
}

void
tb_list_focus_selected(GtkWidget *list)
{
    GtkWidget *row = gtk_widget_get_first_child(list);

    while (row != NULL && (gtk_widget_get_state_flags(row) & GTK_STATE_FLAG_SELECTED) == 0)
        row = gtk_widget_get_next_sibling(row);
    if (row != NULL)
        gtk_widget_grab_focus(row);
}

void
tb_widget_ignore_wheel(GtkWidget *widget)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);

    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);

        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller),
                                                       GTK_PHASE_NONE);
    }
}

static void
set_up_choice(GtkSignalListItemFactory *factory, GtkListItem *item, gpointer ellipsize)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", GPOINTER_TO_INT(ellipsize), NULL);
    GtkExpression *text = gtk_property_expression_new(
        GTK_TYPE_STRING_OBJECT, gtk_property_expression_new(GTK_TYPE_LIST_ITEM, NULL, "item"),
        "string");

    gtk_expression_bind(text, label, "label", item);
    gtk_list_item_set_child(item, label);
}

static GtkListItemFactory *
choice_factory_new(PangoEllipsizeMode ellipsize)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

    g_signal_connect(factory, "setup", G_CALLBACK(set_up_choice), GINT_TO_POINTER(ellipsize));
    return factory;
}

GtkWidget *
tb_choice_drop_down_new(const TbChoice *choices)
{
    g_autoptr(GObject) on_button = G_OBJECT(choice_factory_new(PANGO_ELLIPSIZE_END));
    g_autoptr(GObject) in_list = G_OBJECT(choice_factory_new(PANGO_ELLIPSIZE_NONE));
    GtkStringList *labels = gtk_string_list_new(NULL);

    for (const TbChoice *choice = choices; choice->name != NULL; choice++)
        gtk_string_list_append(labels, _(choice->label));

    GtkWidget *drop_down = gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
    g_object_set(drop_down, "factory", on_button, "list-factory", in_list, NULL);
    return drop_down;
}
