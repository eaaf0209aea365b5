/* One word made two, and two made one. On failure the vocabulary is as it was. */
#pragma once

#include "core/vocabulary/vocabulary.h"

/* The pieces from `piece` on become a new entry, right after this one. */
gboolean tb_vocabulary_split(TbVocabulary *vocabulary, guint position, guint piece, GError **error);

/* The next entry's speech goes on the end of this one's, and that entry is removed. */
gboolean tb_vocabulary_join(TbVocabulary *vocabulary, guint position, GError **error);
