/* The frame at the cursor: its address, its bits by field, and its filter's response. */
#pragma once

#include "ui/inspect/inspection.h"

#define TB_TYPE_FRAME_VIEW (tb_frame_view_get_type())
G_DECLARE_FINAL_TYPE(TbFrameView, tb_frame_view, TB, FRAME_VIEW, AdwBin)

void tb_frame_view_attach(TbFrameView *self, TbInspection *inspection);
