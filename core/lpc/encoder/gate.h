/* Silences the pauses of a recording that has steady hiss or hum behind it. */
#pragma once

#include "core/lpc/encoder/pitch.h"

/* `track` is the sound's, with a point for every TB_PITCH_HOP samples and two more. */
void tb_gate_background(TbAudio *sound, const TbPitchPoint *track);
