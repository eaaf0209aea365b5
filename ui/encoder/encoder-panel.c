#include "ui/encoder/encoder-panel.h"

#include "ui/common/dialogs.h"
#include "ui/common/setting-list.h"
#include "ui/encoder/recoder.h"

#include <glib/gi18n.h>

#define GESTURE_PAUSE_US G_USEC_PER_SEC /* between key presses that are one undo step */

/* The lists, from the top. Each shows for the codecs that its group applies to. */
static const TbSetting *const list_order[] = {
    tb_effort_settings, tb_lpc_option_settings, tb_cvsd_option_settings, tb_trim_settings,
    tb_codec_settings,  tb_lpc_format_settings, tb_cvsd_format_settings,
};

#define N_LISTS G_N_ELEMENTS(list_order)

struct _TbEncoderPanel {
    AdwBin parent_instance;

    GtkStack *stack;
    GtkWidget *empty_page, *settings_page, *edited_notice, *lists;
    GtkLabel *size_label, *error_label;
    GtkSpinner *spinner;
    GtkToggleButton *source_button, *result_button;
    GtkWidget *setting_lists[N_LISTS];

    TbWorkbench *workbench;
    TbRecoder *recoder;
    TbCoding coding;    /* what the controls show */
    TbCoding requested; /* the same before the last change */

    guint gesture;
    const TbSetting *gesture_setting; /* NULL when the next change begins a gesture */
    gint64 changed_us;
    gboolean is_pressed;
};

G_DEFINE_FINAL_TYPE(TbEncoderPanel, tb_encoder_panel, ADW_TYPE_BIN)

static const TbCodingGroup *
group_of_list(guint list)
{
    const TbCodingGroup *group = tb_coding_groups;

    while (group->settings != list_order[list])
        group++;
    return group;
}

static void
show_error(TbEncoderPanel *self, const char *message)
{
    gtk_label_set_text(self->error_label, message != NULL ? message : "");
    gtk_widget_set_visible(GTK_WIDGET(self->error_label), message != NULL);
}

static void
show_lists_of_codec(TbEncoderPanel *self)
{
    for (guint i = 0; i < N_LISTS; i++) {
        gtk_widget_set_visible(self->setting_lists[i],
                               (group_of_list(i)->codecs & 1U << self->coding.codec) != 0);
    }
}

static void
show_coding(TbEncoderPanel *self, const TbCoding *coding)
{
    self->coding = self->requested = *coding;
    self->gesture_setting = NULL;
    for (guint i = 0; i < N_LISTS; i++)
        tb_setting_list_refresh(TB_SETTING_LIST(self->setting_lists[i]));
    show_lists_of_codec(self);
    show_error(self, NULL);
}

static void
show_entry(TbEncoderPanel *self)
{
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);
    gboolean has_source = entry != NULL && entry->source != NULL;
    gboolean is_edited = has_source && entry->frames_edited;

    gtk_stack_set_visible_child(self->stack, has_source ? self->settings_page : self->empty_page);
    gtk_widget_set_visible(self->edited_notice, is_edited);
    gtk_widget_set_sensitive(self->lists, has_source && !is_edited);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "encoder.reset", has_source && !is_edited);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "encoder.discard-edits", is_edited);
    if (!has_source)
        return;

    g_autofree char *size = g_strdup_printf(
        ngettext("%zu byte, %.0f a second", "%zu bytes, %.0f a second", entry->n_bytes),
        entry->n_bytes, entry->seconds > 0 ? entry->n_bytes / entry->seconds : 0);
    gtk_label_set_text(self->size_label, size);

    /* The controls may have moved on since the recoder was given them. */
    if (!tb_recoder_is_committing(self->recoder))
        show_coding(self, &entry->coding);
}

static void
on_entry_changed(TbEncoderPanel *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        show_entry(self);
}

static void
listen(TbEncoderPanel *self)
{
    tb_workbench_play(self->workbench);
}

static void
on_previewed(TbEncoderPanel *self)
{
    show_error(self, NULL);
    gtk_toggle_button_set_active(self->result_button, TRUE);
    if (!tb_workbench_is_playing(self->workbench))
        listen(self);
}

static const TbSetting *
find_changed_setting(const TbCoding *before, const TbCoding *after)
{
    for (const TbCodingGroup *group = tb_coding_groups; group->settings != NULL; group++) {
        for (const TbSetting *setting = group->settings; setting->key != NULL; setting++) {
            if (tb_setting_get(setting, G_STRUCT_MEMBER_P(before, group->offset)) !=
                tb_setting_get(setting, G_STRUCT_MEMBER_P(after, group->offset)))
                return setting;
        }
    }
    return NULL;
}

static void
on_setting_changed(TbEncoderPanel *self)
{
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);
    const TbSetting *setting = find_changed_setting(&self->requested, &self->coding);
    gint64 now_us = g_get_monotonic_time();
    gboolean goes_on = setting != NULL && setting == self->gesture_setting &&
                       (self->is_pressed || now_us - self->changed_us < GESTURE_PAUSE_US);

    /* A spin button reports its text when it loses the focus, which may be to another entry. */
    if (entry == NULL || entry->source == NULL || entry->frames_edited)
        return;
    if (!goes_on)
        self->gesture = tb_document_begin_gesture(tb_workbench_get_document(self->workbench));
    self->gesture_setting = setting;
    self->changed_us = now_us;
    self->requested = self->coding;
    show_lists_of_codec(self);
    tb_recoder_start(self->recoder, &self->coding, self->gesture);
}

