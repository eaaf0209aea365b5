/* The lanes that show the CVSD decoder at work, from a whole clip down to single bits. */
#pragma once

#include "ui/plot/canvas.h"
#include "ui/plot/subject.h"

/* What the decoder does at each pixel across. Lanes of one width and time share these. */
GArray *tb_cvsd_summarise_columns(const TbLane *lane, const TbSubject *subject);

/* Draws over the waveform. */
void tb_plot_cvsd_clipping(const TbCanvas *canvas, const TbLane *lane, const GArray *columns);

TbCvsdSummary tb_cvsd_summarise_span(const TbSubject *subject, TbSpan time);

/* With slope overload marked. Returns whether the input is drawn too. */
gboolean tb_plot_integrator(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject,
                            const GArray *columns);

/* The lane's values are percentages of the largest step. */
void tb_plot_step(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject,
                  const GArray *columns);

/* Bits with their coincidence runs, above the bytes that hold them. */
void tb_plot_bits(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject,
                  const GArray *columns);
