/* Edits to the order and number of a vocabulary's entries. */
#pragma once

#include "core/vocabulary/vocabulary.h"

/* `positions` are guint, ascending and without repeats. */

/* A vocabulary of just those entries, which here may come in any order. */
TbVocabulary *tb_vocabulary_pick(const TbVocabulary *vocabulary, const GArray *positions);

void tb_vocabulary_remove(TbVocabulary *vocabulary, const GArray *positions);

/* Leaves empty slots in their place, so that the other index numbers hold. */
void tb_vocabulary_empty_slots(TbVocabulary *vocabulary, const GArray *positions);

/* Gathers them, in order, just before what is now at `target`; the count stands for the end. */
void tb_vocabulary_move(TbVocabulary *vocabulary, const GArray *positions, guint target);

/* Inserts copies of another vocabulary's entries at `target`. Aliases among them stay aliases,
 * and addresses are dropped unless they point into the same image. */
void tb_vocabulary_paste(TbVocabulary *vocabulary, const TbVocabulary *other, guint target);

/* Appends an entry that shares the speech of the one at `position`, now and after any edit. */
void tb_vocabulary_add_alias(TbVocabulary *vocabulary, guint position, const char *name);

/* Lets the entry keep its speech as its own. */
void tb_vocabulary_detach_alias(TbVocabulary *vocabulary, guint position);
