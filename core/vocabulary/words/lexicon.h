/* The names of a vocabulary, ready to be looked up as people type them: in any case, with or
 * without apostrophes. Empty slots are left out. */
#pragma once

#include "core/vocabulary/vocabulary.h"

#define TB_MAX_NAME_WORDS 12 /* longer names are reached by their index */

typedef struct TbLexicon TbLexicon;

TbLexicon *tb_lexicon_new(const TbVocabulary *vocabulary);
void tb_lexicon_free(TbLexicon *lexicon);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbLexicon, tb_lexicon_free)

const TbVocabulary *tb_lexicon_get_vocabulary(const TbLexicon *lexicon);

/* The first entry of exactly this name, or else the first that is nearly so. */
gboolean tb_lexicon_find(const TbLexicon *lexicon, const char *name, guint *position);

/* Up to `max_names` names, shortest first, that go on from the end of `text`. They replace it from
 * byte `start` on, which may be several words back. */
GPtrArray *tb_lexicon_complete(const TbLexicon *lexicon, const char *text, guint max_names,
                               gsize *start);
