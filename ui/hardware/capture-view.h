/* A recording of a real Speak & Spell's bus, and the words in it. */
#pragma once

#include "ui/hardware/machine-view.h"

#define TB_TYPE_CAPTURE_VIEW (tb_capture_view_get_type())
G_DECLARE_FINAL_TYPE(TbCaptureView, tb_capture_view, TB, CAPTURE_VIEW, TbMachineView)

TbMachineView *tb_capture_view_new(TbWorkbench *workbench);

void tb_capture_view_open(TbCaptureView *self, const char *path);
