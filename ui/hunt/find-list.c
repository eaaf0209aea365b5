#include "ui/hunt/find-list.h"

#include "ui/common/workbench.h"

struct _TbFindList {
    AdwBin parent_instance;

    GtkColumnView *view;
    GtkColumnViewColumn *likeness_column;
    GtkSingleSelection *selection;
    GListStore *finds;
    gboolean is_showing; /* the selection is being set, and not by the user */
};

static guint chosen_signal;
static guint activated_signal;

G_DEFINE_FINAL_TYPE(TbFindList, tb_find_list, ADW_TYPE_BIN)

guint
tb_find_list_count(TbFindList *self)
{
    return g_list_model_get_n_items(G_LIST_MODEL(self->finds));
}

void
tb_find_list_show(TbFindList *self, const TbVocabulary *words, const TbCandidate *candidates)
{
    g_autoptr(GPtrArray) finds = g_ptr_array_new_with_free_func(g_object_unref);

    for (guint i = 0; words != NULL && i < tb_vocabulary_count(words); i++)
        g_ptr_array_add(finds, tb_find_new(tb_vocabulary_get(words, i),
                                           candidates != NULL ? &candidates[i] : NULL));
    self->is_showing = TRUE;
    g_list_store_splice(self->finds, 0, tb_find_list_count(self), finds->pdata, finds->len);
    self->is_showing = FALSE;
}

void
tb_find_list_append_words(TbFindList *self, TbVocabulary *words)
{
    for (guint i = 0; i < tb_find_list_count(self); i++) {
        g_autoptr(TbFind) find = g_list_model_get_item(G_LIST_MODEL(self->finds), i);

        tb_vocabulary_append(words, g_object_ref(tb_find_get_entry(find)));
    }
}

TbFind *
tb_find_list_get_selected(TbFindList *self)
{
    return gtk_single_selection_get_selected_item(self->selection);
}

static void
select_quietly(TbFindList *self, guint position)
{
    self->is_showing = TRUE;
    gtk_single_selection_set_selected(self->selection, position);
    self->is_showing = FALSE;
}

TbFind *
tb_find_list_select_first(TbFindList *self)
{
    select_quietly(self, 0);
    return tb_find_list_get_selected(self);
}

void
tb_find_list_unselect(TbFindList *self)
{
    select_quietly(self, GTK_INVALID_LIST_POSITION);
}

static void
emit_chosen(TbFindList *self)
{
    if (!self->is_showing)
        g_signal_emit(self, chosen_signal, 0);
}

static void
on_row_activated(TbFindList *self)
{
    g_signal_emit(self, activated_signal, 0);
}

static void
on_play(GtkWidget *widget, const char *action, GVariant *parameter)
{
    emit_chosen(TB_FIND_LIST(widget));
}

static void
on_drop(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbFindList *self = TB_FIND_LIST(widget);
    TbFind *find = tb_find_list_get_selected(self);
    guint row = gtk_single_selection_get_selected(self->selection);
    guint position;

    if (find == NULL || !g_list_store_find(self->finds, find, &position))
        return;
    tb_find_list_unselect(self);
    g_list_store_remove(self->finds, position);
    select_quietly(self, MIN(row, tb_find_list_count(self) - 1));
    emit_chosen(self);
}

static void
tb_find_list_dispose(GObject *object)
{
    TB_FIND_LIST(object)->is_showing = TRUE;
    gtk_widget_dispose_template(GTK_WIDGET(object), TB_TYPE_FIND_LIST);
    G_OBJECT_CLASS(tb_find_list_parent_class)->dispose(object);
}

static void
tb_find_list_class_init(TbFindListClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_find_list_dispose;
    chosen_signal = g_signal_new("chosen", TB_TYPE_FIND_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
    activated_signal = g_signal_new("activated", TB_TYPE_FIND_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 0);

    g_type_ensure(TB_TYPE_FIND);
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/hunt/find-list.ui");
    gtk_widget_class_bind_template_child(widget_class, TbFindList, view);
    gtk_widget_class_bind_template_child(widget_class, TbFindList, likeness_column);
    gtk_widget_class_bind_template_child(widget_class, TbFindList, selection);
    gtk_widget_class_bind_template_child(widget_class, TbFindList, finds);
    gtk_widget_class_bind_template_callback(widget_class, emit_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_install_action(widget_class, "finds.play", NULL, on_play);
    gtk_widget_class_install_action(widget_class, "finds.drop", NULL, on_drop);
}

static void
tb_find_list_init(TbFindList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_sort_list_model_set_sorter(
        GTK_SORT_LIST_MODEL(gtk_single_selection_get_model(self->selection)),
        gtk_column_view_get_sorter(self->view));
    gtk_column_view_sort_by_column(self->view, self->likeness_column, GTK_SORT_DESCENDING);
}
