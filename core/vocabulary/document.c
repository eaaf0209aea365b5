#include "core/vocabulary/document.h"

#define MAX_UNDO_STEPS 1000

/* A step holds the state on its far side: before it for undo, after it for redo. */
typedef struct {
    TbVocabulary *vocabulary;
    char *label;
} Step;

struct _TbDocument {
    GObject parent_instance;

    TbVocabulary *current;
    TbVocabulary *saved;
    GQueue undo_steps;
    GQueue redo_steps;
    guint open_gesture;
    guint last_gesture;
};

static guint changed_signal;

static GType
get_item_type(GListModel *model)
{
    return TB_TYPE_ENTRY;
}

static guint
get_n_items(GListModel *model)
{
    return tb_vocabulary_count(TB_DOCUMENT(model)->current);
}

static gpointer
get_item(GListModel *model, guint position)
{
    if (position >= get_n_items(model))
        return NULL;
    return g_object_ref(tb_vocabulary_get(TB_DOCUMENT(model)->current, position));
}

static void
list_model_init(GListModelInterface *iface)
{
    iface->get_item_type = get_item_type;
    iface->get_n_items = get_n_items;
    iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(TbDocument, tb_document, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

static void
free_step(gpointer data)
{
    Step *step = data;

    tb_vocabulary_unref(step->vocabulary);
    g_free(step->label);
    g_free(step);
}

static void
push_current(TbDocument *self, GQueue *steps, const char *label)
{
    Step *step = g_new(Step, 1);

    *step = (Step){tb_vocabulary_ref(self->current), g_strdup(label)};
    g_queue_push_head(steps, step);
    if (steps->length > MAX_UNDO_STEPS)
        free_step(g_queue_pop_tail(steps));
}

/* Views hear only of the entries between the common head and the common tail. */
static void
change_to(TbDocument *self, const TbVocabulary *next)
{
    g_autoptr(TbVocabulary) previous = self->current;
    guint old_end = tb_vocabulary_count(previous);
    guint new_end = tb_vocabulary_count(next);
    guint first = 0;

    while (first < MIN(old_end, new_end) &&
           tb_vocabulary_get(previous, first) == tb_vocabulary_get(next, first))
        first++;
    while (first < MIN(old_end, new_end) &&
           tb_vocabulary_get(previous, old_end - 1) == tb_vocabulary_get(next, new_end - 1)) {
        old_end--;
        new_end--;
    }

    self->current = tb_vocabulary_ref(next);
    if (old_end > first || new_end > first)
        g_list_model_items_changed(G_LIST_MODEL(self), first, old_end - first, new_end - first);
    g_signal_emit(self, changed_signal, 0);
}

static void
forget_history(TbDocument *self)
{
    g_queue_clear_full(&self->undo_steps, free_step);
    g_queue_clear_full(&self->redo_steps, free_step);
    g_clear_pointer(&self->saved, tb_vocabulary_unref);
    self->open_gesture = 0;
}

static void
tb_document_finalize(GObject *object)
{
    TbDocument *self = TB_DOCUMENT(object);

    forget_history(self);
    tb_vocabulary_unref(self->current);
    G_OBJECT_CLASS(tb_document_parent_class)->finalize(object);
}

static void
tb_document_class_init(TbDocumentClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = tb_document_finalize;
    changed_signal = g_signal_new("changed", TB_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void
tb_document_init(TbDocument *self)
{
    self->current = tb_vocabulary_new(NULL);
    self->saved = tb_vocabulary_ref(self->current);
}

TbDocument *
tb_document_new(void)
{
    return g_object_new(TB_TYPE_DOCUMENT, NULL);
}

void
tb_document_reset(TbDocument *self, const TbVocabulary *vocabulary)
{
    TbVocabulary *saved = tb_vocabulary_ref(vocabulary);

    forget_history(self);
    self->saved = saved;
    change_to(self, vocabulary);
}

const TbVocabulary *
tb_document_get_vocabulary(TbDocument *self)
{
    return self->current;
}

TbVocabulary *
tb_document_edit(TbDocument *self)
{
    return tb_vocabulary_copy(self->current);
}

guint
tb_document_begin_gesture(TbDocument *self)
{
    return ++self->last_gesture;
}

void
tb_document_commit(TbDocument *self, const TbVocabulary *edited, const char *label, guint gesture)
{
    if (gesture == 0 || gesture != self->open_gesture)
        push_current(self, &self->undo_steps, label);
    self->open_gesture = gesture;
    g_queue_clear_full(&self->redo_steps, free_step);
    change_to(self, edited);
}

static const char *
label_of_next(GQueue *steps)
{
    const Step *step = g_queue_peek_head(steps);

    return step != NULL ? step->label : NULL;
}

const char *
tb_document_get_undo_label(TbDocument *self)
{
    return label_of_next(&self->undo_steps);
}

const char *
tb_document_get_redo_label(TbDocument *self)
{
    return label_of_next(&self->redo_steps);
}

static void
take_step(TbDocument *self, GQueue *from, GQueue *to)
{
    Step *step = g_queue_pop_head(from);

    if (step == NULL)
        return;
    push_current(self, to, step->label);
    self->open_gesture = 0;
    change_to(self, step->vocabulary);
    free_step(step);
}

void
tb_document_undo(TbDocument *self)
{
    take_step(self, &self->undo_steps, &self->redo_steps);
}

void
tb_document_redo(TbDocument *self)
{
    take_step(self, &self->redo_steps, &self->undo_steps);
}

gboolean
tb_document_is_modified(TbDocument *self)
{
    return self->current != self->saved;
}

void
tb_document_mark_saved(TbDocument *self, const TbVocabulary *saved)
{
    TbVocabulary *previous = self->saved;

    self->saved = saved != NULL ? tb_vocabulary_ref(saved) : NULL;
    g_clear_pointer(&previous, tb_vocabulary_unref);
    g_signal_emit(self, changed_signal, 0);
}
