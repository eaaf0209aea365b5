/* Recordings of a TMS5100's six lines: the Sinclair interface's bytes, VCD, or a logic analyser's
 * CSV, recognised by content. */
#pragma once

#include "core/hardware/signals/trace.h"

#define TB_CAPTURE_SINCLAIR_PERIOD_US 12
#define TB_CAPTURE_MAX_CHANGES 4000000
#define TB_CAPTURE_MAX_SECONDS 86400

typedef struct {
    GArray *states; /* TbChange: microseconds from the first, and TbTms5100Lines */
    guint64 duration_us;
    double start_s; /* on the recorder's clock */
    double latest_s;
    GPtrArray *remarks; /* translated sentences on what was assumed */
} TbCapture;

TbCapture *tb_capture_read(GBytes *bytes, GError **error);

/* The error names the file. */
TbCapture *tb_capture_open(const char *path, GError **error);

TbCapture *tb_capture_ref(TbCapture *capture);
void tb_capture_unref(TbCapture *capture);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbCapture, tb_capture_unref)
