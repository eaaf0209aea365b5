/* The names that could finish what is being typed, in a list above an entry. The keys stay with the
 * entry: Tab takes the marked name, Up and Down mark another, and Escape closes the list. */
#pragma once

#include "core/vocabulary/words/lexicon.h"

#include <gtk/gtk.h>

#define TB_TYPE_COMPLETION (tb_completion_get_type())
G_DECLARE_FINAL_TYPE(TbCompletion, tb_completion, TB, COMPLETION, GtkPopover)

/* The caller unparents it from `entry`. */
TbCompletion *tb_completion_new(GtkEntry *entry);

void tb_completion_update(TbCompletion *self, const TbLexicon *lexicon);
