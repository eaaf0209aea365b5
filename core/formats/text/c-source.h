/* The C arrays that several formats write. */
#pragma once

#include "core/formats/format.h"

/* One array for each entry that is not empty. `attribute` follows each name, and may be "". */
void tb_c_append_arrays(GString *text, const TbVocabulary *vocabulary, char **identifiers,
                        const char *attribute, const TbWriteOptions *options);
