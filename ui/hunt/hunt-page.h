#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_HUNT_PAGE (tb_hunt_page_get_type())
G_DECLARE_FINAL_TYPE(TbHuntPage, tb_hunt_page, TB, HUNT_PAGE, AdwBin)

GtkWidget *tb_hunt_page_new(TbWorkbench *workbench);

/* Hunts in these files, joined, in place of the vocabulary's image. It is a TbPathsFunc. */
void tb_hunt_page_open(gpointer page, const char *const *paths);
