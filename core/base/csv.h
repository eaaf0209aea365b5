/* Rows of comma-separated text, through libcsv. */
#pragma once

#include <glib.h>

/* `line` is where the row starts, from 1. Returning FALSE, with an error, stops the parse. */
typedef gboolean (*TbCsvRowFunc)(const char *const *cells, guint n_cells, guint line, gpointer data,
                                 GError **error);

/* Calls `func` for each row of `text`, as tb_text_decode() gives it. Empty lines are skipped. */
gboolean tb_csv_parse(const char *text, char delimiter, TbCsvRowFunc func, gpointer data,
                      GError **error);

/* Appends the NULL-terminated `cells`, quoted where needed, and a line end. A cell that a
 * spreadsheet would run as a formula gets an apostrophe in front. */
void tb_csv_append_row(GString *csv, const char *const *cells);
