#include "app/cli/table.h"

#include "app/cli/terminal.h"
#include "core/base/address.h"
#include "core/base/csv.h"
#include "core/base/text.h"
#include "core/vocabulary/entry.h"

#define MAX_PADDED_WIDTH 40 /* one long name must not widen every row */

typedef struct {
    int width;
    gboolean is_numeric;
} Column;

struct TbCliTable {
    gboolean as_csv;
    guint n_columns;
    Column *columns;
    GString *cells; /* each ends with a NUL */
    gsize n_cells;
};

TbCliTable *
tb_cli_table_new(const char *headings, gboolean as_csv)
{
    g_auto(GStrv) names = g_strsplit(headings, ",", -1);
    TbCliTable *table = g_new0(TbCliTable, 1);

    table->as_csv = as_csv;
    table->n_columns = g_strv_length(names);
    table->columns = g_new0(Column, table->n_columns);
    table->cells = g_string_new(NULL);
    for (guint i = 0; i < table->n_columns; i++)
        tb_cli_table_add(table, names[i]);
    return table;
}

void
tb_cli_table_free(TbCliTable *table)
{
    g_string_free(table->cells, TRUE);
    g_free(table->columns);
    g_free(table);
}

/* The cell's text has been appended from `start` on. */
static void
end_cell(TbCliTable *table, gsize start, gboolean is_numeric)
{
    Column *column = &table->columns[table->n_cells++ % table->n_columns];
    glong width = g_utf8_strlen(table->cells->str + start, -1);

    column->width = CLAMP(width, column->width, MAX_PADDED_WIDTH);
    column->is_numeric |= is_numeric;
    g_string_append_c(table->cells, '\0');
}

void
tb_cli_table_add(TbCliTable *table, const char *text)
{
    gsize start = table->cells->len;
    g_autofree char *printable = table->as_csv ? NULL : tb_terminal_printable(text);

    g_string_append(table->cells, printable != NULL ? printable : text);
    end_cell(table, start, FALSE);
}

void
tb_cli_table_add_count(TbCliTable *table, gsize count)
{
    tb_cli_table_add_number(table, (double)count, 0);
}

void
tb_cli_table_add_number(TbCliTable *table, double value, int n_decimals)
{
    gsize start = table->cells->len;

    tb_text_append_number(table->cells, value, n_decimals);
    end_cell(table, start, TRUE);
}

void
tb_cli_table_add_address(TbCliTable *table, gint64 address)
{
    g_autofree char *text = address != TB_NO_ADDRESS ? tb_address_format(address) : g_strdup("");
    gsize start = table->cells->len;

    g_string_append(table->cells, text);
    end_cell(table, start, TRUE);
}

static void
append_aligned_row(GString *line, const TbCliTable *table, const char *const *row)
{
    for (guint i = 0; i < table->n_columns; i++) {
        const Column *column = &table->columns[i];
        int padding = MAX(0, column->width - g_utf8_strlen(row[i], -1));

        g_string_append_printf(line, "%*s%s%*s  ", column->is_numeric ? padding : 0, "", row[i],
                               column->is_numeric ? 0 : padding, "");
    }
    g_string_truncate(line, strlen(g_strchomp(line->str)));
    g_string_append_c(line, '\n');
}

void
tb_cli_table_print(const TbCliTable *table)
{
    g_autofree const char **row = g_new0(const char *, table->n_columns + 1);
    g_autoptr(GString) line = g_string_new(NULL);
    const char *next = table->cells->str;

    for (gsize n_rows = table->n_cells / table->n_columns; n_rows > 0; n_rows--) {
        for (guint i = 0; i < table->n_columns; i++) {
            row[i] = next;
            next += strlen(next) + 1;
        }
        g_string_truncate(line, 0);
        if (table->as_csv)
            tb_csv_append_row(line, row);
        else
            append_aligned_row(line, table, row);
        g_print("%s", line->str);
    }
}
