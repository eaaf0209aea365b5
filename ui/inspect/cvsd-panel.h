/* How a CVSD clip's bits are read, which may change while it plays, and what comes out. */
#pragma once

#include "ui/inspect/inspection.h"

#define TB_TYPE_CVSD_PANEL (tb_cvsd_panel_get_type())
G_DECLARE_FINAL_TYPE(TbCvsdPanel, tb_cvsd_panel, TB, CVSD_PANEL, AdwBin)

void tb_cvsd_panel_attach(TbCvsdPanel *self, TbInspection *inspection);
