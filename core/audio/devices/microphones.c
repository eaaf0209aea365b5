#include "core/audio/devices/microphones.h"

#include "core/audio/devices/watch.h"

static void
free_microphone(gpointer data)
{
    TbMicrophone *microphone = data;

    g_free(microphone->name);
    g_free(microphone->label);
    g_free(microphone);
}

GPtrArray *
tb_list_microphones(GError **error)
{
    g_autoptr(TbDeviceWatch) watch = tb_device_watch_new(error);
    if (watch == NULL)
        return NULL;

    g_autoptr(GPtrArray) devices = tb_device_watch_list(watch);
    GPtrArray *microphones = g_ptr_array_new_with_free_func(free_microphone);

    for (guint i = 0; i < devices->len; i++) {
        TbMicrophone *microphone = g_new(TbMicrophone, 1);

        microphone->name = tb_device_dup_name(devices->pdata[i]);
        microphone->label = gst_device_get_display_name(devices->pdata[i]);
        g_ptr_array_add(microphones, microphone);
    }
    return microphones;
}
