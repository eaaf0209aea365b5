#include "core/audio/devices/gstreamer.h"

gboolean
tb_gstreamer_init(GError **error)
{
    static GMutex lock;
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&lock);

    return gst_is_initialized() || gst_init_check(NULL, NULL, error);
}
