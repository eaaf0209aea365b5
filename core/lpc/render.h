/* A whole utterance from a freshly reset chip. */
#pragma once

#include "core/audio/audio.h"
#include "core/lpc/chip.h"

typedef enum {
    TB_LPC_ANALOG,
    TB_LPC_DIGITAL,
} TbLpcOutput;

typedef enum {
    TB_OVERLOAD_CLIPS = 1 << 0, /* the DAC clamps */
    TB_OVERLOAD_WRAPS = 1 << 1, /* the lattice overflows */
} TbOverload;

/* The chip's own samples. Data with no stop frame ends as it does on the chip: a 51xx reads on
 * into blank ROM, and a 52xx stops with its FIFO. */
TbAudio *tb_lpc_render(TbLpcFormat format, GBytes *data, TbLpcOutput output);

/* One byte of TbOverload flags for each sample that tb_lpc_render() gives. */
GBytes *tb_lpc_find_overloads(TbLpcFormat format, GBytes *data);
