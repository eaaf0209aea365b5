#include "ui/rom/rom-page.h"

struct _TbRomPage {
    AdwBin parent_instance;

    TbWorkbench *workbench;
};

G_DEFINE_FINAL_TYPE(TbRomPage, tb_rom_page, ADW_TYPE_BIN)

static void
tb_rom_page_dispose(GObject *object)
{
    TbRomPage *self = TB_ROM_PAGE(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_ROM_PAGE);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_rom_page_parent_class)->dispose(object);
}

static void
tb_rom_page_class_init(TbRomPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_rom_page_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/rom/rom-page.ui");
}

static void
tb_rom_page_init(TbRomPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tb_rom_page_new(TbWorkbench *workbench)
{
    TbRomPage *self = g_object_new(TB_TYPE_ROM_PAGE, NULL);

    self->workbench = g_object_ref(workbench);
    return GTK_WIDGET(self);
}
