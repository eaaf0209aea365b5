#pragma once

#include "core/vocabulary/vocabulary.h"

/* A vocabulary with no entries, whose image is the bytes of these files, joined in order. `paths`
 * ends with NULL. */
TbVocabulary *tb_image_file_open(const char *const *paths, GError **error);
