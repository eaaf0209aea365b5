#include "ui/record/record-page-private.h"

#include "ui/common/style.h"
#include "ui/record/take-panel.h"

#include <glib/gi18n.h>

#define BYTES_PER_KB 1024

G_DEFINE_FINAL_TYPE(TbRecordPage, tb_record_page, ADW_TYPE_BIN)

static guint take_changed_signal;

static void
show_size(TbRecordPage *self, double seconds, gsize n_bytes)
{
    gint64 n_left = (gint64)self->take->settings.space_kb * BYTES_PER_KB - (gint64)n_bytes -
                    (gint64)tb_vocabulary_count_bytes(tb_workbench_get_vocabulary(self->workbench));
    g_autofree char *size =
        g_strdup_printf(ngettext("%u byte", "%u bytes", n_bytes), (guint)n_bytes);
    /* Translators: %s is a number of bytes, with its unit. */
    g_autofree char *text = g_strdup_printf(n_left >= 0 ? _("%.1f s, %s, %.1f of %d KB left")
                                                        : _("%.1f s, %s, %.1f KB more than %d KB"),
                                            seconds, size, fabs((double)n_left) / BYTES_PER_KB,
                                            self->take->settings.space_kb);

    gtk_label_set_text(self->status, text);
    tb_style_set_class(self->status, "warning", n_left < 0);
}

static void
show_seconds(TbRecordPage *self, double seconds)
{
    g_autofree char *text = g_strdup_printf(_("%.1f s"), seconds);

    gtk_label_set_text(self->status, text);
    tb_style_set_class(self->status, "warning", FALSE);
}

static void
show_status(TbRecordPage *self)
{
    TbRecorder *recorder = tb_input_bar_get_recorder(self->input);
    const TbTake *take = self->take;
    const TbCoding *coding = &take->settings.coding;
    double seconds = recorder != NULL ? tb_recorder_seconds(recorder) : 0;

    for (guint i = 0; recorder == NULL && i < take->pieces->len; i++)
        seconds += g_array_index(take->pieces, TbSpan, i).end_s -
                   g_array_index(take->pieces, TbSpan, i).start_s;

    /* The size of LPC is known only once it has been coded. */
    if (coding->codec == TB_CODEC_CVSD && (recorder != NULL || take->preview.peaks == NULL))
        show_size(self, seconds, tb_cvsd_count_bytes(&coding->cvsd, seconds));
    else if (recorder == NULL && take->preview.peaks != NULL)
        show_size(self, seconds, take->preview.n_bytes);
    else
        show_seconds(self, seconds);
}

TbNaming
tb_record_page_get_naming(TbRecordPage *self)
{
    const char *typed = gtk_editable_get_text(GTK_EDITABLE(self->name_entry));

    return (TbNaming){*typed != '\0' ? typed : gtk_entry_get_placeholder_text(self->name_entry),
                      tb_prompter_get_words_left(self->prompter)};
}

static void
show_names(TbRecordPage *self)
{
    guint n_pieces = self->take->pieces->len;
    g_autofree char *stem = g_strdup_printf(_("take %u"), self->n_takes_kept + 1);
    g_autofree char *keep_all =
        g_strdup_printf(ngettext("_Keep %u Entry", "_Keep %u Entries", n_pieces), n_pieces);

    gtk_entry_set_placeholder_text(self->name_entry, stem);
    gtk_widget_set_visible(GTK_WIDGET(self->name_entry),
                           tb_prompter_get_words_left(self->prompter) == NULL);
    gtk_button_set_label(self->keep_button, n_pieces > 1 ? keep_all : _("_Keep"));
    tb_take_view_set_names(self->view,
                           tb_split_name_pieces(tb_record_page_get_naming(self), n_pieces));
}

void
tb_record_page_update(TbRecordPage *self)
{
    if (self->take == NULL)
        return;

    GtkWidget *widget = GTK_WIDGET(self);
    gboolean is_busy = tb_input_bar_is_busy(self->input);
    gboolean is_live = tb_input_bar_get_recorder(self->input) != NULL;
    gboolean has_take = !is_busy && self->take->sound != NULL;

    gtk_widget_action_set_enabled(widget, "take.play", has_take);
    gtk_widget_action_set_enabled(widget, "take.discard", has_take);
    gtk_widget_action_set_enabled(widget, "take.keep", has_take && self->n_keepings == 0);
    gtk_widget_action_set_enabled(widget, "take.restore", !is_busy && self->replaced_take != NULL);
    gtk_widget_action_set_enabled(widget, "take.open-sound", !is_busy);
    gtk_widget_set_sensitive(GTK_WIDGET(self->audition), has_take);

    adw_button_content_set_label(self->record_content, is_busy ? _("_Stop") : _("_Record"));
    adw_button_content_set_icon_name(self->record_content, is_busy ? "media-playback-stop-symbolic"
                                                                   : "media-record-symbolic");
    tb_style_set_class(self->record_button, "destructive-action", is_live);
    tb_style_set_class(self->record_button, "suggested-action", !is_busy && !has_take);
    tb_style_set_class(self->keep_button, "suggested-action", has_take);
    gtk_stack_set_visible_child_name(self->stack,
                                     is_live || self->take->sound != NULL ? "take" : "empty");
    show_names(self);
    show_status(self);
}

void
tb_record_page_replace_take(TbRecordPage *self, const TbAudio *sound, gboolean is_a_file)
{
    if (self->take->sound != NULL && !self->take_is_a_file) {
        g_clear_pointer(&self->replaced_take, tb_audio_unref);
        self->replaced_take = tb_audio_ref(self->take->sound);
    }
    self->take_is_a_file = is_a_file;
    tb_take_set_sound(self->take, sound);
    g_signal_emit(self, take_changed_signal, 0);
}

