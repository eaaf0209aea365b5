#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_HARDWARE_PAGE (tb_hardware_page_get_type())
G_DECLARE_FINAL_TYPE(TbHardwarePage, tb_hardware_page, TB, HARDWARE_PAGE, AdwBin)

GtkWidget *tb_hardware_page_new(TbWorkbench *workbench);

/* Shows a recording of a Speak & Spell's bus. */
void tb_hardware_page_open_capture(TbHardwarePage *self, const char *path);

/* Writes the trace on show as VCD, in the background. */
void tb_hardware_page_export(TbHardwarePage *self, const char *path);
