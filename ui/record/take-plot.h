/* The pictures of the Record page. */
#pragma once

#include "ui/plot/canvas.h"
#include "ui/record/take.h"

typedef struct {
    TbLane ruler;
    TbLane source;
    TbLane coded; /* of no height while recording */
    TbLane spectrum;
} TbTakeLanes;

TbTakeLanes tb_take_lanes(double width, double height, TbSpan time, gboolean with_coded);

/* `recent` is the end of a take in progress, and starts at `start_s`. */
void tb_plot_live_sound(const TbCanvas *canvas, const TbTakeLanes *lanes, const TbAudio *recent,
                        double start_s);

/* The part of the picture that is worth keeping between frames. The spectrogram is of the coded
 * sound if `coded_spectrum`, and that is ready. */
void tb_plot_take(const TbCanvas *canvas, const TbTakeLanes *lanes, const TbTake *take,
                  gboolean coded_spectrum);

/* What goes over it: shade on all that is left out, the pieces' names, and the handles. */
void tb_plot_take_marks(const TbCanvas *canvas, const TbTakeLanes *lanes, const TbTake *take,
                        TbSpan kept, const char *const *names);

/* The response at the chosen stage, over that of the whole path. */
void tb_plot_path_response(const TbCanvas *canvas, double width, double height,
                           const TbTakeSettings *settings);
