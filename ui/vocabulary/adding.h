/* Bringing words into the open vocabulary. They go at its end, so that index numbers hold, unless
 * the current entry is an empty slot for one word to fill. */
#pragma once

#include "ui/common/workbench.h"

void tb_add_vocabulary(TbWorkbench *workbench, const TbVocabulary *words, const char *label);

/* Anything that tb_open() reads. Sound is encoded for the vocabulary's chip. */
void tb_add_files(TbWorkbench *workbench, const char *const *paths);

/* Speech data in any of the text forms. */
void tb_add_pasted_text(TbWorkbench *workbench, const char *text);

void tb_add_spoken_text(TbWorkbench *workbench, const char *text, const char *voice);

GStrv tb_paths_of_file_list(GdkFileList *files);
