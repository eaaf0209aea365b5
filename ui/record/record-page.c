#include "ui/record/record-page.h"

struct _TbRecordPage {
    AdwBin parent_instance;

    TbWorkbench *workbench;
    TbAudio *take;
};

G_DEFINE_FINAL_TYPE(TbRecordPage, tb_record_page, ADW_TYPE_BIN)

static void
tb_record_page_dispose(GObject *object)
{
    TbRecordPage *self = TB_RECORD_PAGE(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_RECORD_PAGE);
    g_clear_pointer(&self->take, tb_audio_unref);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_record_page_parent_class)->dispose(object);
}

static void
tb_record_page_class_init(TbRecordPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_record_page_dispose;
    g_signal_new("take-changed", TB_TYPE_RECORD_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/record/record-page.ui");
}

static void
tb_record_page_init(TbRecordPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tb_record_page_new(TbWorkbench *workbench)
{
    TbRecordPage *self = g_object_new(TB_TYPE_RECORD_PAGE, NULL);

    self->workbench = g_object_ref(workbench);
    return GTK_WIDGET(self);
}

TbAudio *
tb_record_page_ref_unkept_take(TbRecordPage *self)
{
    return self->take != NULL ? tb_audio_ref(self->take) : NULL;
}

void
tb_record_page_set_take(TbRecordPage *self, const TbAudio *audio)
{
    g_clear_pointer(&self->take, tb_audio_unref);
    self->take = tb_audio_ref(audio);
    g_signal_emit_by_name(self, "take-changed");
}
