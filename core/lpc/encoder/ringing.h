/* Finds filters whose resonances are sharper than a mouth's. */
#pragma once

#include "core/lpc/encoder/lanes.h"

/* Judges TB_LANES frames, which all bring a filter and have the same voicing. */
void tb_find_ringing(const TbChip *chip, const TbFrame *frames, gboolean *rings);
