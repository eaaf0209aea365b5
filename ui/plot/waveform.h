#pragma once

#include "core/audio/spectrum/peaks.h"
#include "ui/plot/canvas.h"

/* The sound's outline or, close up, its samples joined by lines. Its first sample is at time 0. */
void tb_plot_waveform(const TbCanvas *canvas, const TbLane *lane, const TbPeaks *peaks,
                      TbColor color);
