#include "core/audio/devices/watch.h"

#include "core/audio/devices/gstreamer.h"

#define PULSE_NAME_PROPERTY "internal-name"

TbDeviceWatch *
tb_device_watch_new(GError **error)
{
    if (!tb_gstreamer_init(error))
        return NULL;

    GstDeviceMonitor *monitor = gst_device_monitor_new();
    gst_device_monitor_add_filter(monitor, "Audio/Source", NULL);
    gst_device_monitor_start(monitor); /* with no sound server it fails, and lists nothing */
    return monitor;
}

void
tb_device_watch_free(TbDeviceWatch *watch)
{
    gst_device_monitor_stop(watch);
    gst_object_unref(watch);
}

static gboolean
is_default(GstDevice *device)
{
    g_autoptr(GstStructure) properties = gst_device_get_properties(device);
    gboolean value = FALSE;

    return properties != NULL && gst_structure_get_boolean(properties, "is-default", &value) &&
           value;
}

GPtrArray *
tb_device_watch_list(TbDeviceWatch *watch)
{
    g_autoptr(GList) found = gst_device_monitor_get_devices(watch);
    GPtrArray *devices = g_ptr_array_new_with_free_func(gst_object_unref);

    for (GList *link = found; link != NULL; link = link->next)
        g_ptr_array_insert(devices, is_default(link->data) ? 0 : -1, link->data);
    return devices;
}

gboolean
tb_device_watch_saw_removal(TbDeviceWatch *watch, const char *name)
{
    g_autoptr(GstBus) bus = gst_device_monitor_get_bus(watch);

    for (;;) {
        g_autoptr(GstMessage) message = gst_bus_pop(bus);
        g_autoptr(GstDevice) device = NULL;

        if (message == NULL)
            return FALSE;
        if (GST_MESSAGE_TYPE(message) != GST_MESSAGE_DEVICE_REMOVED)
            continue;
        gst_message_parse_device_removed(message, &device);

        g_autofree char *removed = tb_device_dup_name(device);
        if (g_strcmp0(removed, name) == 0)
            return TRUE;
    }
}

char *
tb_device_dup_name(GstDevice *device)
{
    char *name = NULL;

    if (g_object_class_find_property(G_OBJECT_GET_CLASS(device), PULSE_NAME_PROPERTY) != NULL)
        g_object_get(device, PULSE_NAME_PROPERTY, &name, NULL);
    return name != NULL ? name : gst_device_get_display_name(device);
}
