/* The progress of the workbench's background work, with a button to cancel it. */
#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_TASK_BAR (tb_task_bar_get_type())
G_DECLARE_FINAL_TYPE(TbTaskBar, tb_task_bar, TB, TASK_BAR, AdwBin)

GtkWidget *tb_task_bar_new(TbWorkbench *workbench);
