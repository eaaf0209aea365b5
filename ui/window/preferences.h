/* What the program remembers between runs. */
#pragma once

#include <gio/gio.h>

#define TB_MAX_RECENT 8

/* Shared; do not unref. */
GSettings *tb_preferences(void);

/* Puts a file, or the files of one chip set, first among the recent ones. */
void tb_preferences_add_recent(const char *const *paths);

/* Fills `menu` with a "win.open-recent" item for each recent file that still exists. */
void tb_preferences_list_recent(GMenu *menu);
