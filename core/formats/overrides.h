/* The user's word on how bytes are read, which holds over whatever a file says. */
#pragma once

#include "core/vocabulary/vocabulary.h"

/* Gives the entries of a vocabulary that was just read the chip, frame rate or bit rate in
 * `settings`, which may be NULL. Their sound changes, and their bytes do not. */
gboolean tb_apply_overrides(TbVocabulary *vocabulary, GHashTable *settings, GError **error);
