#include "ui/encoder/encoder-panel.h"

struct _TbEncoderPanel {
    AdwBin parent_instance;

    TbWorkbench *workbench;
};

G_DEFINE_FINAL_TYPE(TbEncoderPanel, tb_encoder_panel, ADW_TYPE_BIN)

static void
tb_encoder_panel_dispose(GObject *object)
{
    TbEncoderPanel *self = TB_ENCODER_PANEL(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_ENCODER_PANEL);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_encoder_panel_parent_class)->dispose(object);
}

static void
tb_encoder_panel_class_init(TbEncoderPanelClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_encoder_panel_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/encoder/encoder-panel.ui");
}

static void
tb_encoder_panel_init(TbEncoderPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tb_encoder_panel_new(TbWorkbench *workbench)
{
    TbEncoderPanel *self = g_object_new(TB_TYPE_ENCODER_PANEL, NULL);

    self->workbench = g_object_ref(workbench);
    return GTK_WIDGET(self);
}
