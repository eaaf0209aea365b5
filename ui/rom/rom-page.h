#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_ROM_PAGE (tb_rom_page_get_type())
G_DECLARE_FINAL_TYPE(TbRomPage, tb_rom_page, TB, ROM_PAGE, AdwBin)

GtkWidget *tb_rom_page_new(TbWorkbench *workbench);
