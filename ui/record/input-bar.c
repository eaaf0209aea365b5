#include "ui/record/input-bar.h"

#include "core/audio/devices/microphones.h"
#include "core/cvsd/monitor.h"
#include "ui/common/tasks.h"

#include <glib/gi18n.h>

#define POLL_MS 25
#define METER_RANGE_DB 60.0
#define METER_FALL_DB_PER_S 30.0
#define CLIP_WARNING_S 3.0

typedef struct {
    char *device_name;
    TbRecorder *recorder;
} Opening;

struct _TbInputBar {
    AdwBin parent_instance;

    GtkDropDown *devices;
    GtkStringList *device_labels; /* the default, the microphones, and then any stand-in */
    GtkToggleButton *monitor_button;
    GtkLevelBar *meter;
    GtkWidget *clip_warning;

    TbWorkbench *workbench;
    const TbCoding *coding;
    GPtrArray *microphones;
    TbAudio *stand_in;
    GCancellable *listing;
    GCancellable *opening;

    TbRecorder *recorder;
    guint poll_source;
    double polled_s;
    double clipped_s;
    TbCvsdMonitor *monitor;
    TbCoding monitored_coding;
};

G_DEFINE_FINAL_TYPE(TbInputBar, tb_input_bar, ADW_TYPE_BIN)

static guint state_changed_signal;
static guint advanced_signal;
static guint finished_signal;

static gboolean
uses_stand_in(TbInputBar *self)
{
    return self->stand_in != NULL &&
           gtk_drop_down_get_selected(self->devices) > self->microphones->len;
}

/* NULL for the default one. */
static const char *
chosen_device_name(TbInputBar *self)
{
    guint position = gtk_drop_down_get_selected(self->devices) - 1;

    if (position >= self->microphones->len)
        return NULL;
    return ((TbMicrophone *)self->microphones->pdata[position])->name;
}

static gboolean
list_devices(gpointer data, const TbJob *job, GError **error)
{
    GPtrArray **found = data;

    *found = tb_list_microphones(error);
    return *found != NULL;
}

static void
free_listing(gpointer data)
{
    g_clear_pointer((GPtrArray **)data, g_ptr_array_unref);
    g_free(data);
}

static void
on_listed(gpointer owner, gpointer data, const GError *error)
{
    TbInputBar *self = owner;
    GPtrArray **found = data;

    if (error != NULL)
        return;

    g_autofree char *chosen_name = g_strdup(chosen_device_name(self));
    g_autofree const char **labels = g_new0(const char *, (*found)->len + 1);
    guint n_before = self->microphones->len;
    guint chosen = uses_stand_in(self) ? (*found)->len + 1 : 0;

    g_ptr_array_unref(self->microphones);
    self->microphones = g_steal_pointer(found);
    for (guint i = 0; i < self->microphones->len; i++) {
        const TbMicrophone *microphone = self->microphones->pdata[i];

        labels[i] = microphone->label;
        if (g_strcmp0(microphone->name, chosen_name) == 0)
            chosen = i + 1;
    }
    gtk_string_list_splice(self->device_labels, 1, n_before, labels);
    gtk_drop_down_set_selected(self->devices, chosen);
}

static void
refresh_devices(TbInputBar *self)
{
    static const TbTaskClass task = {list_devices, on_listed, free_listing};

    tb_task_restart(&self->listing, &task, self, g_new0(GPtrArray *, 1));
}

void
tb_input_bar_set_stand_in(TbInputBar *self, const TbAudio *sound, const char *label)
{
    guint position = self->microphones->len + 1;

    gtk_string_list_splice(self->device_labels, position, self->stand_in != NULL,
                           (const char *[]){label, NULL});
    g_clear_pointer(&self->stand_in, tb_audio_unref);
    self->stand_in = tb_audio_ref(sound);
    gtk_drop_down_set_selected(self->devices, position);
}

static void
show_level(TbInputBar *self, const TbAudio *piece)
{
    float peak = tb_audio_peak(piece);
    double fallen = gtk_level_bar_get_value(self->meter) -
                    tb_audio_seconds(piece) * METER_FALL_DB_PER_S / METER_RANGE_DB;
    double level = fmax(1 + tb_gain_to_db(peak) / METER_RANGE_DB, fallen);

    if (peak >= TB_CLIPPING_PEAK)
        self->clipped_s = self->polled_s;
    gtk_level_bar_set_value(self->meter, CLAMP(level, 0, 1));
    gtk_widget_set_visible(self->clip_warning, self->polled_s - self->clipped_s < CLIP_WARNING_S);
}

static void
play_coded(TbInputBar *self, const TbAudio *piece)
{
    gboolean is_wanted = gtk_toggle_button_get_active(self->monitor_button);

    if (self->monitor != NULL &&
        (!is_wanted || !tb_coding_equal(self->coding, &self->monitored_coding))) {
        g_clear_pointer(&self->monitor, tb_cvsd_monitor_free);
        tb_workbench_stop(self->workbench);
    }
    if (!is_wanted)
        return;
    if (self->monitor == NULL) {
        self->monitored_coding = *self->coding;
        self->monitor =
            tb_cvsd_monitor_new(piece->rate_hz, &self->coding->cvsd, &self->coding->cvsd_options);
    }

    g_autoptr(TbAudio) coded = tb_cvsd_monitor_run(self->monitor, piece->samples, piece->n_samples);
    if (coded->n_samples > 0)
        tb_workbench_stream_audio(self->workbench, coded);
}

static void
announce_state(TbInputBar *self)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self->devices), !tb_input_bar_is_busy(self));
    g_signal_emit(self, state_changed_signal, 0);
}

