#include "ui/hardware/capture-view.h"

#include "core/base/limits.h"
#include "core/formats/capture/decode.h"
#include "core/vocabulary/speech.h"
#include "ui/common/tasks.h"
#include "ui/hardware/register-view.h"
#include "ui/hardware/spell-view.h"

#include <glib/gi18n.h>

#define PULSES_BEFORE_SPEAK 12 /* a Reset, an address and a Read Bit */

/* A capture as read against one state of the vocabulary. */
typedef struct {
    char *path;
    TbCapture *capture; /* NULL until the file is read */
    TbVocabulary *rom;

    TbTrace *trace;
    TbVocabulary *words;
    GHashTable *entries; /* of `words`, by address */
    GArray *spoken;      /* gsize: the index of each mark that speaks */
} Reading;

struct _TbCaptureView {
    TbMachineView parent_instance;

    GtkStack *stack;
    GtkLabel *file_label;
    GtkLabel *remark_label;
    GtkStringList *word_lines;
    GtkSingleSelection *selection;
    TbRegisterView *pulse_register;

    TbWorkbench *workbench;
    Reading *reading;
    GCancellable *rereading;
};

G_DEFINE_FINAL_TYPE(TbCaptureView, tb_capture_view, TB_TYPE_MACHINE_VIEW)

static void
free_reading(gpointer data)
{
    Reading *reading = data;

    g_free(reading->path);
    g_clear_pointer(&reading->capture, tb_capture_unref);
    g_clear_pointer(&reading->rom, tb_vocabulary_unref);
    g_clear_pointer(&reading->trace, tb_trace_free);
    g_clear_pointer(&reading->words, tb_vocabulary_unref);
    g_clear_pointer(&reading->entries, g_hash_table_unref);
    g_clear_pointer(&reading->spoken, g_array_unref);
    g_free(reading);
}

static gboolean
read_capture(gpointer data, const TbJob *job, GError **error)
{
    Reading *reading = data;

    if (reading->capture == NULL)
        reading->capture = tb_capture_open(reading->path, error);
    if (reading->capture == NULL || !tb_job_continues(job, error))
        return FALSE;

    reading->trace = tb_capture_trace(reading->capture, reading->rom);
    reading->words = tb_capture_map_words(reading->capture, reading->rom);
    reading->entries = tb_capture_index_entries(reading->words);
    reading->spoken = g_array_new(FALSE, FALSE, sizeof(gsize));

    TbChanges marks = tb_trace_marks(reading->trace);
    for (gsize i = 0; i < marks.n_items && reading->spoken->len < TB_MAX_ENTRIES; i++) {
        if (tb_ti_event_speaks((TbTiEvent){marks.items[i].value}))
            g_array_append_val(reading->spoken, i);
    }
    return TRUE;
}

static const TbChange *
get_mark(const Reading *reading, guint word)
{
    return &tb_trace_marks(reading->trace).items[g_array_index(reading->spoken, gsize, word)];
}

static const TbEntry *
find_entry(const Reading *reading, guint word)
{
    TbTiEvent event = {get_mark(reading, word)->value};

    if (event.address_kind != TB_TI_ADDRESS_DIRECT)
        return NULL;
    return g_hash_table_lookup(reading->entries, GUINT_TO_POINTER(event.address));
}

static void
list_words(TbCaptureView *self)
{
    const Reading *reading = self->reading;
    g_auto(GStrv) lines = g_new0(char *, reading->spoken->len + 1);

    for (guint i = 0; i < reading->spoken->len; i++) {
        const TbEntry *entry = find_entry(reading, i);
        g_autofree char *text = tb_ti_event_describe((TbTiEvent){get_mark(reading, i)->value});

        lines[i] =
            g_strdup_printf("%.6f  %s  %s", (double)get_mark(reading, i)->time / TB_TI_BUS_CLOCK_HZ,
                            text + strlen("A  "), entry != NULL ? entry->name : "");
    }
    gtk_string_list_splice(self->word_lines, 0,
                           g_list_model_get_n_items(G_LIST_MODEL(self->word_lines)),
                           (const char *const *)lines);
}

