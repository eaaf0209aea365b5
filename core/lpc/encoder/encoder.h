/* Sound to LPC frames, for any of the chips.
 *
 * Frame n describes the source's nth frame time. The chip sounds a frame in the cycle after the one
 * that fetches it, so the result lags its source by one frame. */
#pragma once

#include "core/audio/audio.h"
#include "core/audio/effort.h"
#include "core/base/job.h"
#include "core/lpc/chip.h"

typedef struct {
    int max_bytes; /* 0 for no limit */
    gboolean repeats;
    gboolean auto_level; /* otherwise the source's full scale is the DAC's */
    double level_db;
    gboolean noise_gate;
    gboolean sibilants;
    double brightness; /* -1 to 1 */
    double voicing;    /* -1 whispers every frame, 1 voices every frame */
    int min_pitch_hz;
    int max_pitch_hz;
    double pitch_shift; /* semitones */
    int fixed_pitch_hz; /* 0 follows the source */
} TbLpcOptions;

extern const TbLpcOptions tb_lpc_default_options;
extern const TbSetting tb_lpc_option_settings[];

/* Takes sound at any rate. Silence at the start is kept and silence at the end is dropped. The
 * stream ends with a stop frame. Fails with TB_ERROR_NO_ROOM when no sound fits `max_bytes`. */
GBytes *tb_lpc_encode(const TbAudio *source, TbLpcFormat format, TbEffort effort,
                      const TbLpcOptions *options, const TbJob *job, GError **error);
