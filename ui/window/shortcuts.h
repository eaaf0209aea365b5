/* The window that lists the keys. */
#pragma once

#include <adwaita.h>

GtkWindow *tb_shortcuts_window_new(void);
