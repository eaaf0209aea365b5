/* The one way out, but for ROM images: any format, written whole or not at all.
 * `options` may be NULL. */
#pragma once

#include "core/formats/registry.h"

/* Never overwrites a project from a newer version. */
gboolean tb_save(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
                 GError **error);

/* What tb_save() would write. `path` may be NULL when the options name the format. */
GBytes *tb_save_bytes(const TbVocabulary *vocabulary, const char *path,
                      const TbWriteOptions *options, GError **error);

/* One file for each entry, named by its index and name, in a folder that is made if need be.
 * With no format in the options, each is a bare stream of its own codec. */
gboolean tb_save_each(const TbVocabulary *vocabulary, const char *folder,
                      const TbWriteOptions *options, GError **error);
