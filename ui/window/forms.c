#include "ui/window/forms.h"

#include "ui/common/widgets.h"

#define FORM_WIDTH_PX 400

GtkWidget *
tb_form_new(gconstpointer values, gsize size)
{
    GtkWidget *form = tb_setting_list_new();

    gtk_widget_set_size_request(form, FORM_WIDTH_PX, -1);
    g_object_set_data_full(G_OBJECT(form), "values", g_memdup2(values, size), g_free);
    return form;
}

gpointer
tb_form_get_values(GtkWidget *form)
{
    return g_object_get_data(G_OBJECT(form), "values");
}

GtkWidget *
tb_text_form_new(const char *label, const char *text, const char *choice_label,
                 const TbChoice *choices)
{
    GtkWidget *form = gtk_box_new(GTK_ORIENTATION_VERTICAL, 8);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", text, "placeholder-text", label,
                                    "activates-default", TRUE, "width-chars", 32, NULL);

    tb_widget_describe(entry, label);
    gtk_box_append(GTK_BOX(form), entry);
    if (choices != NULL) {
        GtkWidget *drop_down = tb_choice_drop_down_new(choices);

        tb_widget_describe(drop_down, choice_label);
        gtk_box_append(GTK_BOX(form), drop_down);
    }
    return form;
}

const char *
tb_text_form_get_text(GtkWidget *form)
{
    return gtk_editable_get_text(GTK_EDITABLE(gtk_widget_get_first_child(form)));
}

guint
tb_text_form_get_choice(GtkWidget *form)
{
    return gtk_drop_down_get_selected(GTK_DROP_DOWN(gtk_widget_get_last_child(form)));
}
