/* The finds of a hunt, the most convincing first. Delete drops one.
 *
 * Signals: "chosen" when the user selects, drops or asks again for a row, and "activated". */
#pragma once

#include "ui/hunt/find.h"

#include <adwaita.h>

#define TB_TYPE_FIND_LIST (tb_find_list_get_type())
G_DECLARE_FINAL_TYPE(TbFindList, tb_find_list, TB, FIND_LIST, AdwBin)

/* `words` is NULL to clear the list, and `candidates` when the words come from no scan. */
void tb_find_list_show(TbFindList *self, const TbVocabulary *words, const TbCandidate *candidates);

guint tb_find_list_count(TbFindList *self);

/* In the order in which they were given. */
void tb_find_list_append_words(TbFindList *self, TbVocabulary *words);

/* NULL when there is none. */
TbFind *tb_find_list_get_selected(TbFindList *self);
TbFind *tb_find_list_select_first(TbFindList *self);
void tb_find_list_unselect(TbFindList *self);
