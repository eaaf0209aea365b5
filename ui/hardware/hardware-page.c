#include "ui/hardware/hardware-page.h"

struct _TbHardwarePage {
    AdwBin parent_instance;

    TbWorkbench *workbench;
};

G_DEFINE_FINAL_TYPE(TbHardwarePage, tb_hardware_page, ADW_TYPE_BIN)

static void
tb_hardware_page_dispose(GObject *object)
{
    TbHardwarePage *self = TB_HARDWARE_PAGE(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_HARDWARE_PAGE);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_hardware_page_parent_class)->dispose(object);
}

static void
tb_hardware_page_class_init(TbHardwarePageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_hardware_page_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/hardware/hardware-page.ui");
}

static void
tb_hardware_page_init(TbHardwarePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tb_hardware_page_new(TbWorkbench *workbench)
{
    TbHardwarePage *self = g_object_new(TB_TYPE_HARDWARE_PAGE, NULL);

    self->workbench = g_object_ref(workbench);
    return GTK_WIDGET(self);
}
