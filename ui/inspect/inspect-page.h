#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_INSPECT_PAGE (tb_inspect_page_get_type())
G_DECLARE_FINAL_TYPE(TbInspectPage, tb_inspect_page, TB, INSPECT_PAGE, AdwBin)

GtkWidget *tb_inspect_page_new(TbWorkbench *workbench);

/* Writes the part of the plot that is in view as a PNG, in the background. */
void tb_inspect_page_export_plot(TbInspectPage *self, const char *path);
