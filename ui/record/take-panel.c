#include "ui/record/take-panel.h"

#include "ui/common/setting-list.h"
#include "ui/common/style.h"
#include "ui/common/workbench.h"
#include "ui/record/take-plot.h"

#include <glib/gi18n.h>

struct _TbTakePanel {
    AdwBin parent_instance;

    TbSettingList *codec_list;
    TbSettingList *cvsd_list;
    TbSettingList *lpc_list;
    TbSettingList *trim_list;
    TbSettingList *tap_list;
    TbSettingList *path_list;
    TbSettingList *decoder_list;
    GtkWidget *path_page;
    GtkDrawingArea *response;

    TbTake *take;
    guint shown_revision;
};

G_DEFINE_FINAL_TYPE(TbTakePanel, tb_take_panel, ADW_TYPE_BIN)

static const TbSetting space_settings[] = {
    {"space", TB_SETTING_INTEGER, offsetof(TbTakeSettings, space_kb), N_("Space (KB)"),
     N_("The memory that the whole vocabulary should fit in"), 1, 32768, 1},
    {NULL},
};

static void
draw_response(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    TbTakePanel *self = data;
    g_auto(TbCanvas) canvas = tb_canvas_begin(cr, tb_style_is_dark());

    tb_plot_path_response(&canvas, width, height, &self->take->settings);
}

static void
on_list_changed(TbTakePanel *self)
{
    tb_take_apply_settings(self->take);
}

static void
on_take_changed(TbTakePanel *self)
{
    gboolean is_cvsd = self->take->settings.coding.codec == TB_CODEC_CVSD;

    gtk_widget_set_visible(GTK_WIDGET(self->cvsd_list), is_cvsd);
    gtk_widget_set_visible(GTK_WIDGET(self->decoder_list), is_cvsd);
    gtk_widget_set_visible(self->path_page, is_cvsd);
    gtk_widget_set_visible(GTK_WIDGET(self->lpc_list), !is_cvsd);
    gtk_widget_queue_draw(GTK_WIDGET(self->response));

    /* A refresh would wipe a number that is being typed, so a worker's result causes none. */
    if (self->shown_revision != self->take->revision) {
        self->shown_revision = self->take->revision;
        tb_setting_list_refresh(self->lpc_list);
        tb_setting_list_refresh(self->trim_list);
    }
}

static void
trim_silence(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbTakePanel *self = TB_TAKE_PANEL(widget);
    TbTrim *trim = &self->take->settings.coding.trim;

    trim->mode = TB_TRIM_SILENCE;
    trim->start_s = trim->end_s = 0;
    tb_take_apply_settings(self->take);
}

void
tb_take_panel_set_take(TbTakePanel *self, TbTake *take)
{
    TbTakeSettings *settings = &take->settings;
    TbCoding *coding = &settings->coding;

    self->take = g_object_ref(take);
    tb_setting_list_add(self->codec_list, tb_codec_settings, coding, NULL);
    tb_setting_list_add(self->codec_list, tb_effort_settings, coding, NULL);
    tb_setting_list_add(self->codec_list, space_settings, settings, NULL);
    tb_setting_list_add(self->cvsd_list, tb_cvsd_format_settings, &coding->cvsd, "speed");
    tb_setting_list_add(self->cvsd_list, tb_cvsd_option_settings, &coding->cvsd_options,
                        "auto-level");
    tb_setting_list_add(self->lpc_list, tb_lpc_format_settings, &coding->lpc, "chip");
    tb_setting_list_add(self->lpc_list, tb_lpc_option_settings, &coding->lpc_options, "auto-level");
    tb_setting_list_add(self->trim_list, tb_split_settings, &settings->split, NULL);
    tb_setting_list_add(self->trim_list, tb_trim_settings, &coding->trim, NULL);
    tb_setting_list_add(self->tap_list, tb_cvsd_tap_settings, &settings->tap, NULL);
    tb_setting_list_add(self->path_list, tb_cvsd_option_settings, &coding->cvsd_options,
                        "preamp-gain saturation ac-coupling input-low-pass");
    tb_setting_list_add(self->path_list, tb_cvsd_format_settings, &coding->cvsd,
                        "output-low-pass bypass-filters");
    tb_setting_list_add(self->decoder_list, tb_cvsd_format_settings, &coding->cvsd,
                        "model clock divisor step-charge step-decay integrator-leak");

    g_signal_connect_object(take, "changed", G_CALLBACK(on_take_changed), self, G_CONNECT_SWAPPED);
    on_take_changed(self);
}

static void
tb_take_panel_dispose(GObject *object)
{
    TbTakePanel *self = TB_TAKE_PANEL(object);

    adw_bin_set_child(ADW_BIN(self), NULL);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_TAKE_PANEL);
    g_clear_object(&self->take);
    G_OBJECT_CLASS(tb_take_panel_parent_class)->dispose(object);
}

static void
tb_take_panel_class_init(TbTakePanelClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_take_panel_dispose;
    g_type_ensure(TB_TYPE_SETTING_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/record/take-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, TbTakePanel, codec_list);
    gtk_widget_class_bind_template_child(widget_class, TbTakePanel, cvsd_list);
    gtk_widget_class_bind_template_child(widget_class, TbTakePanel, lpc_list);
    gtk_widget_class_bind_template_child(widget_class, TbTakePanel, trim_list);
    gtk_widget_class_bind_template_child(widget_class, TbTakePanel, tap_list);
    gtk_widget_class_bind_template_child(widget_class, TbTakePanel, path_list);
    gtk_widget_class_bind_template_child(widget_class, TbTakePanel, decoder_list);
    gtk_widget_class_bind_template_child(widget_class, TbTakePanel, path_page);
    gtk_widget_class_bind_template_child(widget_class, TbTakePanel, response);
    gtk_widget_class_bind_template_callback(widget_class, on_list_changed);
    gtk_widget_class_install_action(widget_class, "panel.trim-silence", NULL, trim_silence);
}

static void
tb_take_panel_init(TbTakePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->response, draw_response, self, NULL);
}
