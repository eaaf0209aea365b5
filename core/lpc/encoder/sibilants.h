/* Much of an "s" lies above the chip's 4 kHz, so resampling alone turns "yes" into "yeh". */
#pragma once

#include "core/audio/audio.h"

/* Adds hiss at the top of `sound`, which is `source` resampled, wherever that lost most of it. */
void tb_restore_sibilants(TbAudio *sound, const TbAudio *source);
