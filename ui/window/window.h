/* The main window: one vocabulary, and the pages that work on it. */
#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_WINDOW (tb_window_get_type())
G_DECLARE_FINAL_TYPE(TbWindow, tb_window, TB, WINDOW, AdwApplicationWindow)

/* With an empty vocabulary. `application` may be NULL. */
TbWindow *tb_window_new(GtkApplication *application);

TbWorkbench *tb_window_get_workbench(TbWindow *self);

/* Opens here, or in a new window when this one has unsaved work. */
void tb_window_open(TbWindow *self, const char *const *paths);

/* Saves the project under this name from now on. */
void tb_window_save_to(TbWindow *self, const char *path);

/* Offers the work of a window that never closed, if there is any. */
void tb_window_offer_recovery(TbWindow *self);
