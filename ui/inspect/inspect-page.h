#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_INSPECT_PAGE (tb_inspect_page_get_type())
G_DECLARE_FINAL_TYPE(TbInspectPage, tb_inspect_page, TB, INSPECT_PAGE, AdwBin)

GtkWidget *tb_inspect_page_new(TbWorkbench *workbench);
