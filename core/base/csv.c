#include "core/base/csv.h"

#include "core/base/error.h"

#include <csv.h>
#include <glib/gi18n.h>

#define MAX_CELLS 16384 /* as in spreadsheets */

typedef struct {
    TbCsvRowFunc func;
    gpointer data;
    GPtrArray *cells;
    guint row_line;
    gboolean row_ended;
    GError *error;
} Reader;

static void
on_cell(void *cell, size_t length, void *data)
{
    Reader *reader = data;

    if (reader->cells->len < MAX_CELLS)
        g_ptr_array_add(reader->cells, g_strndup(length > 0 ? cell : "", length));
    else if (reader->error == NULL)
        g_set_error(&reader->error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                    _("Line %u has more cells than the limit of %u"), reader->row_line, MAX_CELLS);
}

static void
on_row_end(int terminator, void *data)
{
    Reader *reader = data;

    if (reader->cells->len > 0 && reader->error == NULL)
        reader->func((const char *const *)reader->cells->pdata, reader->cells->len,
                     reader->row_line, reader->data, &reader->error);
    g_ptr_array_set_size(reader->cells, 0);
    reader->row_ended = TRUE;
}

gboolean
tb_csv_parse(const char *text, char delimiter, TbCsvRowFunc func, gpointer data, GError **error)
{
    g_autoptr(GPtrArray) cells = g_ptr_array_new_null_terminated(16, g_free, TRUE);
    Reader reader = {.func = func, .data = data, .cells = cells, .row_ended = TRUE};
    struct csv_parser parser;

    csv_init(&parser, CSV_REPALL_NL | CSV_STRICT_FINI);
    csv_set_delim(&parser, delimiter);

    /* libcsv does not count lines, so it gets one at a time. */
    for (guint line = 1; *text != '\0' && reader.error == NULL; line++) {
        gsize length = strcspn(text, "\n");

        length += text[length] == '\n';
        if (reader.row_ended)
            reader.row_line = line;
        reader.row_ended = FALSE;
        csv_parse(&parser, text, length, on_cell, on_row_end, &reader);
        text += length;
    }

    /* Strict only now: a stray quote inside a cell is text, but an open one has eaten rows. */
    csv_set_opts(&parser, CSV_STRICT | CSV_STRICT_FINI);
    if (csv_fini(&parser, on_cell, on_row_end, &reader) != 0 && reader.error == NULL)
        g_set_error(&reader.error, TB_ERROR, TB_ERROR_INVALID,
                    _("Line %u: a quotation mark is never closed"), reader.row_line);
    csv_free(&parser);

    if (reader.error == NULL)
        return TRUE;
    g_propagate_error(error, reader.error);
    return FALSE;
}

/* Words such as "-ing" and "+" are common in vocabularies and can call nothing. */
static gboolean
is_formula(const char *cell)
{
    if (cell[0] == '+' || cell[0] == '-')
        return strpbrk(cell + 1, "(|!+*/=&") != NULL;
    return cell[0] == '=' || cell[0] == '@' || cell[0] == '\t' || cell[0] == '\r';
}

static void
append_cell(GString *csv, const char *cell)
{
    g_autofree char *text = g_strconcat(is_formula(cell) ? "'" : "", cell, NULL);
    gsize length = strlen(text);

    if (strpbrk(text, ",;\"\t\r\n") == NULL && text[0] != ' ' && !g_str_has_suffix(text, " ")) {
        g_string_append(csv, text);
        return;
    }

    gsize start = csv->len;
    gsize quoted_length = csv_write(NULL, 0, text, length);
    g_string_set_size(csv, start + quoted_length);
    csv_write(csv->str + start, quoted_length, text, length);
}

void
tb_csv_append_row(GString *csv, const char *const *cells)
{
    for (guint i = 0; cells[i] != NULL; i++) {
        if (i > 0)
            g_string_append_c(csv, ',');
        append_cell(csv, cells[i]);
    }
    g_string_append_c(csv, '\n');
}
