/* Text that comes back from a spreadsheet as it went in.
 *
 * A spreadsheet makes a formula of "-ing" and a number of "007". Such text is written with an
 * apostrophe in front, which spreadsheets keep and reading takes off. */
#pragma once

#include <glib.h>

char *tb_cell_protect(const char *text);

/* Also drops the space around text that was not protected, and reads ="007" as 007. */
char *tb_cell_unprotect(const char *cell);

/* A whole number from 0 to `max`, which a spreadsheet may have written as "7.0" or "1 000". */
gboolean tb_cell_parse_count(const char *cell, guint64 max, guint64 *count);
