/* The commands of the Record page. */
#include "ui/record/record-page-private.h"

#include "core/base/file.h"
#include "ui/common/dialogs.h"
#include "ui/common/tasks.h"

#include <glib/gi18n.h>

/* A shorter take is replaced without a question, as retakes are many; it can be brought back. */
#define PRECIOUS_TAKE_S 15.0

typedef struct {
    TbRecordPage *page;
    TbAudio *sound;
    TbTakeSettings settings;
    char *stem;
    char **words;
    GPtrArray *entries;
} Keeping;

typedef struct {
    char *path;
    TbAudio *sound;
} Loading;

static void
ask_before_replacing(TbRecordPage *self, TbAcceptFunc replace)
{
    const TbAudio *sound = self->take->sound;

    if (sound == NULL || self->take_is_a_file || self->n_keepings > 0 ||
        tb_audio_seconds(sound) < PRECIOUS_TAKE_S)
        replace(self);
    else
        tb_confirm(self, _("Discard the Take?"), _("It has not been added to the vocabulary."),
                   _("_Discard"), replace);
}

static void
start_recording(gpointer page)
{
    tb_input_bar_start(TB_RECORD_PAGE(page)->input);
}

static void
record(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbRecordPage *self = TB_RECORD_PAGE(widget);

    if (tb_input_bar_is_busy(self->input))
        tb_input_bar_stop(self->input);
    else
        ask_before_replacing(self, start_recording);
}

static void
play(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tb_audition_bar_toggle(TB_RECORD_PAGE(widget)->audition);
}

static void
drop_take(gpointer page)
{
    tb_record_page_replace_take(page, NULL, FALSE);
}

static void
discard(GtkWidget *widget, const char *action, GVariant *parameter)
{
    ask_before_replacing(TB_RECORD_PAGE(widget), drop_take);
}

static void
restore(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbRecordPage *self = TB_RECORD_PAGE(widget);
    g_autoptr(TbAudio) sound = g_steal_pointer(&self->replaced_take);

    tb_record_page_replace_take(self, sound, FALSE);
}

static gboolean
encode_entries(gpointer data, const TbJob *job, GError **error)
{
    Keeping *keeping = data;
    TbNaming naming = {keeping->stem, (const char *const *)keeping->words};

    keeping->entries = tb_split_encode(keeping->sound, &keeping->settings.coding,
                                       &keeping->settings.split, naming, job, error);
    return keeping->entries != NULL;
}

static void
on_encoded(gpointer owner, gpointer data, const GError *error)
{
    TbRecordPage *self = owner;
    Keeping *keeping = data;

    if (error != NULL) {
        tb_workbench_show_error(self->workbench, _("Could Not Keep the Take"), error);
        return;
    }

    /* The take goes first, since the new entry is rendered at once and both may be large. */
    if (self->take->sound == keeping->sound)
        tb_take_set_sound(self->take, NULL);
    if (self->replaced_take == keeping->sound)
        g_clear_pointer(&self->replaced_take, tb_audio_unref);

    guint n_entries = keeping->entries->len;
    tb_workbench_add_entries(self->workbench, keeping->entries, C_("undo step", "Record"));
    tb_workbench_tell(self->workbench, ngettext("Added %u entry", "Added %u entries", n_entries),
                      n_entries);
    self->n_takes_kept++;
    gtk_editable_set_text(GTK_EDITABLE(self->name_entry), "");
    tb_prompter_advance(self->prompter, (int)n_entries);
    g_signal_emit_by_name(self, "take-changed");
}

static void
free_keeping(gpointer data)
{
    Keeping *keeping = data;

    if (keeping->page != NULL) {
        keeping->page->n_keepings--;
        tb_record_page_update(keeping->page);
    }
    g_clear_weak_pointer(&keeping->page);
    tb_audio_unref(keeping->sound);
    g_free(keeping->stem);
    g_strfreev(keeping->words);
    g_clear_pointer(&keeping->entries, g_ptr_array_unref);
    g_free(keeping);
}

