/* Fit to ROM. */
#pragma once

#include "core/rom/layout.h"

/* Whether tb_rom_fit() has anything to do, given the image as it is now. */
gboolean tb_rom_can_fit(const TbImage *image, TbChipId chip, const TbVocabulary *vocabulary);

/* A copy whose recordings are coded for the target's own chip, and small enough for its image. */
TbVocabulary *tb_rom_fit(const TbRomLayout *layout, const TbVocabulary *vocabulary,
                         const TbBuildOptions *options, const TbJob *job, GError **error);
