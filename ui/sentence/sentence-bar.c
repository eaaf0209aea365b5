#include "ui/sentence/sentence-bar.h"

struct _TbSentenceBar {
    AdwBin parent_instance;

    TbWorkbench *workbench;
};

G_DEFINE_FINAL_TYPE(TbSentenceBar, tb_sentence_bar, ADW_TYPE_BIN)

static void
tb_sentence_bar_dispose(GObject *object)
{
    TbSentenceBar *self = TB_SENTENCE_BAR(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_SENTENCE_BAR);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_sentence_bar_parent_class)->dispose(object);
}

static void
tb_sentence_bar_class_init(TbSentenceBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_sentence_bar_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/sentence/sentence-bar.ui");
}

static void
tb_sentence_bar_init(TbSentenceBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tb_sentence_bar_new(TbWorkbench *workbench)
{
    TbSentenceBar *self = g_object_new(TB_TYPE_SENTENCE_BAR, NULL);

    self->workbench = g_object_ref(workbench);
    return GTK_WIDGET(self);
}
