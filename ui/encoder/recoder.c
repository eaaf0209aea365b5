#include "ui/encoder/recoder.h"

#include "core/vocabulary/speech.h"
#include "ui/common/tasks.h"

#include <glib/gi18n.h>

struct _TbRecoder {
    GObject parent_instance;

    TbWorkbench *workbench;
    GHashTable *slots; /* the id of each entry under way, to its GCancellable */
    gboolean committing;
};

G_DEFINE_FINAL_TYPE(TbRecoder, tb_recoder, G_TYPE_OBJECT)

enum {
    PROP_BUSY = 1,
};

static GParamSpec *busy_property;
static guint previewed_signal, failed_signal;

typedef struct {
    TbEntry *before;
    TbCoding coding;
    guint gesture;
    gboolean is_preview;
    TbEntry *after;
} Request;

static void start_request(TbRecoder *self, Request request);

static void
free_request(gpointer data)
{
    Request *request = data;

    g_object_unref(request->before);
    g_clear_object(&request->after);
    g_free(request);
}

static gboolean
encode(gpointer data, const TbJob *job, GError **error)
{
    Request *request = data;
    TbCoding coding = request->coding;

    if (request->is_preview)
        coding.effort = TB_EFFORT_FAST;
    request->after = tb_entry_encode(request->before, &coding, job, error);
    return request->after != NULL;
}

/* The entry as it is now, perhaps renamed; NULL if it is gone or has other speech. */
static const TbEntry *
find_unchanged(TbRecoder *self, const TbEntry *before)
{
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self->workbench);
    guint position;

    if (!tb_vocabulary_find_id(vocabulary, before->id, &position))
        return NULL;

    const TbEntry *now = tb_vocabulary_get(vocabulary, position);
    gboolean is_same = now->source == before->source && g_bytes_equal(now->data, before->data) &&
                       tb_coding_equal(&now->coding, &before->coding);
    return is_same ? now : NULL;
}

static void
commit(TbRecoder *self, const Request *request, const TbEntry *now)
{
    g_autoptr(TbEntry) edited = tb_entry_copy(now);

    tb_entry_set_data(edited, &request->coding, request->after->data);
    edited->frames_edited = FALSE;
    self->committing = TRUE;
    tb_workbench_replace_entry(self->workbench, edited, _("Encode"), request->gesture);
    self->committing = FALSE;

    if (request->is_preview && request->coding.effort != TB_EFFORT_FAST)
        start_request(self, (Request){edited, request->coding, request->gesture});
}

static void
on_encoded(gpointer owner, gpointer data, const GError *error)
{
    TbRecoder *self = owner;
    const Request *request = data;
    const TbEntry *now = find_unchanged(self, request->before);
    gboolean is_current = now != NULL && now == tb_workbench_get_entry(self->workbench);

    g_hash_table_remove(self->slots, GUINT_TO_POINTER(request->before->id));
    if (now != NULL && error == NULL)
        commit(self, request, now);
    if (is_current && error != NULL)
        g_signal_emit(self, failed_signal, 0, error->message);
    else if (is_current && request->is_preview)
        g_signal_emit(self, previewed_signal, 0);
    g_object_notify_by_pspec(G_OBJECT(self), busy_property);
}

static void
start_request(TbRecoder *self, Request request)
{
    static const TbTaskClass task = {encode, on_encoded, free_request};
    GCancellable *slot = NULL;

    g_object_ref(request.before);
    tb_task_restart(&slot, &task, self, g_memdup2(&request, sizeof request));
    g_hash_table_insert(self->slots, GUINT_TO_POINTER(request.before->id), slot);
}

void
tb_recoder_start(TbRecoder *self, const TbCoding *coding, guint gesture)
{
    start_request(self, (Request){tb_workbench_get_entry(self->workbench), *coding, gesture, TRUE});
    g_object_notify_by_pspec(G_OBJECT(self), busy_property);
}

gboolean
tb_recoder_is_committing(TbRecoder *self)
{
    return self->committing;
}

static void
tb_recoder_get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    g_value_set_boolean(value, g_hash_table_size(TB_RECODER(object)->slots) > 0);
}

static void
tb_recoder_finalize(GObject *object)
{
    TbRecoder *self = TB_RECODER(object);

    g_hash_table_unref(self->slots);
    g_object_unref(self->workbench);
    G_OBJECT_CLASS(tb_recoder_parent_class)->finalize(object);
}

static void
tb_recoder_class_init(TbRecoderClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);

    object_class->get_property = tb_recoder_get_property;
    object_class->finalize = tb_recoder_finalize;
    busy_property =
        g_param_spec_boolean("busy", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(object_class, PROP_BUSY, busy_property);
    previewed_signal = g_signal_new("previewed", TB_TYPE_RECODER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);
    failed_signal = g_signal_new("failed", TB_TYPE_RECODER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
cancel_slot(gpointer data)
{
    GCancellable *slot = data;

    tb_task_cancel(&slot);
}

static void
tb_recoder_init(TbRecoder *self)
{
    self->slots = g_hash_table_new_full(NULL, NULL, NULL, cancel_slot);
}

TbRecoder *
tb_recoder_new(TbWorkbench *workbench)
{
    TbRecoder *self = g_object_new(TB_TYPE_RECODER, NULL);

    self->workbench = g_object_ref(workbench);
    return self;
}