static void
show_remarks(TbCaptureView *self)
{
    const Reading *reading = self->reading;
    g_autoptr(GPtrArray) remarks = g_ptr_array_new();

    g_ptr_array_extend(remarks, reading->capture->remarks, NULL, NULL);
    if (reading->spoken->len == 0)
        g_ptr_array_add(remarks, _("Nothing is spoken in this capture."));
    else if (reading->rom->image == NULL)
        g_ptr_array_add(remarks, _("Open the toy’s ROM to name and hear these words."));
    else
        g_ptr_array_extend(remarks, reading->words->remarks, NULL, NULL);
    g_ptr_array_add(remarks, NULL);

    g_autofree char *text = g_strjoinv(" ", (char **)remarks->pdata);
    gtk_label_set_text(self->remark_label, text);
}

static void
on_word_selected(TbCaptureView *self)
{
    const Reading *reading = self->reading;
    guint word = gtk_single_selection_get_selected(self->selection);
    gboolean is_word = reading != NULL && word < reading->spoken->len;

    gtk_widget_action_set_enabled(GTK_WIDGET(self), "capture.play",
                                  is_word && find_entry(reading, word) != NULL);
    if (!is_word)
        return;

    const TbChange *mark = get_mark(reading, word);
    gsize n_before = MIN(g_array_index(reading->spoken, gsize, word), PULSES_BEFORE_SPEAK);
    g_signal_emit_by_name(self, "pointed", (mark - n_before)->time, mark->time);
}

static void
on_read(gpointer owner, gpointer data, const GError *error)
{
    TbCaptureView *self = owner;
    Reading *reading = data;

    if (error != NULL) {
        tb_workbench_show_error(self->workbench, _("Could Not Open the Capture"), error);
        return;
    }

    /* The task is left with the previous reading, and frees it once nothing shows its trace. */
    Reading previous = self->reading != NULL ? *self->reading : (Reading){0};
    g_free(self->reading);
    self->reading = g_memdup2(reading, sizeof *reading);
    *reading = previous;

    g_autofree char *name = g_filename_display_basename(self->reading->path);
    tb_task_cancel(&self->rereading);
    gtk_label_set_text(self->file_label, name);
    gtk_stack_set_visible_child_name(self->stack, "capture");
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "capture.add",
                                  tb_vocabulary_count(self->reading->words) > 0);
    g_signal_emit_by_name(self, "replaced");
    list_words(self);
    show_remarks(self);
    on_word_selected(self);
}

static const TbTaskClass reading_task = {read_capture, on_read, free_reading};

static Reading *
new_reading(TbCaptureView *self, const char *path)
{
    Reading *reading = g_new0(Reading, 1);

    reading->path = g_strdup(path);
    reading->rom = tb_vocabulary_ref(tb_workbench_get_vocabulary(self->workbench));
    return reading;
}

void
tb_capture_view_open(TbCaptureView *self, const char *path)
{
    tb_task_run(self->workbench, _("Opening…"), &reading_task, self, new_reading(self, path));
}

static void
load(TbMachineView *view, const TbFitting *fitting)
{
    TbCaptureView *self = TB_CAPTURE_VIEW(view);

    if (self->reading == NULL || self->reading->rom == fitting->vocabulary)
        return;

    Reading *reading = new_reading(self, self->reading->path);
    reading->capture = tb_capture_ref(self->reading->capture);
    tb_task_restart(&self->rereading, &reading_task, self, reading);
}

static const TbTrace *
get_trace(TbMachineView *view)
{
    TbCaptureView *self = TB_CAPTURE_VIEW(view);

    return self->reading != NULL ? self->reading->trace : NULL;
}

static void
show_details(TbMachineView *view, guint64 time)
{
    TbPulse pulse = tb_trace_value_at(get_trace(view), TB_TI_SIGNAL_PULSE, time);

    tb_register_view_set_text(TB_CAPTURE_VIEW(view)->pulse_register, tb_pulse_name(pulse));
}

