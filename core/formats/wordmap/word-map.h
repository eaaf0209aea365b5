/* A word map: the names and addresses of the speech in a ROM, as CSV. */
#pragma once

#include "core/formats/format.h"

extern const TbFormat tb_word_map_format;

/* The words that a map finds in the image of `rom`. A row with no chip of its own is for `chip`.
 * Lines such as "6a8d isle", as ti_lpc lists them, are read too. */
TbVocabulary *tb_word_map_read(const char *text, const TbVocabulary *rom, TbChipId chip,
                               GError **error);

/* The same from a file, which errors name. */
TbVocabulary *tb_word_map_open(const char *path, const TbVocabulary *rom, TbChipId chip,
                               GError **error);
