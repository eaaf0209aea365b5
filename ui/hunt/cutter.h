/* One word on the bench: step its address, play it from any frame, name it and keep it.
 *
 * Signals: "adjusted" when the word was stepped or named, and "jumped" when an address was typed.
 */
#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_CUTTER (tb_cutter_get_type())
G_DECLARE_FINAL_TYPE(TbCutter, tb_cutter, TB, CUTTER, AdwBin)

void tb_cutter_set_workbench(TbCutter *self, TbWorkbench *workbench);

/* `rom` has the image that the entry's address points into, if any. Both are NULL to clear. */
void tb_cutter_show(TbCutter *self, const TbVocabulary *rom, TbEntry *entry);

/* The whole word, with its present address and name; NULL when there is none. */
TbEntry *tb_cutter_get_entry(TbCutter *self);

void tb_cutter_play(TbCutter *self);
void tb_cutter_focus_name(TbCutter *self);

/* Adds words to the open vocabulary as one undo step. */
void tb_keep_words(TbWorkbench *workbench, const TbVocabulary *words);
