/* Keeps the recovery copy of unsaved work current, and offers an abandoned one back. */
#include "ui/window/window-private.h"

#include "ui/common/dialogs.h"
#include "ui/common/tasks.h"

#include <glib/gi18n.h>

#define AUTOSAVE_MS 1500
#define LONG_TAKE_TICKS_PER_MINUTE 2 /* a growing take is stored less often the longer it gets */

typedef struct {
    TbRecovery *recovery;
    TbVocabulary *work;
    TbAudio *take;
} Recovered;

TbAudio *
tb_window_ref_unkept_take(TbWindow *self)
{
    return self->record_page != NULL ? tb_record_page_ref_unkept_take(self->record_page) : NULL;
}

static void
store_take(TbWindow *self)
{
    if (!self->take_changed && self->take_ticks_to_skip > 0) {
        self->take_ticks_to_skip--;
        return;
    }

    g_autoptr(TbAudio) take = tb_window_ref_unkept_take(self);
    gsize n_samples = take != NULL ? take->n_samples : 0;

    if (self->take_changed || n_samples != self->stored_take_samples)
        tb_recovery_store_take(self->recovery, take);
    self->stored_take_samples = n_samples;
    self->take_ticks_to_skip =
        take != NULL ? (guint)(tb_audio_seconds(take) / 60 * LONG_TAKE_TICKS_PER_MINUTE) : 0;
    self->take_may_grow = take != NULL;
}

static gboolean
autosave(gpointer data)
{
    TbWindow *self = data;
    TbDocument *document = tb_workbench_get_document(self->workbench);
    g_autoptr(GError) error = tb_recovery_take_error(self->recovery);
    gboolean wrote = self->work_changed || self->take_changed;

    if (error != NULL && !self->autosave_failure_told) {
        g_autofree char *text =
            g_strdup_printf(_("Unsaved work is not being kept safe. %s"), error->message);

        tb_window_show_notice(self, text, _("_Save"), "win.save");
        self->autosave_failure_told = TRUE;
    }

    if (self->work_changed)
        tb_recovery_store_work(self->recovery, tb_document_is_modified(document)
                                                   ? tb_document_get_vocabulary(document)
                                                   : NULL);
    store_take(self);
    self->work_changed = self->take_changed = FALSE;

    /* One more tick after a write hears of its failure. */
    if (wrote || self->take_may_grow)
        return G_SOURCE_CONTINUE;
    self->autosave_source = 0;
    return G_SOURCE_REMOVE;
}

static void
schedule_autosave(TbWindow *self)
{
    if (self->autosave_source == 0 && self->recovery != NULL)
        self->autosave_source = g_timeout_add(AUTOSAVE_MS, autosave, self);
}

void
tb_window_note_work_changed(TbWindow *self)
{
    self->work_changed = TRUE;
    schedule_autosave(self);
}

void
tb_window_note_take_changed(TbWindow *self)
{
    self->take_changed = TRUE;
    schedule_autosave(self);
}

static gboolean
load_recovered(gpointer data, const TbJob *job, GError **error)
{
    Recovered *recovered = data;

    return tb_recovery_load(recovered->recovery, &recovered->work, &recovered->take, error);
}

static void
on_recovered(gpointer owner, gpointer data, const GError *error)
{
    Recovered *recovered = data;

    if (error != NULL) {
        tb_workbench_show_error(TB_WINDOW(owner)->workbench, _("Could Not Recover the Work"),
                                error);
        return;
    }

    /* The window takes over the old folder, so that a second crash loses nothing either. */
    TbWindow *self = tb_window_for_other_work(owner);
    tb_recovery_discard(self->recovery);
    self->recovery = g_steal_pointer(&recovered->recovery);

    if (recovered->work != NULL) {
        g_clear_pointer(&self->opened_paths, g_strfreev);
        tb_window_set_project(self, NULL, NULL);
        tb_document_reset(tb_workbench_get_document(self->workbench), recovered->work);
        tb_document_mark_saved(tb_workbench_get_document(self->workbench), NULL);
    }
    if (recovered->take != NULL) {
        tb_workbench_show_page(self->workbench, "record");
        tb_record_page_set_take(self->record_page, recovered->take);
    }
    tb_window_offer_recovery(self);
}

static void
free_recovered(gpointer data)
{
    Recovered *recovered = data;

    g_clear_pointer(&recovered->recovery, tb_recovery_free);
    g_clear_pointer(&recovered->work, tb_vocabulary_unref);
    g_clear_pointer(&recovered->take, tb_audio_unref);
    g_free(recovered);
}

static void
on_offer_answered(TbWindow *self, const char *response)
{
    static const TbTaskClass task = {load_recovered, on_recovered, free_recovered};
    TbRecovery *offered = g_steal_pointer(&self->offered_recovery);

    if (offered == NULL)
        return;
    if (g_str_equal(response, "recover")) {
        Recovered *recovered = g_new0(Recovered, 1);

        recovered->recovery = offered;
        tb_task_run(self->workbench, _("Opening…"), &task, self, recovered);
    } else if (g_str_equal(response, "discard")) {
        tb_recovery_discard(offered);
        tb_window_offer_recovery(self);
    } else {
        tb_recovery_free(offered);
    }
}

void
tb_window_offer_recovery(TbWindow *self)
{
    self->offered_recovery = tb_recovery_claim_abandoned();
    if (self->offered_recovery == NULL)
        return;

    AdwMessageDialog *dialog = tb_message_dialog_new(
        self, _("Recover Unsaved Work?"), _("Talkbench stopped before some work had been saved."));
    adw_message_dialog_add_responses(dialog, "later", _("_Later"), "discard", _("_Discard"),
                                     "recover", _("_Recover"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "recover", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "recover");
    adw_message_dialog_set_close_response(dialog, "later");
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_offer_answered), self,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}
