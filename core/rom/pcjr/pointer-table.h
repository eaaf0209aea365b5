/* Looks for a word table of the kind that survives in IBM's BIOS listing: in page 0, a rising run
 * of 16-bit offsets for each page in turn, each closed by the offset at which its last word ends.
 */
#pragma once

#include "core/rom/pcjr/directory.h"

/* The words (TbExtent) of the likeliest table in a card ROM, or NULL. */
GArray *tb_find_pointer_table(GBytes *image);
