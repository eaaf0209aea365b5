/* Sound to LPC frames, for any of the chips. */
#pragma once

#include "core/audio/audio.h"
#include "core/audio/effort.h"
#include "core/base/job.h"
#include "core/lpc/chip.h"

typedef struct {
    int max_bytes; /* 0 for no limit */
} TbLpcOptions;

extern const TbLpcOptions tb_lpc_default_options;
extern const TbSetting tb_lpc_option_settings[];

/* Takes sound at any rate. The stream ends with a stop frame. */
GBytes *tb_lpc_encode(const TbAudio *source, TbLpcFormat format, TbEffort effort,
                      const TbLpcOptions *options, const TbJob *job, GError **error);
