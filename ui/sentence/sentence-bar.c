#include "ui/sentence/sentence-bar.h"

#include "core/base/file.h"
#include "core/formats/project/project.h"
#include "core/formats/registry.h"
#include "core/formats/wordmap/sentence-file.h"
#include "ui/common/dialogs.h"
#include "ui/common/tasks.h"
#include "ui/sentence/completion.h"

#include <glib/gi18n.h>

struct _TbSentenceBar {
    AdwBin parent_instance;

    GtkEntry *entry;
    GtkLabel *status;
    TbCompletion *completion;

    TbWorkbench *workbench;
    TbLexicon *lexicon; /* made when first needed after an edit */
    GCancellable *rendering;
    const TbFormat *export_format; /* NULL when the file's suffix decides */
};

G_DEFINE_FINAL_TYPE(TbSentenceBar, tb_sentence_bar, ADW_TYPE_BIN)

/* What the tasks work on and give back. */
typedef struct {
    TbSentence *sentence;
    TbWriteOptions options;
    char *path;
    TbAudio *sound;
    TbEntry *entry;
} Work;

static void
free_work(gpointer data)
{
    Work *work = data;

    tb_sentence_free(work->sentence);
    g_ptr_array_unref(work->options.remarks);
    g_free(work->path);
    g_clear_pointer(&work->sound, tb_audio_unref);
    g_clear_object(&work->entry);
    g_free(work);
}

static const TbLexicon *
get_lexicon(TbSentenceBar *self)
{
    if (self->lexicon == NULL)
        self->lexicon = tb_lexicon_new(tb_workbench_get_vocabulary(self->workbench));
    return self->lexicon;
}

static TbSentence *
parse(TbSentenceBar *self)
{
    return tb_sentence_parse(get_lexicon(self), gtk_editable_get_text(GTK_EDITABLE(self->entry)));
}

/* Tells what is wrong, and returns NULL, when the sentence cannot be spoken. */
static Work *
new_work(TbSentenceBar *self)
{
    g_autoptr(TbSentence) sentence = parse(self);
    g_autoptr(GError) error = NULL;
    gboolean is_digital;

    if (!tb_sentence_check(sentence, &error)) {
        tb_workbench_tell(self->workbench, "%s", error->message);
        return NULL;
    }

    Work *work = g_new0(Work, 1);
    g_object_get(self->workbench, "digital", &is_digital, NULL);
    work->sentence = g_steal_pointer(&sentence);
    work->options.output = is_digital ? TB_LPC_DIGITAL : TB_LPC_ANALOG;
    work->options.remarks = g_ptr_array_new_with_free_func(g_free);
    return work;
}

static gboolean
render(gpointer data, const TbJob *job, GError **error)
{
    Work *work = data;

    work->sound = tb_sentence_render(work->sentence, work->options.output);
    return TRUE;
}

static void
on_rendered(gpointer owner, gpointer data, const GError *error)
{
    const Work *work = data;

    tb_workbench_play_audio(TB_SENTENCE_BAR(owner)->workbench, work->sound,
                            (TbSpan){0, tb_audio_seconds(work->sound)});
}

static void
say(TbSentenceBar *self)
{
    static const TbTaskClass task = {render, on_rendered, free_work};
    Work *work = new_work(self);

    if (work != NULL)
        tb_task_restart(&self->rendering, &task, self, work);
}

static gboolean
join(gpointer data, const TbJob *job, GError **error)
{
    Work *work = data;

    work->entry = tb_sentence_new_entry(work->sentence, job, error);
    return work->entry != NULL;
}

static void
on_joined(gpointer owner, gpointer data, const GError *error)
{
    TbSentenceBar *self = owner;
    const Work *work = data;

    if (error != NULL)
        tb_workbench_show_error(self->workbench, _("Could Not Keep the Sentence"), error);
    else
        tb_workbench_add_entry(self->workbench, work->entry, _("Keep as Entry"));
}

static gboolean
save(gpointer data, const TbJob *job, GError **error)
{
    Work *work = data;

    work->options.job = job;
    if (!tb_project_check_overwrite(work->path, error))
        return FALSE;

    g_autoptr(GBytes) contents =
        tb_sentence_save_bytes(work->sentence, work->path, &work->options, error);
    return contents != NULL && tb_file_write(work->path, contents, error);
}

static void
on_saved(gpointer owner, gpointer data, const GError *error)
{
    TbSentenceBar *self = owner;
    const Work *work = data;

    for (guint i = 0; error == NULL && i < work->options.remarks->len; i++)
        tb_workbench_tell(self->workbench, "%s", (const char *)work->options.remarks->pdata[i]);
    tb_workbench_report_export(self->workbench, work->path, error);
}

static void
export_to(gpointer owner, const char *const *paths)
{
    static const TbTaskClass task = {save, on_saved, free_work};
    TbSentenceBar *self = owner;
    Work *work = new_work(self);

    if (work == NULL)
        return;
    work->path = g_strdup(paths[0]);
    work->options.format = self->export_format != NULL ? self->export_format->name : NULL;
    tb_task_run(self->workbench, _("Exporting"), &task, self, work);
}