static void
on_word_activated(TbCaptureView *self, guint word)
{
    const TbEntry *entry = find_entry(self->reading, word);

    if (entry != NULL) {
        g_autoptr(TbAudio) audio = tb_entry_render(entry, TB_LPC_ANALOG);

        tb_workbench_play_audio(self->workbench, audio, (TbSpan){0, tb_audio_seconds(audio)});
    }
}

static void
act_play(GtkWidget *widget, const char *name, GVariant *parameter)
{
    TbCaptureView *self = TB_CAPTURE_VIEW(widget);

    on_word_activated(self, gtk_single_selection_get_selected(self->selection));
}

/* Adds the words that the vocabulary lacks, and selects all that were spoken. */
static void
act_add(GtkWidget *widget, const char *name, GVariant *parameter)
{
    TbCaptureView *self = TB_CAPTURE_VIEW(widget);
    const Reading *reading = self->reading;
    g_autoptr(GHashTable) known =
        tb_capture_index_entries(tb_workbench_get_vocabulary(self->workbench));
    g_autoptr(GPtrArray) fresh = g_ptr_array_new();

    for (guint i = 0; i < tb_vocabulary_count(reading->words); i++) {
        TbEntry *entry = tb_vocabulary_get(reading->words, i);

        if (!g_hash_table_contains(known, GUINT_TO_POINTER(entry->address)))
            g_ptr_array_add(fresh, entry);
    }
    if (fresh->len > 0)
        tb_workbench_add_entries(self->workbench, fresh, _("Add Words"));

    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self->workbench);
    g_autoptr(GtkBitset) positions = gtk_bitset_new_empty();
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        gpointer address = GUINT_TO_POINTER(tb_vocabulary_get(vocabulary, i)->address);

        if (g_hash_table_contains(reading->entries, address))
            gtk_bitset_add(positions, i);
    }
    if (!gtk_bitset_is_empty(positions))
        tb_workbench_set_selection(self->workbench, positions, gtk_bitset_get_maximum(positions));
}

static void
tb_capture_view_dispose(GObject *object)
{
    TbCaptureView *self = TB_CAPTURE_VIEW(object);

    tb_task_cancel(&self->rereading);
    g_clear_pointer(&self->reading, free_reading);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_CAPTURE_VIEW);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_capture_view_parent_class)->dispose(object);
}

static void
tb_capture_view_class_init(TbCaptureViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    TbMachineViewClass *view_class = TB_MACHINE_VIEW_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_capture_view_dispose;
    view_class->scope = TB_TI_BUS_SCOPE;
    view_class->describe = tb_spell_view_describe;
    view_class->load = load;
    view_class->get_trace = get_trace;
    view_class->show_details = show_details;

    gtk_widget_class_install_action(widget_class, "capture.play", NULL, act_play);
    gtk_widget_class_install_action(widget_class, "capture.add", NULL, act_add);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/hardware/capture-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TbCaptureView, stack);
    gtk_widget_class_bind_template_child(widget_class, TbCaptureView, file_label);
    gtk_widget_class_bind_template_child(widget_class, TbCaptureView, remark_label);
    gtk_widget_class_bind_template_child(widget_class, TbCaptureView, word_lines);
    gtk_widget_class_bind_template_child(widget_class, TbCaptureView, selection);
    gtk_widget_class_bind_template_child(widget_class, TbCaptureView, pulse_register);
    gtk_widget_class_bind_template_callback(widget_class, on_word_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_word_activated);
}

static void
tb_capture_view_init(TbCaptureView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "capture.play", FALSE);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "capture.add", FALSE);
}

TbMachineView *
tb_capture_view_new(TbWorkbench *workbench)
{
    TbCaptureView *self = g_object_new(TB_TYPE_CAPTURE_VIEW, NULL);

    self->workbench = g_object_ref(workbench);
    return TB_MACHINE_VIEW(self);
}
