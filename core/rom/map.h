/* What lies where in an image. */
#pragma once

#include "core/rom/layout.h"

/* The image that a vocabulary was read from, with the entries that are still as they were there.
 * Blank stretches count as free, and all else as index. NULL when there is no such image. */
TbImage *tb_rom_map_original(const TbVocabulary *vocabulary);

/* The region that holds this byte, or NULL. */
const TbRegion *tb_image_find_region(const TbImage *image, gsize offset);

/* Through the end of the last region. */
gsize tb_image_count_bytes(const TbImage *image);
