#include "ui/inspect/cvsd-panel.h"

#include "ui/common/setting-list.h"

#include <glib/gi18n.h>

#define GESTURE_PAUSE_US G_USEC_PER_SEC /* changes closer together than this are one undo step */

struct _TbCvsdPanel {
    AdwBin parent_instance;

    TbInspection *inspection;
    TbCvsdFormat format;
    guint gesture;
    gint64 last_change_us;

    GtkLabel *cvsd_heading;
    GtkLabel *cvsd_figures;
    TbSettingList *cvsd_settings;
};

G_DEFINE_FINAL_TYPE(TbCvsdPanel, tb_cvsd_panel, ADW_TYPE_BIN)

static void
on_setting_changed(TbCvsdPanel *self)
{
    TbWorkbench *workbench = tb_inspection_get_workbench(self->inspection);
    const TbEntry *entry = tb_workbench_get_entry(workbench);
    gint64 now_us = g_get_monotonic_time();

    if (entry == NULL || entry->coding.codec != TB_CODEC_CVSD)
        return;
    if (self->gesture == 0 || now_us - self->last_change_us > GESTURE_PAUSE_US)
        self->gesture = tb_document_begin_gesture(tb_workbench_get_document(workbench));
    self->last_change_us = now_us;

    g_autoptr(TbEntry) edited = tb_entry_copy(entry);
    edited->coding.cvsd = self->format;
    tb_entry_set_data(edited, &edited->coding, entry->data);
    tb_workbench_replace_entry(workbench, edited, _("Change Decoder"), self->gesture);
}

static void
append_selection(GString *text, const TbSubject *subject, TbFrameRange bytes)
{
    guint n_bytes = bytes.end - bytes.first;

    if (n_bytes == 0)
        g_string_append_printf(text, _("Cursor: byte %u"), MIN(bytes.first + 1, subject->n_pieces));
    else
        g_string_append_printf(text, _("Selection: bytes %u to %u"), bytes.first + 1, bytes.end);
    if (subject->entry->address != TB_NO_ADDRESS)
        g_string_append_printf(text, " (0x%04X)", (guint)subject->entry->address + bytes.first);
}

static void
update_figures(TbCvsdPanel *self)
{
    const TbSubject *subject = tb_inspection_get_subject(self->inspection);

    if (subject == NULL || tb_subject_is_lpc(subject))
        return;

    const TbCvsdFormat *format = &subject->entry->coding.cvsd;
    const TbChoice *models = tb_setting_find(tb_cvsd_format_settings, "model")->choices;
    g_autofree char *rate = g_strdup_printf(_("%.0f bit/s"), tb_cvsd_bit_rate_hz(format));
    g_autofree char *heading = g_strjoin(" · ", _(models[format->model].label), rate, NULL);
    g_autoptr(GString) figures = g_string_new(NULL);

    g_string_append_printf(figures, _("Peak: %.1f dB"), tb_subject_peak_db(subject));
    g_string_append_c(figures, '\n');
    g_string_append_printf(figures, _("Clipped samples: %u"), (guint)subject->n_clipped);
    g_string_append_c(figures, '\n');
    g_string_append_printf(figures, _("Slope overload: %.1f %%"),
                           100.0 * subject->n_overloads / tb_cvsd_trace_count_bits(subject->trace));
    g_string_append_c(figures, '\n');
    append_selection(figures, subject, tb_inspection_get_selection(self->inspection));
    gtk_label_set_text(self->cvsd_heading, heading);
    gtk_label_set_text(self->cvsd_figures, figures->str);
}

static void
on_subject_changed(TbCvsdPanel *self)
{
    const TbSubject *subject = tb_inspection_get_subject(self->inspection);

    if (subject == NULL || tb_subject_is_lpc(subject))
        return;
    self->format = subject->entry->coding.cvsd;
    tb_setting_list_refresh(self->cvsd_settings);
    update_figures(self);
}

void
tb_cvsd_panel_attach(TbCvsdPanel *self, TbInspection *inspection)
{
    self->inspection = g_object_ref(inspection);
    g_signal_connect_object(inspection, "subject-changed", G_CALLBACK(on_subject_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(inspection, "selection-changed", G_CALLBACK(update_figures), self,
                            G_CONNECT_SWAPPED);
}

static void
tb_cvsd_panel_dispose(GObject *object)
{
    gtk_widget_dispose_template(GTK_WIDGET(object), TB_TYPE_CVSD_PANEL);
    G_OBJECT_CLASS(tb_cvsd_panel_parent_class)->dispose(object);
    g_clear_object(&TB_CVSD_PANEL(object)->inspection);
}

static void
tb_cvsd_panel_class_init(TbCvsdPanelClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_cvsd_panel_dispose;
    g_type_ensure(TB_TYPE_SETTING_LIST);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/inspect/cvsd-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, TbCvsdPanel, cvsd_heading);
    gtk_widget_class_bind_template_child(widget_class, TbCvsdPanel, cvsd_figures);
    gtk_widget_class_bind_template_child(widget_class, TbCvsdPanel, cvsd_settings);
    gtk_widget_class_bind_template_callback(widget_class, on_setting_changed);
}

static void
tb_cvsd_panel_init(TbCvsdPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->format = tb_cvsd_default_format;
    tb_setting_list_add(self->cvsd_settings, tb_cvsd_format_settings, &self->format, NULL);
}
