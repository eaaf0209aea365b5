/* An entry's lanes on one time axis, the same in the window and in a PNG. */
#pragma once

#include "ui/plot/spectrogram.h"
#include "ui/plot/subject.h"

typedef struct {
    TbBand band;
    int range_db;
    gboolean formants;
    gboolean compare; /* shows the source too, where there is one */
    gboolean dark;
} TbPlotOptions;

extern const TbPlotOptions tb_plot_default_options;

/* From top to bottom. */
typedef enum {
    TB_LANE_RULER,
    TB_LANE_WAVEFORM,
    TB_LANE_SOURCE,
    TB_LANE_SPECTROGRAM,
    TB_LANE_PITCH,
    TB_LANE_ENERGY,
    TB_LANE_FRAMES,
    TB_LANE_INTEGRATOR,
    TB_LANE_STEP,
    TB_LANE_BITS,
    TB_N_LANES,
} TbLaneId;

/* A lane that the subject lacks has a height of 0. */
typedef struct {
    TbLane lanes[TB_N_LANES];
} TbPlotLayout;

TbPlotLayout tb_plot_lay_out(const TbSubject *subject, const TbPlotOptions *options, TbSpan time,
                             int width, int height);

/* Draws the background too. */
void tb_plot_draw(cairo_t *cr, const TbSubject *subject, const TbPlotOptions *options,
                  const TbPlotLayout *layout);
