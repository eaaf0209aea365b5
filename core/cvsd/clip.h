/* Whole clips to CVSD bits and back. Bit 0 of each byte comes first. */
#pragma once

#include "core/audio/audio.h"
#include "core/audio/effort.h"
#include "core/base/job.h"
#include "core/cvsd/format.h"

typedef struct {
    gboolean automatic_level;
} TbCvsdOptions;

extern const TbCvsdOptions tb_cvsd_default_options;
extern const TbSetting tb_cvsd_option_settings[];

/* Takes sound at any rate. */
GBytes *tb_cvsd_encode(const TbAudio *source, const TbCvsdFormat *format, TbEffort effort,
                       const TbCvsdOptions *options, const TbJob *job, GError **error);

TbAudio *tb_cvsd_render(const TbCvsdFormat *format, GBytes *bits);
