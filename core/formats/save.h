/* The one way out, but for ROM images: any format, written whole or not at all. */
#pragma once

#include "core/formats/format.h"

#define TB_PROJECT_FORMAT "project"
#define TB_PROJECT_SUFFIX ".talkbench"

/* Every format, ending with NULL. */
const TbFormat *const *tb_formats(void);

gboolean tb_save(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
                 GError **error);

/* One file for each entry, named by its index and name, in a folder that is made if need be. */
gboolean tb_save_each(const TbVocabulary *vocabulary, const char *folder,
                      const TbWriteOptions *options, GError **error);
