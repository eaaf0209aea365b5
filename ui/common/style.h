/* Style sheets, and the light or dark style of what is drawn by hand. */
#pragma once

#include <adwaita.h>

/* Loads the program's style sheet and icons. */
void tb_style_init(void);
void tb_style_add_sheet(const char *resource);

gboolean tb_style_is_dark(void);

/* Calls `changed` with `object`, while that lives, whenever the style turns light or dark. */
void tb_style_watch(gpointer object, GCallback changed);

void tb_style_set_class(gpointer widget, const char *name, gboolean is_set);
