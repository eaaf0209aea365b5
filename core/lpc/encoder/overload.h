/* Keeps coded speech inside the range of the chip's lattice and DAC. */
#pragma once

#include "core/lpc/frame.h"

/* Lowers energies until nothing wraps and next to nothing clips. No frame grows. */
void tb_tame_overloads(TbLpcFormat format, TbFrame *frames, gsize n_frames);
