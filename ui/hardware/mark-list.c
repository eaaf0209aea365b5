#include "ui/hardware/mark-list.h"

struct _TbMarkList {
    GObject parent_instance;

    const TbTrace *trace;
    TbDescribeMarkFunc describe;
    guint n_items;
    guint64 start; /* of the trace when n_items was counted */
};

static GType
get_item_type(GListModel *model)
{
    return GTK_TYPE_STRING_OBJECT;
}

static guint
get_n_items(GListModel *model)
{
    return TB_MARK_LIST(model)->n_items;
}

static gpointer
get_item(GListModel *model, guint position)
{
    TbMarkList *self = TB_MARK_LIST(model);

    if (position >= self->n_items)
        return NULL;

    /* The trace may have forgotten some marks since the last update. */
    TbChanges marks = tb_trace_marks(self->trace);
    if (position >= marks.n_items)
        return gtk_string_object_new("");

    const TbChange *mark = &marks.items[position];
    g_autofree char *text = self->describe(mark->value, FALSE);
    g_autofree char *line =
        g_strdup_printf("%.6f  %s", (double)mark->time / tb_trace_clock_hz(self->trace), text);
    return gtk_string_object_new(line);
}

static void
list_model_init(GListModelInterface *iface)
{
    iface->get_item_type = get_item_type;
    iface->get_n_items = get_n_items;
    iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(TbMarkList, tb_mark_list, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

static void
replace_from(TbMarkList *self, guint position)
{
    guint n_removed = self->n_items - position;

    self->n_items = self->trace != NULL ? tb_trace_marks(self->trace).n_items : 0;
    self->start = self->trace != NULL ? tb_trace_start(self->trace) : 0;
    g_list_model_items_changed(G_LIST_MODEL(self), position, n_removed, self->n_items - position);
}

void
tb_mark_list_set_trace(TbMarkList *self, const TbTrace *trace, TbDescribeMarkFunc describe)
{
    self->trace = trace;
    self->describe = describe;
    replace_from(self, 0);
}

gboolean
tb_mark_list_update(TbMarkList *self)
{
    if (self->trace == NULL)
        return FALSE;

    if (self->start != tb_trace_start(self->trace))
        replace_from(self, 0);
    else if (self->n_items < tb_trace_marks(self->trace).n_items)
        replace_from(self, self->n_items);
    else
        return FALSE;
    return TRUE;
}

static void
tb_mark_list_class_init(TbMarkListClass *klass)
{
}

static void
tb_mark_list_init(TbMarkList *self)
{
}
