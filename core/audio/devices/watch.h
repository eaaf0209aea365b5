/* GStreamer's view of the microphones, for this folder only. */
#pragma once

#include <gst/gst.h>

/* Follows the microphones as they come and go, until it is freed. */
typedef GstDeviceMonitor TbDeviceWatch;

TbDeviceWatch *tb_device_watch_new(GError **error);
void tb_device_watch_free(TbDeviceWatch *watch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbDeviceWatch, tb_device_watch_free)

/* GstDevice, the default one first. */
GPtrArray *tb_device_watch_list(TbDeviceWatch *watch);

/* Whether the device of this name has gone since the last call. */
gboolean tb_device_watch_saw_removal(TbDeviceWatch *watch, const char *name);

char *tb_device_dup_name(GstDevice *device);
