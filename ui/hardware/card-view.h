/* A PCjr or a PS/2, with its speech card. */
#pragma once

#include "ui/hardware/machine-view.h"

#define TB_TYPE_CARD_VIEW (tb_card_view_get_type())
G_DECLARE_FINAL_TYPE(TbCardView, tb_card_view, TB, CARD_VIEW, TbMachineView)

TbMachineView *tb_card_view_new(TbWorkbench *workbench);
