/* Edits what the current entry is to a Speak & Spell. A level is given to all selected entries. */
#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_SPELL_EDITOR (tb_spell_editor_get_type())
G_DECLARE_FINAL_TYPE(TbSpellEditor, tb_spell_editor, TB, SPELL_EDITOR, AdwBin)

void tb_spell_editor_set_workbench(TbSpellEditor *self, TbWorkbench *workbench);
