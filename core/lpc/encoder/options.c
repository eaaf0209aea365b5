#include "core/lpc/encoder/encoder.h"

#include "core/base/limits.h"

#include <glib/gi18n.h>

const TbLpcOptions tb_lpc_default_options = {0};

const TbSetting tb_lpc_option_settings[] = {
    {"max-bytes", TB_SETTING_INTEGER, offsetof(TbLpcOptions, max_bytes), N_("Size limit (bytes)"),
     N_("The most bytes that the word may take; 0 is no limit"), 0, TB_MAX_STREAM_BYTES, 1},
    {NULL},
};
