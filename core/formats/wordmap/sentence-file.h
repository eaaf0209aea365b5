#pragma once

#include "core/formats/format.h"
#include "core/vocabulary/words/sentence.h"

/* A sentence in any format: as its sound, as the addresses of its words, or else as one entry.
 * `path` may be NULL when the options name the format. */
GBytes *tb_sentence_save_bytes(const TbSentence *sentence, const char *path,
                               const TbWriteOptions *options, GError **error);
