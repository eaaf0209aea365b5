/* One index number of the vocabulary list. A row outlives the entries that pass through it, so
 * that an edit disturbs neither the focus nor the scroll position. Emits "changed". */
#pragma once

#include "core/vocabulary/entry.h"

#define TB_TYPE_VOCABULARY_ROW (tb_vocabulary_row_get_type())
G_DECLARE_FINAL_TYPE(TbVocabularyRow, tb_vocabulary_row, TB, VOCABULARY_ROW, GObject)

struct _TbVocabularyRow {
    GObject parent_instance;

    guint position;
    guint original; /* see tb_vocabulary_find_originals() */
    TbEntry *entry;
    char *search_text; /* made on first use */
};

TbVocabularyRow *tb_vocabulary_row_new(guint position);

/* Returns whether anything changed. */
gboolean tb_vocabulary_row_show(TbVocabularyRow *self, TbEntry *entry, guint original);

/* `query` is case-folded. It matches part of the name or note, or the whole index number. */
gboolean tb_vocabulary_row_matches(TbVocabularyRow *self, const char *query);
