/* The searchable, sortable table of a vocabulary's entries, at the side of the window. */
#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_VOCABULARY_LIST (tb_vocabulary_list_get_type())
G_DECLARE_FINAL_TYPE(TbVocabularyList, tb_vocabulary_list, TB, VOCABULARY_LIST, AdwBin)

GtkWidget *tb_vocabulary_list_new(TbWorkbench *workbench);

void tb_vocabulary_list_focus_search(TbVocabularyList *self);

/* Clears the search, and gives the keyboard to the current entry's row. */
void tb_vocabulary_list_focus_entry(TbVocabularyList *self);

/* The positions (guint) of the workbench's selected entries. */
GArray *tb_selected_positions(TbWorkbench *workbench);
