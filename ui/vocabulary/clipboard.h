/* Entries on the clipboard: whole between Talkbench's windows, and as Talkie arrays for other
 * programs.
 */
#pragma once

#include "ui/common/workbench.h"

void tb_clipboard_copy_entries(GtkWidget *widget, const TbVocabulary *entries);

/* Takes entries, files, or speech data in any text form. */
void tb_clipboard_paste_entries(GtkWidget *widget, TbWorkbench *workbench);