static void
keep(GtkWidget *widget, const char *action, GVariant *parameter)
{
    static const TbTaskClass task = {encode_entries, on_encoded, free_keeping};
    TbRecordPage *self = TB_RECORD_PAGE(widget);
    TbNaming naming = tb_record_page_get_naming(self);
    Keeping *keeping = g_new(Keeping, 1);

    *keeping = (Keeping){NULL, tb_audio_ref(self->take->sound), self->take->settings,
                         g_strdup(naming.stem), g_strdupv((char **)naming.words)};
    g_set_weak_pointer(&keeping->page, self);
    self->n_keepings++;
    tb_record_page_update(self);
    tb_task_run(self->workbench, _("Encoding…"), &task, self, keeping);
}

static gboolean
load_sound(gpointer data, const TbJob *job, GError **error)
{
    Loading *loading = data;

    loading->sound = tb_load_stand_in(loading->path, error);
    return loading->sound != NULL;
}

static void
on_loaded(gpointer owner, gpointer data, const GError *error)
{
    TbRecordPage *self = owner;
    Loading *loading = data;

    if (error != NULL) {
        tb_workbench_show_error(self->workbench, _("Could Not Open the File"), error);
        return;
    }

    g_autofree char *label = g_filename_display_basename(loading->path);
    g_autofree char *stem = tb_file_stem(loading->path);
    tb_input_bar_set_stand_in(self->input, loading->sound, label);
    gtk_editable_set_text(GTK_EDITABLE(self->name_entry), stem);
    tb_record_page_replace_take(self, loading->sound, TRUE);
}

static void
free_loading(gpointer data)
{
    Loading *loading = data;

    g_free(loading->path);
    g_clear_pointer(&loading->sound, tb_audio_unref);
    g_free(loading);
}

static void
on_sound_chosen(gpointer page, const char *const *paths)
{
    static const TbTaskClass task = {load_sound, on_loaded, free_loading};
    Loading *loading = g_new(Loading, 1);

    *loading = (Loading){g_strdup(paths[0])};
    tb_task_run(TB_RECORD_PAGE(page)->workbench, _("Opening…"), &task, page, loading);
}

static void
choose_sound(gpointer page)
{
    tb_choose_files(page, _("Use a Sound File"), FALSE, on_sound_chosen);
}

static void
on_words_chosen(gpointer page, const char *const *paths)
{
    TbRecordPage *self = page;
    g_autoptr(GError) error = NULL;
    char **words = tb_word_list_load(paths[0], &error);

    if (words == NULL) {
        tb_workbench_show_error(self->workbench, _("Could Not Open the File"), error);
        return;
    }
    tb_prompter_set_words(self->prompter, words);
    self->take->settings.split.at_pauses = TRUE;
    tb_take_apply_settings(self->take);
}

/* Both take a path, and ask for one when it is empty. */
static void
open_sound(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const char *path = g_variant_get_string(parameter, NULL);

    if (*path != '\0')
        on_sound_chosen(widget, (const char *[]){path, NULL});
    else
        ask_before_replacing(TB_RECORD_PAGE(widget), choose_sound);
}

static void
open_words(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const char *path = g_variant_get_string(parameter, NULL);

    if (*path != '\0')
        on_words_chosen(widget, (const char *[]){path, NULL});
    else
        tb_choose_files(widget, _("Open a Word List"), FALSE, on_words_chosen);
}

void
tb_record_page_install_actions(GtkWidgetClass *widget_class)
{
    gtk_widget_class_install_action(widget_class, "take.record", NULL, record);
    gtk_widget_class_install_action(widget_class, "take.play", NULL, play);
    gtk_widget_class_install_action(widget_class, "take.discard", NULL, discard);
    gtk_widget_class_install_action(widget_class, "take.restore", NULL, restore);
    gtk_widget_class_install_action(widget_class, "take.keep", NULL, keep);
    gtk_widget_class_install_action(widget_class, "take.open-sound", "s", open_sound);
    gtk_widget_class_install_action(widget_class, "take.open-words", "s", open_words);
}
