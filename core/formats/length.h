/* One byte can stand for 50 ms of silence, so a small file can last for days. Whatever renders or
 * converts speech pays for its length, and so files are limited by that too. */
#pragma once

#include "core/vocabulary/vocabulary.h"

#define TB_MAX_VOCABULARY_HOURS 48

/* Adds the entry's length to `total_s`, and fails when either is past its limit. */
gboolean tb_entry_add_length(const TbEntry *entry, double *total_s, GError **error);

/* The number of entries, the length of each, and the length of all. */
gboolean tb_vocabulary_check_limits(const TbVocabulary *vocabulary, GError **error);
