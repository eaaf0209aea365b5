/* Speech made for one chip, coded again for another. */
#pragma once

#include "core/lpc/edit/frames.h"

/* Whether the same bytes give the same sound, as on the TMS5220 and TMS5220C. */
gboolean tb_lpc_formats_match(TbLpcFormat a, TbLpcFormat b);

/* New frames that keep the pitch, spectrum, loudness and timing as far as `to` allows. */
GArray *tb_frames_convert(const GArray *frames, TbLpcFormat from, TbLpcFormat to);

/* Bytes that `chip` plays at its normal rate and that end in a stop frame. When `data` is such
 * already, the result is another reference to `data` itself. */
GBytes *tb_lpc_make_playable(TbLpcFormat format, GBytes *data, TbChipId chip);
