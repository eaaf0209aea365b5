/* Saving the project, watching it on disk, and asking before unsaved work is closed. */
#include "ui/window/window-private.h"

#include "core/base/file.h"
#include "core/formats/save.h"
#include "ui/common/dialogs.h"
#include "ui/common/tasks.h"
#include "ui/window/preferences.h"

#include <glib/gi18n.h>

typedef struct {
    TbWindow *window; /* weak */
    TbVocabulary *vocabulary;
    char *path;
    char *stamp;
} Saving;

static gboolean
changed_on_disk(TbWindow *self)
{
    g_autofree char *stamp = tb_file_stamp(self->project_path);

    return stamp != NULL && g_strcmp0(stamp, self->project_stamp) != 0;
}

static void
on_project_touched(TbWindow *self)
{
    if (self->is_saving)
        return;
    if (changed_on_disk(self))
        tb_window_show_notice(self, _("Another program has changed this project on disk."),
                              _("_Reload"), "win.reload");
    else if (!g_file_test(self->project_path, G_FILE_TEST_EXISTS))
        tb_document_mark_saved(tb_workbench_get_document(self->workbench), NULL);
}

void
tb_window_set_project(TbWindow *self, const char *path, const char *stamp)
{
    g_clear_object(&self->project_monitor);
    g_free(self->project_path);
    g_free(self->project_stamp);
    self->project_path = g_strdup(path);
    self->project_stamp = g_strdup(stamp);
    if (path == NULL)
        return;

    /* Without a monitor the change is still noticed, at the next save. */
    g_autoptr(GFile) file = g_file_new_for_path(path);
    self->project_monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->project_monitor != NULL)
        g_signal_connect_object(self->project_monitor, "changed", G_CALLBACK(on_project_touched),
                                self, G_CONNECT_SWAPPED);
}

static gboolean
write_project(gpointer data, const TbJob *job, GError **error)
{
    Saving *saving = data;
    TbWriteOptions options = {.format = TB_PROJECT_FORMAT, .job = job};

    if (!tb_save(saving->vocabulary, saving->path, &options, error))
        return FALSE;
    saving->stamp = tb_file_stamp(saving->path);
    return TRUE;
}

static void
on_written(gpointer owner, gpointer data, const GError *error)
{
    TbWindow *self = owner;
    Saving *saving = data;

    if (error != NULL) {
        tb_workbench_show_error(self->workbench, _("Could Not Save the Project"), error);
        return;
    }
    tb_window_set_project(self, saving->path, saving->stamp);
    tb_document_mark_saved(tb_workbench_get_document(self->workbench), saving->vocabulary);
    tb_preferences_add_recent((const char *[]){saving->path, NULL});
    gtk_info_bar_set_revealed(self->notice, FALSE);

    self->is_saving = FALSE;
    if (self->close_after_save)
        gtk_window_close(GTK_WINDOW(self));
}

static void
finish_saving(gpointer data)
{
    Saving *saving = data;

    if (saving->window != NULL)
        saving->window->is_saving = saving->window->close_after_save = FALSE;
    g_clear_weak_pointer(&saving->window);
    tb_vocabulary_unref(saving->vocabulary);
    g_free(saving->path);
    g_free(saving->stamp);
    g_free(saving);
}

void
tb_window_save_to(TbWindow *self, const char *path)
{
    static const TbTaskClass task = {write_project, on_written, finish_saving};

    if (self->is_saving) {
        tb_workbench_tell(self->workbench, _("The project is still being saved"));
        return;
    }

    /* A vocabulary with no title takes the name of its file. */
    TbDocument *document = tb_workbench_get_document(self->workbench);
    if (tb_document_get_vocabulary(document)->title[0] == '\0') {
        g_autoptr(TbVocabulary) titled = tb_document_edit(document);
        g_autofree char *stem = tb_file_stem(path);

        tb_vocabulary_set_title(titled, stem);
        tb_document_commit(document, titled, _("Change Title"), 0);
    }

    Saving *saving = g_new0(Saving, 1);
    g_set_weak_pointer(&saving->window, self);
    saving->vocabulary = tb_vocabulary_ref(tb_document_get_vocabulary(document));
    saving->path = g_strdup(path);
    self->is_saving = TRUE;
    tb_task_run(self->workbench, _("Saving…"), &task, self, saving);
}

