/* The automatic level. Too little drowns in the smallest step, and too much outruns the largest
 * slope long before it clips, so the level is found by trial and not from the peak. */
#pragma once

#include "core/cvsd/clip.h"

/* The gain that the encoder gives `source`: 1 when the automatic level is off. */
double tb_cvsd_choose_level(const TbAudio *source, const TbCvsdFormat *format, TbEffort effort,
                            const TbCvsdOptions *options);
