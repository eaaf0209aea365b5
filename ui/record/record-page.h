#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_RECORD_PAGE (tb_record_page_get_type())
G_DECLARE_FINAL_TYPE(TbRecordPage, tb_record_page, TB, RECORD_PAGE, AdwBin)

GtkWidget *tb_record_page_new(TbWorkbench *workbench);
