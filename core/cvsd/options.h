/* The settings of the microphone side, which matter only when sound is encoded. */
#pragma once

#include "core/base/setting.h"

typedef struct {
    gboolean automatic_level;
    double preamp_gain_db; /* comes on top of the automatic level */
    double saturation_db;  /* relative to full scale */
    double coupling_hz;
    double input_low_pass_hz;
} TbCvsdOptions;

extern const TbCvsdOptions tb_cvsd_default_options;
extern const TbSetting tb_cvsd_option_settings[];
