#pragma once

#include "core/audio/spectrum/spectrogram.h"
#include "ui/plot/canvas.h"

#define TB_SPECTROGRAM_RANGE_DB 60

typedef struct {
    TbBand band;
    double top_db;   /* the level, against a full-scale sine, that gets the brightest colour */
    double range_db; /* from there down to black */
} TbSpectrogramStyle;

/* Fills the lane, whose values are hertz from 0. The sound's first sample is at time 0. */
void tb_plot_spectrogram(const TbCanvas *canvas, const TbLane *lane, const TbAudio *audio,
                         const TbSpectrogramStyle *style);
