#include "ui/inspect/inspect-page.h"

struct _TbInspectPage {
    AdwBin parent_instance;

    TbWorkbench *workbench;
};

G_DEFINE_FINAL_TYPE(TbInspectPage, tb_inspect_page, ADW_TYPE_BIN)

static void
tb_inspect_page_dispose(GObject *object)
{
    TbInspectPage *self = TB_INSPECT_PAGE(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_INSPECT_PAGE);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_inspect_page_parent_class)->dispose(object);
}

static void
tb_inspect_page_class_init(TbInspectPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_inspect_page_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/inspect/inspect-page.ui");
}

static void
tb_inspect_page_init(TbInspectPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tb_inspect_page_new(TbWorkbench *workbench)
{
    TbInspectPage *self = g_object_new(TB_TYPE_INSPECT_PAGE, NULL);

    self->workbench = g_object_ref(workbench);
    return GTK_WIDGET(self);
}
