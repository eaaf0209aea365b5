/* The settings with which the current entry is made from its source; each change is heard. */
#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_ENCODER_PANEL (tb_encoder_panel_get_type())
G_DECLARE_FINAL_TYPE(TbEncoderPanel, tb_encoder_panel, TB, ENCODER_PANEL, AdwBin)

GtkWidget *tb_encoder_panel_new(TbWorkbench *workbench);
