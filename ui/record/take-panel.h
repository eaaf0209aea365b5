/* The settings of a take, beside its picture. */
#pragma once

#include "ui/record/take.h"

#include <adwaita.h>

#define TB_TYPE_TAKE_PANEL (tb_take_panel_get_type())
G_DECLARE_FINAL_TYPE(TbTakePanel, tb_take_panel, TB, TAKE_PANEL, AdwBin)

void tb_take_panel_set_take(TbTakePanel *self, TbTake *take);
