#include "ui/inspect/inspection.h"

#include "ui/common/tasks.h"

#define INSTANT_S                                                                                  \
    5.0 /* a shorter entry is analysed, repaired or converted within a screen frame                \
         */
#define AUDITION_CONTEXT_S 1.0
#define LONGEST_AUDITION_S 5.0

struct _TbInspection {
    GObject parent_instance;

    TbWorkbench *workbench;
    gboolean active;
    TbSubject *subject;

    /* What the subject is, or will soon be, made from. */
    TbEntry *entry;
    TbAudio *audio;
    GCancellable *analysis;

    TbSpan audition; /* waits for a long rendering, unless it is empty */
};

G_DEFINE_FINAL_TYPE(TbInspection, tb_inspection, G_TYPE_OBJECT)

typedef struct {
    TbEntry *entry;
    TbAudio *audio;
    TbSubject *subject;
} Analysis;

typedef struct {
    TbEntry *entry;
    TbEdit edit;
    TbFrameRange range;
    TbEntry *edited;
} Change;

static void
take_subject(TbInspection *self, TbSubject *subject)
{
    g_autoptr(TbSubject) previous G_GNUC_UNUSED = self->subject;

    self->subject = subject;
    g_signal_emit_by_name(self, "subject-changed");
}

static gboolean
analyse(gpointer data, const TbJob *job, GError **error)
{
    Analysis *analysis = data;

    analysis->subject = tb_subject_new(analysis->entry, analysis->audio);
    return TRUE;
}

static void
on_analysed(gpointer owner, gpointer data, const GError *error)
{
    take_subject(owner, g_steal_pointer(&((Analysis *)data)->subject));
}

static void
free_analysis(gpointer data)
{
    Analysis *analysis = data;

    g_object_unref(analysis->entry);
    tb_audio_unref(analysis->audio);
    g_clear_pointer(&analysis->subject, tb_subject_unref);
    g_free(analysis);
}

static void
follow_workbench(TbInspection *self)
{
    static const TbTaskClass task = {analyse, on_analysed, free_analysis};
    TbEntry *entry = self->active ? tb_workbench_get_entry(self->workbench) : NULL;
    const TbAudio *audio = entry != NULL ? tb_workbench_get_audio(self->workbench) : NULL;

    if (entry == self->entry && audio == self->audio)
        return;
    if (entry == self->entry && self->audition.end_s > 0)
        tb_workbench_play_span(self->workbench, self->audition);
    self->audition = (TbSpan){0, 0};
    g_set_object(&self->entry, entry);
    g_clear_pointer(&self->audio, tb_audio_unref);
    self->audio = audio != NULL ? tb_audio_ref(audio) : NULL;
    tb_task_cancel(&self->analysis);

    if (entry == NULL || tb_entry_is_empty(entry)) {
        take_subject(self, NULL);
        return;
    }
    if (audio != NULL && entry->seconds < INSTANT_S) {
        take_subject(self, tb_subject_new(entry, audio));
        return;
    }

    /* After an edit the old picture stays until the new one is ready. */
    if (self->subject == NULL || self->subject->entry->id != entry->id)
        take_subject(self, NULL);
    if (audio != NULL) {
        Analysis *analysis = g_new(Analysis, 1);

        *analysis = (Analysis){g_object_ref(entry), tb_audio_ref(audio)};
        tb_task_restart(&self->analysis, &task, self, analysis);
    }
}

static void
on_range_changed(TbInspection *self)
{
    if (self->subject != NULL)
        g_signal_emit_by_name(self, "selection-changed");
}

TbWorkbench *
tb_inspection_get_workbench(TbInspection *self)
{
    return self->workbench;
}

void
tb_inspection_set_active(TbInspection *self, gboolean active)
{
    self->active = active;
    follow_workbench(self);
}

const TbSubject *
tb_inspection_get_subject(TbInspection *self)
{
    return self->subject;
}

TbFrameRange
tb_inspection_get_selection(TbInspection *self)
{
    if (self->subject == NULL)
        return (TbFrameRange){0, 0};
    return tb_subject_pieces_in(self->subject, tb_workbench_get_range(self->workbench));
}

void
tb_inspection_select(TbInspection *self, TbFrameRange range)
{
    if (self->subject != NULL)
        tb_workbench_set_range(self->workbench,
                               (TbSpan){tb_subject_time_of(self->subject, range.first),
                                        tb_subject_time_of(self->subject, range.end)});
}

TbFrameRange
tb_inspection_get_focus(TbInspection *self)
{
    TbFrameRange range = tb_inspection_get_selection(self);

    if (range.first < range.end || self->subject == NULL || self->subject->n_pieces == 0)
        return range;
    range.first = MIN(range.first, self->subject->n_pieces - 1);
    return (TbFrameRange){range.first, range.first + 1};
}

