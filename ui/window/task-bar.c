#include "ui/window/task-bar.h"

#include "ui/common/tasks.h"

#define POLL_MS 120 /* work that is done sooner never shows the bar */

struct _TbTaskBar {
    AdwBin parent_instance;

    TbWorkbench *workbench;
    guint poll_source;
    GtkProgressBar *progress;
};

G_DEFINE_FINAL_TYPE(TbTaskBar, tb_task_bar, ADW_TYPE_BIN)

static gboolean
show_progress(gpointer data)
{
    TbTaskBar *self = data;
    double fraction = 0;
    const char *title = tb_task_get_status(self->workbench, &fraction);

    gtk_widget_set_visible(GTK_WIDGET(self), title != NULL);
    if (title == NULL) {
        self->poll_source = 0;
        return G_SOURCE_REMOVE;
    }

    gtk_progress_bar_set_text(self->progress, title);
    if (fraction > 0)
        gtk_progress_bar_set_fraction(self->progress, fraction);
    else
        gtk_progress_bar_pulse(self->progress);
    return G_SOURCE_CONTINUE;
}

static void
on_tasks_changed(TbTaskBar *self)
{
    if (self->poll_source == 0)
        self->poll_source = g_timeout_add(POLL_MS, show_progress, self);
}

static void
on_cancel_clicked(TbTaskBar *self)
{
    tb_task_cancel_all(self->workbench);
}

static void
tb_task_bar_dispose(GObject *object)
{
    TbTaskBar *self = TB_TASK_BAR(object);

    g_clear_handle_id(&self->poll_source, g_source_remove);
    g_clear_object(&self->workbench);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_TASK_BAR);
    G_OBJECT_CLASS(tb_task_bar_parent_class)->dispose(object);
}

static void
tb_task_bar_class_init(TbTaskBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_task_bar_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/window/task-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TbTaskBar, progress);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel_clicked);
}

static void
tb_task_bar_init(TbTaskBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tb_task_bar_new(TbWorkbench *workbench)
{
    TbTaskBar *self = g_object_new(TB_TYPE_TASK_BAR, NULL);

    self->workbench = g_object_ref(workbench);
    g_signal_connect_object(workbench, "tasks-changed", G_CALLBACK(on_tasks_changed), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
