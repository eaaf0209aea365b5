/* The device stays open, fed with silence, for a while after each sound, so that the next one
 * starts at once and nothing pops. */
#include "core/audio/devices/player.h"

#include "core/audio/devices/gstreamer.h"
#include "core/audio/devices/playback.h"
#include "core/base/error.h"

#include <glib/gi18n.h>
#include <gst/app/gstappsrc.h>

#define BLOCK_SAMPLES 240
#define DEVICE_BUFFER_US 30000
#define DEVICE_PERIOD_US 5000
#define DEVICE_DELAY_S (DEVICE_BUFFER_US / 1e6)
#define DRAIN_S 0.1
#define POLL_MS 20
#define IDLE_POLLS (30000 / POLL_MS)

struct _TbPlayer {
    GObject parent_instance;

    GstElement *pipeline;
    guint poll_source;
    guint n_idle_polls;

    GMutex lock; /* shared with the streaming thread, for these two */
    TbPlayback *current;
    GPtrArray *fading;
};

G_DEFINE_FINAL_TYPE(TbPlayer, tb_player, G_TYPE_OBJECT)

static guint stopped_signal;
static guint failed_signal;

static void
on_need_data(GstAppSrc *source, guint n_bytes, gpointer data)
{
    TbPlayer *self = data;
    float *block = g_new0(float, BLOCK_SAMPLES);

    g_mutex_lock(&self->lock);
    if (self->current != NULL)
        tb_playback_mix(self->current, block, BLOCK_SAMPLES);
    for (guint i = self->fading->len; i-- > 0;) {
        tb_playback_mix(self->fading->pdata[i], block, BLOCK_SAMPLES);
        if (tb_playback_seconds_past_end(self->fading->pdata[i]) > 0)
            g_ptr_array_remove_index_fast(self->fading, i);
    }
    g_mutex_unlock(&self->lock);

    gst_app_src_push_buffer(source, gst_buffer_new_wrapped(block, BLOCK_SAMPLES * sizeof(float)));
}

/* Returns whether something was playing. */
static gboolean
change_playback(TbPlayer *self, TbPlayback *next)
{
    g_mutex_lock(&self->lock);
    TbPlayback *previous = self->current;
    if (previous != NULL) {
        tb_playback_release(previous);
        g_ptr_array_add(self->fading, previous);
    }
    self->current = next;
    g_mutex_unlock(&self->lock);
    return previous != NULL;
}

static void
close_device(TbPlayer *self)
{
    g_clear_handle_id(&self->poll_source, g_source_remove);
    if (self->pipeline != NULL)
        gst_element_set_state(self->pipeline, GST_STATE_NULL);
    gst_clear_object(&self->pipeline);
    g_ptr_array_set_size(self->fading, 0);
}

static GError *
take_device_error(TbPlayer *self)
{
    g_autoptr(GstBus) bus = gst_element_get_bus(self->pipeline);
    g_autoptr(GstMessage) message = gst_bus_pop_filtered(bus, GST_MESSAGE_ERROR);
    g_autoptr(GError) cause = NULL;

    if (message == NULL)
        return NULL;
    gst_message_parse_error(message, &cause, NULL);
    return g_error_new(TB_ERROR, TB_ERROR_DEVICE, _("The audio output failed: %s"), cause->message);
}

static gboolean
has_been_heard(TbPlayer *self)
{
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&self->lock);

    return self->current != NULL && tb_playback_seconds_past_end(self->current) > DRAIN_S;
}

static gboolean
poll_device(gpointer data)
{
    TbPlayer *self = data;
    g_autoptr(GError) error = take_device_error(self);

    if (error != NULL) {
        close_device(self);
        if (tb_player_is_playing(self))
            g_signal_emit(self, failed_signal, 0, error);
    }
    if (error != NULL || has_been_heard(self))
        tb_player_stop(self);

    self->n_idle_polls = tb_player_is_playing(self) ? 0 : self->n_idle_polls + 1;
    if (self->n_idle_polls > IDLE_POLLS)
        close_device(self);
    return G_SOURCE_CONTINUE;
}

/* With no device, autoaudiosink quietly takes a sink that has no buffer to size. */
static void
on_sink_chosen(GstBin *bin, GstElement *sink, gboolean *is_device)
{
    *is_device = g_object_class_find_property(G_OBJECT_GET_CLASS(sink), "buffer-time") != NULL;
    if (*is_device)
        g_object_set(sink, "buffer-time", (gint64)DEVICE_BUFFER_US, "latency-time",
                     (gint64)DEVICE_PERIOD_US, NULL);
}

