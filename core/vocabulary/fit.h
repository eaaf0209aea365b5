/* Fit to ROM: one budget of bytes, shared over a vocabulary. */
#pragma once

#include "core/vocabulary/vocabulary.h"

/* Whether fitting may code an entry again: it is LPC, has a source, and has no edited frames. */
gboolean tb_entry_can_be_fitted(const TbEntry *entry);

/* A copy whose tb_vocabulary_count_bytes() is within the budget; unchanged if it was already. Each
 * entry that is coded again keeps its share as its size limit, in place of any former one. Fails
 * with TB_ERROR_NO_ROOM, saying how many bytes are needed. */
TbVocabulary *tb_vocabulary_fit(const TbVocabulary *vocabulary, gsize budget_bytes,
                                const TbJob *job, GError **error);
