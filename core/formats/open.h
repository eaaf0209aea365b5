/* The one way in: anything that Talkbench reads, recognised by content. `options` may be NULL. */
#pragma once

#include "core/formats/format.h"

#define TB_BUILTIN_NAME "builtin"

/* `paths` ends with NULL. Several are the chips of one set, or else are read one after another
 * into one vocabulary; a folder stands for its sound files; sound is encoded. */
TbVocabulary *tb_open(const char *const *paths, const TbReadOptions *options, GError **error);

/* The same for bytes in memory. `path` may be NULL. */
TbVocabulary *tb_open_bytes(const char *path, GBytes *bytes, const TbReadOptions *options,
                            GError **error);