static void
on_say(GtkWidget *widget, const char *action, GVariant *parameter)
{
    say(TB_SENTENCE_BAR(widget));
}

static void
on_keep(GtkWidget *widget, const char *action, GVariant *parameter)
{
    static const TbTaskClass task = {join, on_joined, free_work};
    TbSentenceBar *self = TB_SENTENCE_BAR(widget);
    Work *work = new_work(self);

    if (work != NULL)
        tb_task_run(self->workbench, _("Joining the sentence"), &task, self, work);
}

static void
on_export(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbSentenceBar *self = TB_SENTENCE_BAR(widget);
    g_autoptr(TbSentence) sentence = parse(self);
    g_autofree char *stem = tb_file_safe_name(sentence->text);

    self->export_format =
        tb_format_find(g_variant_get_string(parameter, NULL), TB_FOR_WRITING, NULL);

    g_autofree char *suffix =
        self->export_format != NULL ? tb_format_dup_suffix(self->export_format) : g_strdup(".lpc");
    g_autofree char *name = g_strconcat(stem, suffix, NULL);
    tb_choose_save_path(self, _("Export Sentence"), name, export_to);
}

/* "four · -ty · seven" */
static char *
describe_parts(const TbSentence *sentence)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < sentence->parts->len; i++) {
        guint position = g_array_index(sentence->parts, TbSentencePart, i).position;

        g_string_append_printf(text, "%s%s", i > 0 ? " · " : "",
                               tb_vocabulary_get(sentence->vocabulary, position)->name);
    }
    return g_string_free(text, FALSE);
}

static void
underline_unknown(TbSentenceBar *self, const TbSentence *sentence)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

    for (guint i = 0; i < sentence->unknown->len; i++) {
        PangoAttribute *underline = pango_attr_underline_new(PANGO_UNDERLINE_ERROR);

        underline->start_index = g_array_index(sentence->unknown, TbTextRange, i).start;
        underline->end_index = g_array_index(sentence->unknown, TbTextRange, i).end;
        pango_attr_list_insert(attributes, underline);
    }
    gtk_entry_set_attributes(self->entry, attributes);
}

static void
enable_actions(TbSentenceBar *self, gboolean can_speak)
{
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "sentence.say", can_speak);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "sentence.keep", can_speak);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "sentence.export", can_speak);
}

static void
show_sentence(TbSentenceBar *self)
{
    g_autoptr(TbSentence) sentence = parse(self);
    g_autofree char *unknown = tb_sentence_describe_unknown(sentence);
    g_autofree char *parts = describe_parts(sentence);
    const char *status = unknown != NULL ? unknown : parts;

    underline_unknown(self, sentence);
    gtk_label_set_text(self->status, status);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->status), status);
    gtk_widget_set_css_classes(GTK_WIDGET(self->status),
                               (const char *[]){unknown != NULL ? "warning" : "dim-label", NULL});
    gtk_widget_set_visible(GTK_WIDGET(self->status), *status != '\0');
    enable_actions(self, tb_sentence_check(sentence, NULL));
}

static void
on_text_changed(TbSentenceBar *self)
{
    show_sentence(self);
    tb_completion_update(self->completion, get_lexicon(self));
}

static void
on_document_changed(TbSentenceBar *self)
{
    g_clear_pointer(&self->lexicon, tb_lexicon_free);
    if (self->workbench != NULL && gtk_entry_get_text_length(self->entry) > 0)
        show_sentence(self);
}

static gboolean
tb_sentence_bar_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TB_SENTENCE_BAR(widget)->entry));
}

static void
tb_sentence_bar_dispose(GObject *object)
{
    TbSentenceBar *self = TB_SENTENCE_BAR(object);

    tb_task_cancel(&self->rendering);
    if (self->completion != NULL)
        gtk_widget_unparent(GTK_WIDGET(g_steal_pointer(&self->completion)));
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_SENTENCE_BAR);
    g_clear_pointer(&self->lexicon, tb_lexicon_free);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_sentence_bar_parent_class)->dispose(object);
}

static void
tb_sentence_bar_class_init(TbSentenceBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_sentence_bar_dispose;
    widget_class->grab_focus = tb_sentence_bar_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/sentence/sentence-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TbSentenceBar, entry);
    gtk_widget_class_bind_template_child(widget_class, TbSentenceBar, status);
    gtk_widget_class_bind_template_callback(widget_class, on_text_changed);
    gtk_widget_class_bind_template_callback(widget_class, say);
    gtk_widget_class_install_action(widget_class, "sentence.say", NULL, on_say);
    gtk_widget_class_install_action(widget_class, "sentence.keep", NULL, on_keep);
    gtk_widget_class_install_action(widget_class, "sentence.export", "s", on_export);
}

static void
tb_sentence_bar_init(TbSentenceBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->completion = tb_completion_new(self->entry);
    enable_actions(self, FALSE);
}

GtkWidget *
tb_sentence_bar_new(TbWorkbench *workbench)
{
    TbSentenceBar *self = g_object_new(TB_TYPE_SENTENCE_BAR, NULL);

    self->workbench = g_object_ref(workbench);
    g_signal_connect_object(tb_workbench_get_document(workbench), "changed",
                            G_CALLBACK(on_document_changed), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
