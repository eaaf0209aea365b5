#pragma once

#include <gst/gst.h>

/* Starts GStreamer once, from any thread. Only the code that needs a device calls it, since the
 * plug-in registry takes longer to load than most commands take to run. */
gboolean tb_gstreamer_init(GError **error);