static gboolean
start_pipeline(TbPlayer *self)
{
    g_autoptr(GstElement) source = gst_bin_get_by_name(GST_BIN(self->pipeline), "source");
    g_autoptr(GstElement) sink = gst_bin_get_by_name(GST_BIN(self->pipeline), "sink");
    g_autoptr(GstCaps) caps = gst_caps_new_simple(
        "audio/x-raw", "format", G_TYPE_STRING, G_BYTE_ORDER == G_LITTLE_ENDIAN ? "F32LE" : "F32BE",
        "layout", G_TYPE_STRING, "interleaved", "channels", G_TYPE_INT, 1, "rate", G_TYPE_INT,
        TB_PLAYBACK_RATE_HZ, NULL);
    GstAppSrcCallbacks callbacks = {.need_data = on_need_data};
    gboolean is_device = FALSE;

    gst_app_src_set_caps(GST_APP_SRC(source), caps);
    gst_app_src_set_callbacks(GST_APP_SRC(source), &callbacks, self, NULL);

    gulong handler =
        g_signal_connect(sink, "element-added", G_CALLBACK(on_sink_chosen), &is_device);
    gst_element_set_state(self->pipeline, GST_STATE_READY);
    g_signal_handler_disconnect(sink, handler);

    return is_device &&
           gst_element_set_state(self->pipeline, GST_STATE_PLAYING) != GST_STATE_CHANGE_FAILURE;
}

static gboolean
open_device(TbPlayer *self, GError **error)
{
    if (self->pipeline != NULL)
        return TRUE;
    if (!tb_gstreamer_init(error))
        return FALSE;

    self->pipeline = gst_parse_launch_full(
        "appsrc name=source format=time ! audioconvert dithering=none ! audioresample ! "
        "autoaudiosink name=sink sync=false",
        NULL, GST_PARSE_FLAG_FATAL_ERRORS, error);
    if (self->pipeline == NULL)
        return FALSE;
    gst_object_ref_sink(self->pipeline);

    if (!start_pipeline(self)) {
        close_device(self);
        g_set_error_literal(error, TB_ERROR, TB_ERROR_DEVICE,
                            _("There is no sound, because no audio output device was found"));
        return FALSE;
    }
    self->poll_source = g_timeout_add(POLL_MS, poll_device, self);
    return TRUE;
}

/* The sound is in place before the device opens, so that no silence is queued ahead of it. */
static gboolean
start_playback(TbPlayer *self, TbPlayback *playback, GError **error)
{
    change_playback(self, playback);
    if (open_device(self, error))
        return TRUE;
    g_clear_pointer(&self->current, tb_playback_free);
    return FALSE;
}

gboolean
tb_player_play(TbPlayer *self, const TbAudio *audio, TbSpan span, double from_s, gboolean loop,
               GError **error)
{
    return start_playback(self, tb_playback_new(audio, span, from_s, loop), error);
}

gboolean
tb_player_stream(TbPlayer *self, const TbAudio *piece, GError **error)
{
    g_mutex_lock(&self->lock);
    gboolean queued = self->current != NULL && tb_playback_queue(self->current, piece);
    g_mutex_unlock(&self->lock);
    if (queued)
        return TRUE;

    TbPlayback *stream = tb_playback_new_stream(piece->rate_hz);
    tb_playback_queue(stream, piece);
    return start_playback(self, stream, error);
}

void
tb_player_stop(TbPlayer *self)
{
    if (change_playback(self, NULL))
        g_signal_emit(self, stopped_signal, 0);
}

gboolean
tb_player_is_playing(TbPlayer *self)
{
    return self->current != NULL;
}

double
tb_player_get_position_s(TbPlayer *self)
{
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&self->lock);

    return self->current != NULL ? tb_playback_position_s(self->current, DEVICE_DELAY_S) : -1;
}

static void
keep_error(TbPlayer *player, const GError *error, GError **kept)
{
    *kept = g_error_copy(error);
}

gboolean
tb_play_and_wait(const TbAudio *audio, GError **error)
{
    g_autoptr(TbPlayer) player = tb_player_new();
    GError *failure = NULL;

    g_signal_connect(player, "failed", G_CALLBACK(keep_error), &failure);
    if (!tb_player_play(player, audio, (TbSpan){0, INFINITY}, 0, FALSE, error))
        return FALSE;
    while (tb_player_is_playing(player))
        g_main_context_iteration(NULL, TRUE);

    if (failure == NULL)
        return TRUE;
    g_propagate_error(error, failure);
    return FALSE;
}

static void
tb_player_finalize(GObject *object)
{
    TbPlayer *self = TB_PLAYER(object);

    close_device(self);
    g_clear_pointer(&self->current, tb_playback_free);
    g_ptr_array_unref(self->fading);
    g_mutex_clear(&self->lock);
    G_OBJECT_CLASS(tb_player_parent_class)->finalize(object);
}

static void
tb_player_class_init(TbPlayerClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = tb_player_finalize;
    stopped_signal = g_signal_new("stopped", TB_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
    failed_signal = g_signal_new("failed", TB_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_ERROR);
}

static void
tb_player_init(TbPlayer *self)
{
    g_mutex_init(&self->lock);
    self->fading = g_ptr_array_new_with_free_func((GDestroyNotify)tb_playback_free);
}

TbPlayer *
tb_player_new(void)
{
    return g_object_new(TB_TYPE_PLAYER, NULL);
}