static void
close_recorder(TbInputBar *self)
{
    tb_task_cancel(&self->opening);
    g_clear_handle_id(&self->poll_source, g_source_remove);
    g_clear_pointer(&self->recorder, tb_recorder_free);
    g_clear_pointer(&self->monitor, tb_cvsd_monitor_free);
}

void
tb_input_bar_stop(TbInputBar *self)
{
    g_autoptr(TbAudio) take =
        self->recorder != NULL ? tb_recorder_slice(self->recorder, 0, INFINITY) : NULL;

    if (self->monitor != NULL)
        tb_workbench_stop(self->workbench);
    close_recorder(self);
    gtk_level_bar_set_value(self->meter, 0);
    gtk_widget_set_visible(self->clip_warning, FALSE);
    if (take != NULL && take->n_samples > 0)
        g_signal_emit(self, finished_signal, 0, take);
    announce_state(self);
}

static void
fail(TbInputBar *self, const char *heading, const GError *error)
{
    tb_input_bar_stop(self);
    tb_workbench_show_error(self->workbench, heading, error);
    refresh_devices(self);
}

static gboolean
poll_recorder(gpointer data)
{
    TbInputBar *self = data;
    g_autoptr(GError) error = NULL;

    if (tb_recorder_continues(self->recorder, &error)) {
        double now_s = tb_recorder_seconds(self->recorder);
        g_autoptr(TbAudio) piece = tb_recorder_slice(self->recorder, self->polled_s, now_s);

        self->polled_s = now_s;
        show_level(self, piece);
        play_coded(self, piece);
        g_signal_emit(self, advanced_signal, 0);
    } else if (error != NULL) {
        fail(self, _("The Recording Has Stopped"), error);
    } else {
        tb_input_bar_stop(self);
    }
    return G_SOURCE_CONTINUE;
}

/* At the priority of drawing, so that a slow machine drops polls and still shows frames. */
static void
begin(TbInputBar *self, TbRecorder *recorder)
{
    self->recorder = recorder;
    self->polled_s = 0;
    self->clipped_s = -INFINITY;
    self->poll_source = g_timeout_add_full(GDK_PRIORITY_REDRAW, POLL_MS, poll_recorder, self, NULL);
    announce_state(self);
}

static gboolean
open_device(gpointer data, const TbJob *job, GError **error)
{
    Opening *opening = data;

    opening->recorder = tb_recorder_new_for_device(opening->device_name, error);
    return opening->recorder != NULL;
}

static void
on_opened(gpointer owner, gpointer data, const GError *error)
{
    TbInputBar *self = owner;
    Opening *opening = data;

    g_clear_object(&self->opening);
    if (error != NULL)
        fail(self, _("Could Not Record"), error);
    else
        begin(self, g_steal_pointer(&opening->recorder));
}

static void
free_opening(gpointer data)
{
    Opening *opening = data;

    g_clear_pointer(&opening->recorder, tb_recorder_free);
    g_free(opening->device_name);
    g_free(opening);
}

void
tb_input_bar_start(TbInputBar *self)
{
    static const TbTaskClass task = {open_device, on_opened, free_opening};

    if (tb_input_bar_is_busy(self))
        return;
    tb_workbench_stop(self->workbench);
    if (uses_stand_in(self)) {
        begin(self, tb_recorder_new_for_sound(self->stand_in));
        return;
    }

    Opening *opening = g_new(Opening, 1);
    *opening = (Opening){g_strdup(chosen_device_name(self))};
    tb_task_restart(&self->opening, &task, self, opening);
    announce_state(self);
}

gboolean
tb_input_bar_is_busy(TbInputBar *self)
{
    return self->recorder != NULL || self->opening != NULL;
}

TbRecorder *
tb_input_bar_get_recorder(TbInputBar *self)
{
    return self->recorder;
}

void
tb_input_bar_set_up(TbInputBar *self, TbWorkbench *workbench, const TbCoding *coding)
{
    self->workbench = g_object_ref(workbench);
    self->coding = coding;
}

static void
refresh_action(GtkWidget *widget, const char *action, GVariant *parameter)
{
    refresh_devices(TB_INPUT_BAR(widget));
}

static void
tb_input_bar_dispose(GObject *object)
{
    TbInputBar *self = TB_INPUT_BAR(object);

    close_recorder(self);
    tb_task_cancel(&self->listing);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_INPUT_BAR);
    g_clear_object(&self->workbench);
    g_clear_pointer(&self->microphones, g_ptr_array_unref);
    g_clear_pointer(&self->stand_in, tb_audio_unref);
    G_OBJECT_CLASS(tb_input_bar_parent_class)->dispose(object);
}

static void
tb_input_bar_class_init(TbInputBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_input_bar_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/record/input-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TbInputBar, devices);
    gtk_widget_class_bind_template_child(widget_class, TbInputBar, device_labels);
    gtk_widget_class_bind_template_child(widget_class, TbInputBar, monitor_button);
    gtk_widget_class_bind_template_child(widget_class, TbInputBar, meter);
    gtk_widget_class_bind_template_child(widget_class, TbInputBar, clip_warning);
    gtk_widget_class_bind_template_callback(widget_class, refresh_devices);
    gtk_widget_class_install_action(widget_class, "input.refresh", NULL, refresh_action);

    state_changed_signal = g_signal_new("state-changed", TB_TYPE_INPUT_BAR, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 0);
    advanced_signal = g_signal_new("advanced", TB_TYPE_INPUT_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
    finished_signal = g_signal_new("finished", TB_TYPE_INPUT_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
tb_input_bar_init(TbInputBar *self)
{
    self->microphones = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
