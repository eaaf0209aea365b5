/* A Speak & Spell on the end of the Sinclair interface. */
#pragma once

#include "ui/hardware/machine-view.h"

#define TB_TYPE_SPELL_VIEW (tb_spell_view_get_type())
G_DECLARE_FINAL_TYPE(TbSpellView, tb_spell_view, TB, SPELL_VIEW, TbMachineView)

TbMachineView *tb_spell_view_new(void);

/* A TbDescribeMarkFunc for this bus. */
char *tb_spell_view_describe(guint32 code, gboolean is_brief);
