/* A plot with a heading, as a file. */
#pragma once

#include "ui/plot/plot.h"

#define TB_PICTURE_WIDTH 1200
#define TB_PICTURE_HEIGHT 640

GBytes *tb_picture_make_png(const TbSubject *subject, const TbPlotOptions *options, TbSpan time,
                            int width, int height, GError **error);