void
tb_inspection_audition(TbInspection *self, TbFrameRange range)
{
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);
    gboolean loop;

    g_object_get(self->workbench, "loop", &loop, NULL);
    if (entry == NULL || (loop && tb_workbench_get_playhead(self->workbench, NULL) >= 0))
        return;

    TbSpan span = tb_entry_span_of(entry, range);
    span.start_s = MAX(0, span.start_s - AUDITION_CONTEXT_S);
    span.end_s = MIN(span.end_s + AUDITION_CONTEXT_S, span.start_s + LONGEST_AUDITION_S);
    if (tb_workbench_get_audio(self->workbench) != NULL)
        tb_workbench_play_span(self->workbench, span);
    else
        self->audition = span;
}

static gboolean
make_change(gpointer data, const TbJob *job, GError **error)
{
    Change *change = data;

    change->edited = tb_entry_edit(change->entry, &change->edit, &change->range, error);
    return change->edited != NULL;
}

/* The selection follows the pieces that an edit has added, removed or resized. */
static void
move_selection(TbInspection *self, const Change *change, gboolean had_selection)
{
    TbEditKind kind = change->edit.kind;

    if (kind == TB_EDIT_KEEP)
        tb_workbench_set_range(self->workbench, (TbSpan){0, 0});
    else if (kind == TB_EDIT_DELETE || kind == TB_EDIT_PASTE || kind == TB_EDIT_INSERT ||
             (kind == TB_EDIT_STRETCH && had_selection))
        tb_workbench_set_range(self->workbench, tb_entry_span_of(change->edited, change->range));
}

static void
commit_change(gpointer owner, gpointer data, const GError *error)
{
    TbInspection *self = owner;
    const Change *change = data;
    const char *label = tb_edit_label(change->edit.kind);
    TbSpan selected = tb_workbench_get_range(self->workbench);
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self->workbench);

    if (error != NULL) {
        tb_workbench_show_error(self->workbench, label, error);
        return;
    }

    /* A slow edit must not overwrite one made meanwhile. */
    if (!g_ptr_array_find(vocabulary->entries, change->entry, NULL) ||
        (change->edited->data == change->entry->data &&
         tb_coding_equal(&change->edited->coding, &change->entry->coding)))
        return;

    tb_workbench_replace_entry(self->workbench, change->edited, label, 0);
    if (tb_workbench_get_entry(self->workbench) == change->edited) {
        move_selection(self, change, selected.start_s < selected.end_s);
        tb_inspection_audition(self, change->range);
    }
}

static void
free_change(gpointer data)
{
    Change *change = data;

    g_object_unref(change->entry);
    g_clear_object(&change->edited);
    g_free(change);
}

void
tb_inspection_edit(TbInspection *self, const TbEdit *edit, TbFrameRange range)
{
    static const TbTaskClass task = {make_change, commit_change, free_change};
    TbEntry *entry = tb_workbench_get_entry(self->workbench);

    if (entry == NULL)
        return;

    Change *change = g_new(Change, 1);
    *change = (Change){g_object_ref(entry), *edit, range};
    if ((edit->kind == TB_EDIT_REPAIR || edit->kind == TB_EDIT_CONVERT) &&
        entry->seconds >= INSTANT_S) {
        tb_task_run(self->workbench, tb_edit_label(edit->kind), &task, self, change);
        return;
    }

    g_autoptr(GError) error = NULL;
    make_change(change, NULL, &error);
    commit_change(self, change, error);
    free_change(change);
}

static void
tb_inspection_finalize(GObject *object)
{
    TbInspection *self = TB_INSPECTION(object);

    tb_task_cancel(&self->analysis);
    g_clear_pointer(&self->subject, tb_subject_unref);
    g_clear_pointer(&self->audio, tb_audio_unref);
    g_clear_object(&self->entry);
    g_object_unref(self->workbench);
    G_OBJECT_CLASS(tb_inspection_parent_class)->finalize(object);
}

static void
tb_inspection_class_init(TbInspectionClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = tb_inspection_finalize;
    g_signal_new("subject-changed", TB_TYPE_INSPECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("selection-changed", TB_TYPE_INSPECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void
tb_inspection_init(TbInspection *self)
{
}

TbInspection *
tb_inspection_new(TbWorkbench *workbench)
{
    TbInspection *self = g_object_new(TB_TYPE_INSPECTION, NULL);

    self->workbench = g_object_ref(workbench);
    g_signal_connect_object(workbench, "entry-changed", G_CALLBACK(follow_workbench), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(workbench, "audio-changed", G_CALLBACK(follow_workbench), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(workbench, "range-changed", G_CALLBACK(on_range_changed), self,
                            G_CONNECT_SWAPPED);
    return self;
}