/* The chooser has asked about replacing the name as typed, so a suffix is added only where that
 * replaces nothing else. */
static void
on_path_chosen(gpointer window, const char *const *paths)
{
    g_autofree char *suffixed = g_strconcat(paths[0], TB_PROJECT_SUFFIX, NULL);
    gboolean as_typed = tb_file_has_suffix(paths[0], TB_PROJECT_SUFFIX) ||
                        g_file_test(suffixed, G_FILE_TEST_EXISTS);

    tb_window_save_to(window, as_typed ? paths[0] : suffixed);
}

static void
on_path_chosen_for_closing(gpointer window, const char *const *paths)
{
    TB_WINDOW(window)->close_after_save = TRUE;
    on_path_chosen(window, paths);
}

static void
choose_path(TbWindow *self, TbPathsFunc chosen)
{
    g_autofree char *stem = self->project_path != NULL
                                ? tb_file_stem(self->project_path)
                                : tb_file_safe_name(tb_window_get_vocabulary_title(self));
    g_autofree char *name = g_strconcat(stem, TB_PROJECT_SUFFIX, NULL);

    tb_choose_save_path(self, _("Save the Project"), name, chosen);
}

void
tb_window_save_as(TbWindow *self)
{
    choose_path(self, on_path_chosen);
}

static void
save_in_place(gpointer window)
{
    tb_window_save_to(window, TB_WINDOW(window)->project_path);
}

void
tb_window_save(TbWindow *self)
{
    if (self->project_path == NULL)
        tb_window_save_as(self);
    else if (!self->is_saving && changed_on_disk(self))
        tb_confirm(
            self, _("Replace the Changed Project?"),
            _("Another program has changed this project on disk. Saving will lose those changes."),
            _("_Replace"), save_in_place);
    else
        save_in_place(self);
}

gboolean
tb_window_has_unsaved_work(TbWindow *self)
{
    g_autoptr(TbAudio) take = tb_window_ref_unkept_take(self);

    return take != NULL || tb_document_is_modified(tb_workbench_get_document(self->workbench));
}

static void
close_without_saving(gpointer window)
{
    TB_WINDOW(window)->may_close = TRUE;
    gtk_window_close(window);
}

static void
on_close_answered(TbWindow *self, const char *response)
{
    if (g_str_equal(response, "discard")) {
        close_without_saving(self);
    } else if (g_str_equal(response, "save") && self->project_path == NULL) {
        choose_path(self, on_path_chosen_for_closing);
    } else if (g_str_equal(response, "save")) {
        tb_window_save(self);
        self->close_after_save = self->is_saving;
    }
}

static void
ask_to_save(TbWindow *self)
{
    AdwMessageDialog *dialog = tb_message_dialog_new(self, _("Save Changes?"), NULL);

    adw_message_dialog_format_body(dialog,
                                   _("“%s” has changes that will be lost unless they are saved."),
                                   tb_window_get_vocabulary_title(self));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"),
                                     "save", _("_Save"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_close_answered), self,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

gboolean
tb_window_close_request(GtkWindow *window)
{
    TbWindow *self = TB_WINDOW(window);

    if (self->is_saving) {
        self->close_after_save = TRUE;
    } else if (self->may_close || !tb_window_has_unsaved_work(self)) {
        g_clear_handle_id(&self->autosave_source, g_source_remove);
        g_clear_pointer(&self->recovery, tb_recovery_discard);
        return GDK_EVENT_PROPAGATE;
    } else if (tb_document_is_modified(tb_workbench_get_document(self->workbench))) {
        ask_to_save(self);
    } else {
        tb_confirm(self, _("Discard the Take?"),
                   _("The take on the Record page has not been kept as a word."), _("_Discard"),
                   close_without_saving);
    }
    return GDK_EVENT_STOP;
}