void
tb_record_page_set_take(TbRecordPage *self, const TbAudio *audio)
{
    tb_record_page_replace_take(self, audio, FALSE);
}

TbAudio *
tb_record_page_ref_unkept_take(TbRecordPage *self)
{
    TbRecorder *recorder = tb_input_bar_get_recorder(self->input);

    if (recorder != NULL && tb_recorder_seconds(recorder) > 0)
        return tb_recorder_slice(recorder, 0, INFINITY);
    if (self->take->sound == NULL || self->take_is_a_file)
        return NULL;
    return tb_audio_ref(self->take->sound);
}

static void
on_advanced(TbRecordPage *self)
{
    TbRecorder *recorder = tb_input_bar_get_recorder(self->input);
    const TbSplit *split = &self->take->settings.split;

    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    double end_s = tb_recorder_seconds(recorder);
    g_autoptr(TbAudio) recent = tb_recorder_slice(recorder, end_s - TB_LIVE_VIEW_S, end_s);
    tb_take_view_show_live(self->view, recent, end_s);
    if (split->at_pauses)
        tb_prompter_follow(self->prompter, recorder, split->min_pause_s);
    show_status(self);
}

static void
on_input_state_changed(TbRecordPage *self)
{
    if (tb_input_bar_get_recorder(self->input) != NULL) {
        on_advanced(self);
        g_signal_emit(self, take_changed_signal, 0);
    } else {
        tb_take_view_show_live(self->view, NULL, 0);
        tb_prompter_follow(self->prompter, NULL, 0);
    }
    tb_record_page_update(self);
}

/* A vocabulary for one chip goes on with that chip, until the user picks another. */
static void
on_document_changed(TbRecordPage *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    TbLpcFormat format = tb_workbench_get_new_coding(self->workbench).lpc;
    if (format.chip != self->vocabulary_chip) {
        self->vocabulary_chip = format.chip;
        self->take->settings.coding.lpc = format;
        tb_take_apply_settings(self->take);
    }
    show_status(self);
}

static void
tb_record_page_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(tb_record_page_parent_class)->map(widget);
    on_document_changed(TB_RECORD_PAGE(widget));
}

static void
on_name_activated(TbRecordPage *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "take.keep", NULL);
}

static void
tb_record_page_dispose(GObject *object)
{
    TbRecordPage *self = TB_RECORD_PAGE(object);

    g_clear_object(&self->take);
    adw_bin_set_child(ADW_BIN(self), NULL);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_RECORD_PAGE);
    g_clear_pointer(&self->replaced_take, tb_audio_unref);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_record_page_parent_class)->dispose(object);
}

static void
tb_record_page_class_init(TbRecordPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_record_page_dispose;
    widget_class->map = tb_record_page_map;
    take_changed_signal = g_signal_new("take-changed", TB_TYPE_RECORD_PAGE, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 0);

    g_type_ensure(TB_TYPE_AUDITION_BAR);
    g_type_ensure(TB_TYPE_INPUT_BAR);
    g_type_ensure(TB_TYPE_PROMPTER);
    g_type_ensure(TB_TYPE_TAKE_PANEL);
    g_type_ensure(TB_TYPE_TAKE_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/record/record-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TbRecordPage, record_button);
    gtk_widget_class_bind_template_child(widget_class, TbRecordPage, record_content);
    gtk_widget_class_bind_template_child(widget_class, TbRecordPage, input);
    gtk_widget_class_bind_template_child(widget_class, TbRecordPage, prompter);
    gtk_widget_class_bind_template_child(widget_class, TbRecordPage, stack);
    gtk_widget_class_bind_template_child(widget_class, TbRecordPage, view);
    gtk_widget_class_bind_template_child(widget_class, TbRecordPage, panel);
    gtk_widget_class_bind_template_child(widget_class, TbRecordPage, audition);
    gtk_widget_class_bind_template_child(widget_class, TbRecordPage, status);
    gtk_widget_class_bind_template_child(widget_class, TbRecordPage, name_entry);
    gtk_widget_class_bind_template_child(widget_class, TbRecordPage, keep_button);
    gtk_widget_class_bind_template_callback(widget_class, tb_record_page_update);
    gtk_widget_class_bind_template_callback(widget_class, tb_record_page_set_take);
    gtk_widget_class_bind_template_callback(widget_class, on_advanced);
    gtk_widget_class_bind_template_callback(widget_class, on_input_state_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_name_activated);
    tb_record_page_install_actions(widget_class);
}

static void
tb_record_page_init(TbRecordPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tb_record_page_new(TbWorkbench *workbench)
{
    TbRecordPage *self = g_object_new(TB_TYPE_RECORD_PAGE, NULL);

    self->workbench = g_object_ref(workbench);
    self->take = tb_take_new();
    self->vocabulary_chip = self->take->settings.coding.lpc.chip;
    tb_input_bar_set_up(self->input, workbench, &self->take->settings.coding);
    tb_take_view_set_take(self->view, self->take);
    tb_take_panel_set_take(TB_TAKE_PANEL(self->panel), self->take);
    tb_audition_bar_set_up(self->audition, workbench, self->take, self->view);

    g_signal_connect_object(self->take, "changed", G_CALLBACK(tb_record_page_update), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tb_workbench_get_document(workbench), "changed",
                            G_CALLBACK(on_document_changed), self, G_CONNECT_SWAPPED);
    tb_record_page_update(self);
    return GTK_WIDGET(self);
}
