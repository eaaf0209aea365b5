/* Whole files in and out, and names that are safe to give them. */
#pragma once

#include <glib.h>

/* Refuses a file of over `max_bytes` without reading it. */
GBytes *tb_file_read(const char *path, gsize max_bytes, GError **error);

/* Writes all of `contents` or leaves the old file as it was. */
gboolean tb_file_write(const char *path, GBytes *contents, GError **error);

/* Text that differs after anyone has written or replaced the file; NULL when there is none. */
char *tb_file_stamp(const char *path);

/* The file's name without folder or suffix, as UTF-8. */
char *tb_file_stem(const char *path);

/* Compares without case; `suffix` includes its dot. */
gboolean tb_file_has_suffix(const char *path, const char *suffix);

/* Makes any text one visible path component that no shell or system reads specially. */
char *tb_file_safe_name(const char *text);
