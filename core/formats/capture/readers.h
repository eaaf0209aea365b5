/* Between capture.c and the reader of each form. */
#pragma once

#include "core/formats/capture/capture.h"

gboolean tb_capture_add(TbCapture *capture, double time_s, guint8 lines, GError **error);

gboolean tb_capture_read_sinclair(TbCapture *capture, GBytes *bytes, GError **error);
gboolean tb_capture_read_vcd(TbCapture *capture, const char *text, GError **error);
gboolean tb_capture_read_csv(TbCapture *capture, const char *text, GError **error);
