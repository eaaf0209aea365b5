#include "core/audio/devices/recorder.h"

#include "core/audio/devices/watch.h"
#include "core/audio/sound-file.h"
#include "core/base/error.h"
#include "core/base/limits.h"

#include <glib/gi18n.h>
#include <gst/app/gstappsink.h>

#define DEVICE_BUFFER_US 2000000 /* rides out a machine that is busy */
#define DEVICE_PERIOD_US 10000
#define MAX_STALL_US (10 * G_USEC_PER_SEC)

struct TbRecorder {
    TbAudio *sound; /* or else the next three */
    char *device_name;
    TbDeviceWatch *watch;
    GstElement *pipeline;
    gint64 start_us;

    GMutex lock; /* shared with the streaming thread, for these two */
    GArray *samples;
    gint64 last_arrival_us;
};

static TbRecorder *
recorder_new(void)
{
    TbRecorder *recorder = g_new0(TbRecorder, 1);

    g_mutex_init(&recorder->lock);
    recorder->samples = g_array_new(FALSE, FALSE, sizeof(float));
    recorder->start_us = recorder->last_arrival_us = g_get_monotonic_time();
    return recorder;
}

TbAudio *
tb_load_stand_in(const char *path, GError **error)
{
    g_autoptr(TbAudio) sound = tb_sound_file_load(path, error);

    if (sound == NULL || sound->rate_hz <= TB_RECORDING_RATE_HZ)
        return g_steal_pointer(&sound);

    TbAudio *take = tb_audio_resample(sound, TB_RECORDING_RATE_HZ);
    for (gsize i = 0; i < take->n_samples; i++) {
        float steps = rintf(take->samples[i] * TB_PCM16_SCALE);

        take->samples[i] = CLAMP(steps, G_MININT16, G_MAXINT16) / TB_PCM16_SCALE;
    }
    return take;
}

TbRecorder *
tb_recorder_new_for_sound(const TbAudio *sound)
{
    TbRecorder *recorder = recorder_new();

    recorder->sound = tb_audio_ref(sound);
    return recorder;
}

void
tb_recorder_free(TbRecorder *recorder)
{
    if (recorder->pipeline != NULL)
        gst_element_set_state(recorder->pipeline, GST_STATE_NULL);
    gst_clear_object(&recorder->pipeline);
    g_clear_pointer(&recorder->watch, tb_device_watch_free);
    g_clear_pointer(&recorder->sound, tb_audio_unref);
    g_free(recorder->device_name);
    g_array_unref(recorder->samples);
    g_mutex_clear(&recorder->lock);
    g_free(recorder);
}

static GstFlowReturn
on_new_sample(GstAppSink *sink, gpointer data)
{
    TbRecorder *recorder = data;
    g_autoptr(GstSample) sample = gst_app_sink_pull_sample(sink);
    GstMapInfo map;

    if (sample == NULL || !gst_buffer_map(gst_sample_get_buffer(sample), &map, GST_MAP_READ))
        return GST_FLOW_OK;

    const gint16 *pcm = (const gint16 *)map.data;
    g_autoptr(TbAudio) piece =
        tb_audio_new_from_pcm16(TB_RECORDING_RATE_HZ, pcm, map.size / sizeof *pcm);
    gst_buffer_unmap(gst_sample_get_buffer(sample), &map);

    g_mutex_lock(&recorder->lock);
    guint n_free = TB_MAX_AUDIO_SECONDS * TB_RECORDING_RATE_HZ - recorder->samples->len;
    g_array_append_vals(recorder->samples, piece->samples, MIN(piece->n_samples, n_free));
    recorder->last_arrival_us = g_get_monotonic_time();
    g_mutex_unlock(&recorder->lock);
    return GST_FLOW_OK;
}

static GstDevice *
find_device(TbDeviceWatch *watch, const char *wanted, GError **error)
{
    g_autoptr(GPtrArray) devices = tb_device_watch_list(watch);

    for (guint i = 0; i < devices->len; i++) {
        g_autofree char *name = tb_device_dup_name(devices->pdata[i]);
        g_autofree char *label = gst_device_get_display_name(devices->pdata[i]);

        if (wanted == NULL || g_str_equal(wanted, name) || g_str_equal(wanted, label))
            return gst_object_ref(devices->pdata[i]);
    }
    if (wanted == NULL)
        g_set_error_literal(error, TB_ERROR, TB_ERROR_DEVICE, _("No microphone was found"));
    else
        g_set_error(error, TB_ERROR, TB_ERROR_DEVICE, _("There is no microphone “%s”"), wanted);
    return NULL;
}

