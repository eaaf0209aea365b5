/* What a frame's indices stand for on one chip, and the way back. */
#pragma once

#include "core/lpc/frame.h"

#define TB_ENERGY_LOUDEST (TB_ENERGY_STOP - 1)

/* Neither silence nor stop. */
static inline gboolean
tb_frame_sounds(const TbFrame *frame)
{
    return frame->energy != TB_ENERGY_SILENCE && frame->energy != TB_ENERGY_STOP;
}

/* Repeat frames count too. */
static inline gboolean
tb_frame_is_voiced(const TbFrame *frame)
{
    return tb_frame_sounds(frame) && frame->pitch != 0;
}

/* The highest index that an edit may give a field. For energy that excludes the stop code. */
guint tb_field_max_index(TbChipId chip, TbField field);

/* Energy as the table's amplitude, pitch in hertz (0 for unvoiced), K from -1 to 1, and the rate
 * as the frame's length in milliseconds. */
double tb_field_value(TbChipId chip, TbField field, guint index);

/* The index nearest to a value. Only a value of 0 gives silence or unvoiced. */
guint tb_field_nearest(TbChipId chip, TbField field, double value);

/* "energy", "k1": as on the command line. */
const char *tb_field_name(TbField field);

/* "voiced", "stop": likewise. */
const char *tb_frame_kind_name(TbFrameKind kind);
