/* The sound at any point of the microphone path, and the path's response up to there. */
#pragma once

#include "core/cvsd/analogue.h"
#include "core/cvsd/clip.h"

typedef struct {
    TbCvsdStage stage;
    gboolean alone; /* the stages before it are left out too */
} TbCvsdTap;

extern const TbSetting tb_cvsd_tap_settings[];

/* The automatic level applies at every tap but the source. */
TbAudio *tb_cvsd_render_tap(TbCvsdTap tap, const TbAudio *source, const TbCvsdFormat *format,
                            TbEffort effort, const TbCvsdOptions *options, const TbJob *job,
                            GError **error);

/* The gain for small signals, without the automatic level. */
double tb_cvsd_response_db(TbCvsdTap tap, const TbCvsdFormat *format, const TbCvsdOptions *options,
                           double frequency_hz);