/* 16-bit samples, so that a project keeps the take exactly. */
static gboolean
build_pipeline(TbRecorder *recorder, GError **error)
{
    g_autofree char *description =
        g_strdup_printf("audioconvert name=first dithering=none ! audioresample quality=8 ! "
                        "audio/x-raw,format=%s,layout=interleaved,channels=1,rate=%d ! "
                        "appsink name=sink sync=false async=false",
                        G_BYTE_ORDER == G_LITTLE_ENDIAN ? "S16LE" : "S16BE", TB_RECORDING_RATE_HZ);

    recorder->pipeline =
        gst_parse_launch_full(description, NULL, GST_PARSE_FLAG_FATAL_ERRORS, error);
    if (recorder->pipeline == NULL)
        return FALSE;
    gst_object_ref_sink(recorder->pipeline);

    g_autoptr(GstElement) sink = gst_bin_get_by_name(GST_BIN(recorder->pipeline), "sink");
    GstAppSinkCallbacks callbacks = {.new_sample = on_new_sample};
    gst_app_sink_set_callbacks(GST_APP_SINK(sink), &callbacks, recorder, NULL);
    return TRUE;
}

static gboolean
start_device(TbRecorder *recorder, GstDevice *device)
{
    g_autoptr(GstElement) first = gst_bin_get_by_name(GST_BIN(recorder->pipeline), "first");
    GstElement *source = gst_device_create_element(device, NULL);

    if (source == NULL)
        return FALSE;
    if (g_object_class_find_property(G_OBJECT_GET_CLASS(source), "buffer-time") != NULL) {
        g_object_set(source, "buffer-time", (gint64)DEVICE_BUFFER_US, "latency-time",
                     (gint64)DEVICE_PERIOD_US, NULL);
    }
    recorder->last_arrival_us = g_get_monotonic_time();
    return gst_bin_add(GST_BIN(recorder->pipeline), source) && gst_element_link(source, first) &&
           gst_element_set_state(recorder->pipeline, GST_STATE_PLAYING) != GST_STATE_CHANGE_FAILURE;
}

TbRecorder *
tb_recorder_new_for_device(const char *name, GError **error)
{
    g_autoptr(TbRecorder) recorder = recorder_new();

    recorder->watch = tb_device_watch_new(error);
    if (recorder->watch == NULL)
        return NULL;

    g_autoptr(GstDevice) device = find_device(recorder->watch, name, error);
    if (device == NULL || !build_pipeline(recorder, error))
        return NULL;

    recorder->device_name = tb_device_dup_name(device);
    if (!start_device(recorder, device)) {
        g_set_error(error, TB_ERROR, TB_ERROR_DEVICE, _("The microphone “%s” cannot be opened"),
                    recorder->device_name);
        return NULL;
    }
    return g_steal_pointer(&recorder);
}

/* A sound server may move the stream of a vanished device to another without a word, or just stop
 * sending, so a failed pipeline is not the only sign. */
static gboolean
device_is_lost(TbRecorder *recorder)
{
    g_autoptr(GstBus) bus = gst_element_get_bus(recorder->pipeline);
    g_autoptr(GstMessage) end = gst_bus_pop_filtered(bus, GST_MESSAGE_ERROR | GST_MESSAGE_EOS);

    g_mutex_lock(&recorder->lock);
    gboolean has_stalled = g_get_monotonic_time() - recorder->last_arrival_us > MAX_STALL_US;
    g_mutex_unlock(&recorder->lock);
    return end != NULL || has_stalled ||
           tb_device_watch_saw_removal(recorder->watch, recorder->device_name);
}

gboolean
tb_recorder_continues(TbRecorder *recorder, GError **error)
{
    if (recorder->sound != NULL)
        return tb_recorder_seconds(recorder) < tb_audio_seconds(recorder->sound);

    if (tb_recorder_seconds(recorder) >= TB_MAX_AUDIO_SECONDS) {
        g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                    _("The take has reached the limit of %u minutes"), TB_MAX_AUDIO_SECONDS / 60);
        return FALSE;
    }
    if (device_is_lost(recorder)) {
        g_set_error(error, TB_ERROR, TB_ERROR_DEVICE,
                    _("The microphone “%s” was lost. What it recorded until then is kept."),
                    recorder->device_name);
        return FALSE;
    }
    return TRUE;
}

double
tb_recorder_seconds(TbRecorder *recorder)
{
    if (recorder->sound != NULL)
        return MIN((double)(g_get_monotonic_time() - recorder->start_us) / G_USEC_PER_SEC,
                   tb_audio_seconds(recorder->sound));

    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&recorder->lock);
    return (double)recorder->samples->len / TB_RECORDING_RATE_HZ;
}

TbAudio *
tb_recorder_slice(TbRecorder *recorder, double start_s, double end_s)
{
    static float no_samples[1];

    end_s = fmin(end_s, tb_recorder_seconds(recorder));
    if (recorder->sound != NULL)
        return tb_audio_slice(recorder->sound, start_s, end_s);

    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&recorder->lock);
    const GArray *samples = recorder->samples;
    TbAudio so_far = {TB_RECORDING_RATE_HZ, samples->len,
                      samples->len > 0 ? (float *)samples->data : no_samples};
    return tb_audio_slice(&so_far, start_s, end_s);
}
