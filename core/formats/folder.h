/* The files that a folder stands for. */
#pragma once

#include <glib.h>

/* By its suffix. */
gboolean tb_path_is_sound(const char *path);

/* Adds the paths of the folder's sound files or, when it has none, of its bare streams, in the
 * order in which people count: "take 2" before "take 10". */
gboolean tb_folder_list(const char *folder, GPtrArray *paths, GError **error);
