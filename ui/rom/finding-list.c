#include "ui/rom/finding-list.h"

#include "ui/common/workbench.h"

#define MAX_ROWS 40
#define ROW_SPACING 8

struct _TbFindingList {
    GtkBox parent_instance;

    guint n_rows;
    GtkLabel *heading;
    GtkBox *rows;
};

G_DEFINE_FINAL_TYPE(TbFindingList, tb_finding_list, GTK_TYPE_BOX)

static const struct {
    const char *icon;
    const char *style;
} looks[] = {
    [TB_FINDING_GOOD] = {"emblem-ok-symbolic", "success"},
    [TB_FINDING_WARNING] = {"dialog-warning-symbolic", "warning"},
    [TB_FINDING_PROBLEM] = {"dialog-error-symbolic", "error"},
};

void
tb_finding_list_start(TbFindingList *self, const char *heading)
{
    for (; self->n_rows > 0; self->n_rows--)
        gtk_box_remove(self->rows, gtk_widget_get_first_child(GTK_WIDGET(self->rows)));
    gtk_label_set_text(self->heading, heading);
    gtk_widget_hide(GTK_WIDGET(self));
}

void
tb_finding_list_add(TbFindingList *self, TbFinding finding, const char *text)
{
    if (self->n_rows > MAX_ROWS)
        return;

    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, ROW_SPACING);
    GtkWidget *icon = g_object_new(GTK_TYPE_IMAGE, "icon-name", looks[finding].icon, "valign",
                                   GTK_ALIGN_START, "margin-top", 1, NULL);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", self->n_rows < MAX_ROWS ? text : "…",
                                    "xalign", 0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                    "max-width-chars", 1, "hexpand", TRUE, NULL);

    gtk_widget_add_css_class(icon, looks[finding].style);
    gtk_box_append(GTK_BOX(row), icon);
    gtk_box_append(GTK_BOX(row), label);
    gtk_box_append(self->rows, row);
    self->n_rows++;
    gtk_widget_show(GTK_WIDGET(self));
}

void
tb_finding_list_add_all(TbFindingList *self, TbFinding finding, const GPtrArray *texts)
{
    for (guint i = 0; i < texts->len; i++)
        tb_finding_list_add(self, finding, g_ptr_array_index(texts, i));
}

static void
tb_finding_list_dispose(GObject *object)
{
    gtk_widget_dispose_template(GTK_WIDGET(object), TB_TYPE_FINDING_LIST);
    G_OBJECT_CLASS(tb_finding_list_parent_class)->dispose(object);
}

static void
tb_finding_list_class_init(TbFindingListClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_finding_list_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/rom/finding-list.ui");
    gtk_widget_class_bind_template_child(widget_class, TbFindingList, heading);
    gtk_widget_class_bind_template_child(widget_class, TbFindingList, rows);
}

static void
tb_finding_list_init(TbFindingList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
