#include "ui/hunt/hunt-page.h"

struct _TbHuntPage {
    AdwBin parent_instance;

    TbWorkbench *workbench;
};

G_DEFINE_FINAL_TYPE(TbHuntPage, tb_hunt_page, ADW_TYPE_BIN)

static void
tb_hunt_page_dispose(GObject *object)
{
    TbHuntPage *self = TB_HUNT_PAGE(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_HUNT_PAGE);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_hunt_page_parent_class)->dispose(object);
}

static void
tb_hunt_page_class_init(TbHuntPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_hunt_page_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/hunt/hunt-page.ui");
}

static void
tb_hunt_page_init(TbHuntPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tb_hunt_page_new(TbWorkbench *workbench)
{
    TbHuntPage *self = g_object_new(TB_TYPE_HUNT_PAGE, NULL);

    self->workbench = g_object_ref(workbench);
    return GTK_WIDGET(self);
}