static gboolean
on_pointer_event(TbEncoderPanel *self, GdkEvent *event)
{
    GdkEventType type = gdk_event_get_event_type(event);

    if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN) {
        self->is_pressed = TRUE;
        self->gesture_setting = NULL;
    } else if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_KEY_PRESS) {
        self->is_pressed = FALSE;
    }
    return GDK_EVENT_PROPAGATE;
}

static void
encode_in_one_step(TbEncoderPanel *self, const TbCoding *coding)
{
    show_coding(self, coding);
    tb_recoder_start(self->recoder, coding,
                     tb_document_begin_gesture(tb_workbench_get_document(self->workbench)));
}

static void
reset(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbEncoderPanel *self = TB_ENCODER_PANEL(widget);
    TbCoding defaults = tb_coding_default();
    TbCoding coding = self->coding;

    coding.effort = defaults.effort;
    coding.lpc_options = defaults.lpc_options;
    coding.cvsd_options = defaults.cvsd_options;
    encode_in_one_step(self, &coding);
}

static void
on_discard_accepted(gpointer owner)
{
    TbEncoderPanel *self = owner;
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);

    if (entry != NULL && entry->source != NULL)
        encode_in_one_step(self, &entry->coding);
}

static void
discard_edits(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tb_confirm(widget, _("Discard the Edited Frames?"),
               _("Encoding the recording again replaces every frame of this word."),
               _("_Encode Again"), on_discard_accepted);
}

static void
tb_encoder_panel_map(GtkWidget *widget)
{
    show_entry(TB_ENCODER_PANEL(widget));
    GTK_WIDGET_CLASS(tb_encoder_panel_parent_class)->map(widget);
}

static void
tb_encoder_panel_dispose(GObject *object)
{
    TbEncoderPanel *self = TB_ENCODER_PANEL(object);

    if (self->workbench != NULL)
        g_signal_handlers_disconnect_by_data(self->workbench, self);
    g_clear_object(&self->recoder);
    adw_bin_set_child(ADW_BIN(self), NULL);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_ENCODER_PANEL);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_encoder_panel_parent_class)->dispose(object);
}

static void
tb_encoder_panel_class_init(TbEncoderPanelClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_encoder_panel_dispose;
    widget_class->map = tb_encoder_panel_map;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/encoder/encoder-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, TbEncoderPanel, stack);
    gtk_widget_class_bind_template_child(widget_class, TbEncoderPanel, empty_page);
    gtk_widget_class_bind_template_child(widget_class, TbEncoderPanel, settings_page);
    gtk_widget_class_bind_template_child(widget_class, TbEncoderPanel, edited_notice);
    gtk_widget_class_bind_template_child(widget_class, TbEncoderPanel, lists);
    gtk_widget_class_bind_template_child(widget_class, TbEncoderPanel, size_label);
    gtk_widget_class_bind_template_child(widget_class, TbEncoderPanel, error_label);
    gtk_widget_class_bind_template_child(widget_class, TbEncoderPanel, spinner);
    gtk_widget_class_bind_template_child(widget_class, TbEncoderPanel, source_button);
    gtk_widget_class_bind_template_child(widget_class, TbEncoderPanel, result_button);
    gtk_widget_class_bind_template_callback(widget_class, listen);
    gtk_widget_class_install_action(widget_class, "encoder.reset", NULL, reset);
    gtk_widget_class_install_action(widget_class, "encoder.discard-edits", NULL, discard_edits);
}

static void
tb_encoder_panel_init(TbEncoderPanel *self)
{
    GtkEventController *pointer = gtk_event_controller_legacy_new();

    gtk_widget_init_template(GTK_WIDGET(self));
    self->coding = tb_coding_default();
    for (guint i = 0; i < N_LISTS; i++) {
        GtkWidget *list = self->setting_lists[i] = tb_setting_list_new();

        tb_setting_list_add(TB_SETTING_LIST(list), list_order[i],
                            G_STRUCT_MEMBER_P(&self->coding, group_of_list(i)->offset), NULL);
        g_signal_connect_swapped(list, "changed", G_CALLBACK(on_setting_changed), self);
        gtk_box_append(GTK_BOX(self->lists), list);
    }
    gtk_event_controller_set_propagation_phase(pointer, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(pointer, "event", G_CALLBACK(on_pointer_event), self);
    gtk_widget_add_controller(self->lists, pointer);
}

GtkWidget *
tb_encoder_panel_new(TbWorkbench *workbench)
{
    TbEncoderPanel *self = g_object_new(TB_TYPE_ENCODER_PANEL, NULL);

    self->workbench = g_object_ref(workbench);
    self->recoder = tb_recoder_new(workbench);
    g_signal_connect_swapped(workbench, "entry-changed", G_CALLBACK(on_entry_changed), self);
    g_signal_connect_swapped(self->recoder, "previewed", G_CALLBACK(on_previewed), self);
    g_signal_connect_swapped(self->recoder, "failed", G_CALLBACK(show_error), self);
    g_object_bind_property(self->recoder, "busy", self->spinner, "spinning", G_BINDING_DEFAULT);
    g_object_bind_property(workbench, "listen-to-source", self->result_button, "active",
                           G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
    g_object_bind_property(workbench, "listen-to-source", self->source_button, "active",
                           G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL);
    return GTK_WIDGET(self);
}
