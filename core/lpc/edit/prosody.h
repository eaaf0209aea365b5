/* Pitch, loudness and timing of a range of frames. Unvoiced and silent frames stay so. */
#pragma once

#include "core/lpc/edit/frames.h"

void tb_frames_transpose(GArray *frames, TbChipId chip, TbFrameRange range, double semitones);

/* A `pitch_hz` of 0 stands for the mean pitch of the range. */
void tb_frames_flatten(GArray *frames, TbChipId chip, TbFrameRange range, double pitch_hz);

void tb_frames_change_gain(GArray *frames, TbChipId chip, TbFrameRange range, double gain_db);

/* Adds `n_steps` to the index of pitch or energy, as far as the table goes. */
void tb_frames_step(GArray *frames, TbChipId chip, TbFrameRange range, TbField field, int n_steps);

/* Makes the range `factor` times as long, and returns where it now lies. Added frames repeat. */
TbFrameRange tb_frames_stretch(GArray *frames, TbChipId chip, TbFrameRange range, double factor);
