#include "ui/hardware/machine-view.h"

#include "ui/hardware/register-view.h"

G_DEFINE_ABSTRACT_TYPE(TbMachineView, tb_machine_view, GTK_TYPE_BOX)

static void
show_descendants(GtkWidget *widget, const TbTrace *trace, guint64 time)
{
    if (TB_IS_REGISTER_VIEW(widget)) {
        tb_register_view_show(TB_REGISTER_VIEW(widget), trace, time);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        show_descendants(child, trace, time);
}

void
tb_machine_view_show_registers(TbMachineView *self, guint64 time)
{
    TbMachineViewClass *klass = TB_MACHINE_VIEW_GET_CLASS(self);

    show_descendants(GTK_WIDGET(self), klass->get_trace(self), time);
    klass->show_details(self, time);
}

void
tb_hex_entry_write(GtkEditable *entry, int n_digits, guint32 value)
{
    g_autofree char *text = g_strdup_printf("%0*X", n_digits, value);

    gtk_editable_set_text(entry, text);
    gtk_widget_remove_css_class(GTK_WIDGET(entry), "error");
}

gboolean
tb_hex_entry_read(GtkEditable *entry, guint32 highest, guint32 *value)
{
    g_autofree char *text = g_strstrip(g_ascii_strdown(gtk_editable_get_text(entry), -1));
    const char *digits = g_str_has_prefix(text, "0x") ? text + 2 : text;
    guint64 number;

    if (!g_ascii_string_to_unsigned(digits, 16, 0, highest, &number, NULL)) {
        gtk_widget_add_css_class(GTK_WIDGET(entry), "error");
        gtk_widget_grab_focus(GTK_WIDGET(entry));
        return FALSE;
    }
    gtk_widget_remove_css_class(GTK_WIDGET(entry), "error");
    *value = number;
    return TRUE;
}

static void
tb_machine_view_class_init(TbMachineViewClass *klass)
{
    GType type = G_TYPE_FROM_CLASS(klass);

    g_type_ensure(TB_TYPE_REGISTER_VIEW);
    g_signal_new("replaced", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("poked", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("triggered", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_DOUBLE);
    g_signal_new("pointed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 G_TYPE_UINT64, G_TYPE_UINT64);
}

static void
tb_machine_view_init(TbMachineView *self)
{
}
