/* One word from speech ROMs, over the modelled bus of either family. */
#pragma once

#include "core/audio/audio.h"
#include "core/hardware/signals/trace.h"
#include "core/lpc/chip.h"

/* Fits `image` at address `origin`, loads `address` and speaks, from power-up. The idle samples
 * are left out, so a sound word gives exactly those of tb_lpc_render(). Speech that never stops is
 * cut off at TB_MAX_AUDIO_SECONDS.
 *
 * `trace`, if given, takes the six lines of a 51xx, and NULL for a 52xx. */
TbAudio *tb_ti_speak(TbLpcFormat format, GBytes *image, guint32 origin, guint32 address,
                     TbTrace **trace);
