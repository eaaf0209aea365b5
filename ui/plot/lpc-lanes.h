/* The lanes that show frames. Each frame is drawn over the cycle that fetches it. */
#pragma once

#include "ui/plot/canvas.h"
#include "ui/plot/subject.h"

TbColor tb_frame_kind_color(const TbPalette *palette, TbFrameKind kind);

/* Translated. */
const char *tb_frame_kind_label(TbFrameKind kind);

/* Draws over the waveform. */
void tb_plot_overloads(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject);

/* Draws over the spectrogram, and returns TRUE, unless the frames are too narrow. */
gboolean tb_plot_formants(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject);

void tb_plot_pitch(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject);
void tb_plot_energy(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject);
void tb_plot_frames(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject);
