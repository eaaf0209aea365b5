#include "core/cvsd/clip.h"

#include <glib/gi18n.h>

const TbCvsdOptions tb_cvsd_default_options = {.automatic_level = TRUE};

const TbSetting tb_cvsd_option_settings[] = {
    {"auto-level", TB_SETTING_FLAG, offsetof(TbCvsdOptions, automatic_level), N_("Automatic level"),
     N_("Sets the level at which the codec follows the speech best")},
    {NULL},
};
