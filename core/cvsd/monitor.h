/* Live sound through the whole microphone path, by the chip's own rule. */
#pragma once

#include "core/cvsd/clip.h"

typedef struct TbCvsdMonitor TbCvsdMonitor;

TbCvsdMonitor *tb_cvsd_monitor_new(double source_rate_hz, const TbCvsdFormat *format,
                                   const TbCvsdOptions *options);
void tb_cvsd_monitor_free(TbCvsdMonitor *monitor);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbCvsdMonitor, tb_cvsd_monitor_free)

/* Takes the next piece of the source, and returns as much coded sound as is ready. */
TbAudio *tb_cvsd_monitor_run(TbCvsdMonitor *monitor, const float *samples, gsize n_samples);
