#pragma once

#include "core/lpc/edit/frames.h"

/* Lowers the energy of just those frames that make the chip clip or wrap, and no further than it
 * must. A filter that overloads even at the lowest energy is damped. */
void tb_frames_repair_overloads(GArray *frames, TbLpcFormat format, TbFrameRange range);
