#include "ui/record/audition-bar.h"

struct _TbAuditionBar {
    AdwBin parent_instance;

    GtkButton *play_button;
    GtkToggleButton *source_button;

    TbWorkbench *workbench;
    TbTake *take;
    TbTakeView *view;

    TbAudio *heard; /* NULL when the take is not playing */
    double heard_start_s;
    gboolean plays_when_ready;
    guint tick;
};

G_DEFINE_FINAL_TYPE(TbAuditionBar, tb_audition_bar, ADW_TYPE_BIN)

/* In the take; negative when it is not playing. */
static double
get_playhead_s(TbAuditionBar *self)
{
    double time_s =
        self->heard != NULL ? tb_workbench_get_playhead(self->workbench, self->heard) : -1;

    return time_s >= 0 ? self->heard_start_s + time_s : -1;
}

static gboolean
on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TbAuditionBar *self = TB_AUDITION_BAR(widget);
    double time_s = get_playhead_s(self);

    tb_take_view_set_playhead(self->view, time_s);
    gtk_button_set_icon_name(self->play_button, time_s >= 0 ? "media-playback-stop-symbolic"
                                                            : "media-playback-start-symbolic");
    if (time_s >= 0)
        return G_SOURCE_CONTINUE;
    g_clear_pointer(&self->heard, tb_audio_unref);
    self->tick = 0;
    return G_SOURCE_REMOVE;
}

static float
peak_between(const TbPeaks *peaks, TbSpan span)
{
    const TbAudio *sound = tb_peaks_get_audio(peaks);
    TbPeak peak = tb_peaks_between(peaks, tb_audio_sample_at(sound, span.start_s),
                                   tb_audio_sample_at(sound, span.end_s));

    return fmaxf(peak.high, -peak.low);
}

/* The louder of two sounds seems the better, so the source is brought to the coded sound's level.
 */
static TbAudio *
match_source(const TbTake *take, TbSpan kept)
{
    TbTrim trim = take->settings.coding.trim;

    trim.mode = TB_TRIM_NONE;
    trim.start_s = kept.start_s;
    trim.end_s = kept.end_s;
    trim.gain_db =
        tb_gain_to_db(take->preview.peak) - tb_gain_to_db(peak_between(take->peaks, kept));
    return tb_trim_apply(&trim, take->sound);
}

static void
play_from(TbAuditionBar *self, double time_s)
{
    TbTake *take = self->take;

    self->plays_when_ready = take->preview.peaks == NULL && take->preview.problem == NULL;
    if (take->preview.peaks == NULL)
        return;

    g_clear_pointer(&self->heard, tb_audio_unref);
    self->heard = gtk_toggle_button_get_active(self->source_button)
                      ? match_source(take, tb_take_get_kept_span(take))
                      : tb_audio_ref(tb_peaks_get_audio(take->preview.peaks));
    self->heard_start_s = take->preview.start_s;
    tb_workbench_play_audio(self->workbench, self->heard,
                            (TbSpan){MAX(time_s - self->heard_start_s, 0), INFINITY});
    if (self->tick == 0)
        self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
}

void
tb_audition_bar_toggle(TbAuditionBar *self)
{
    if (get_playhead_s(self) >= 0)
        tb_workbench_stop(self->workbench);
    else
        play_from(self, tb_take_view_get_cursor_s(self->view));
}

static void
on_side_toggled(TbAuditionBar *self)
{
    double time_s = get_playhead_s(self);

    tb_take_view_set_coded_spectrum(self->view, !gtk_toggle_button_get_active(self->source_button));
    if (time_s >= 0)
        play_from(self, time_s);
}

/* A setting that is changed during playback is heard from the same place on. */
static void
on_take_changed(TbAuditionBar *self)
{
    double time_s = get_playhead_s(self);

    if (self->take->peaks == NULL && time_s >= 0)
        tb_workbench_stop(self->workbench);
    if (self->take->sound == NULL)
        self->plays_when_ready = FALSE;
    if (self->take->preview.peaks != NULL && (time_s >= 0 || self->plays_when_ready))
        play_from(self, time_s >= 0 ? time_s : tb_take_view_get_cursor_s(self->view));
}

void
tb_audition_bar_set_up(TbAuditionBar *self, TbWorkbench *workbench, TbTake *take, TbTakeView *view)
{
    self->workbench = g_object_ref(workbench);
    self->take = g_object_ref(take);
    self->view = g_object_ref(view);
    g_signal_connect_object(take, "changed", G_CALLBACK(on_take_changed), self, G_CONNECT_SWAPPED);
}

static void
tb_audition_bar_dispose(GObject *object)
{
    TbAuditionBar *self = TB_AUDITION_BAR(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_AUDITION_BAR);
    g_clear_object(&self->workbench);
    g_clear_object(&self->take);
    g_clear_object(&self->view);
    g_clear_pointer(&self->heard, tb_audio_unref);
    G_OBJECT_CLASS(tb_audition_bar_parent_class)->dispose(object);
}

static void
tb_audition_bar_class_init(TbAuditionBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_audition_bar_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/record/audition-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TbAuditionBar, play_button);
    gtk_widget_class_bind_template_child(widget_class, TbAuditionBar, source_button);
    gtk_widget_class_bind_template_callback(widget_class, on_side_toggled);
}

static void
tb_audition_bar_init(TbAuditionBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
