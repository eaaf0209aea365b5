#include "core/formats/table/sheet.h"

#include "core/base/csv.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/table/cell.h"

#include <glib/gi18n.h>

#define DELIMITERS ",;\t|"
#define HEADER_SEARCH_BYTES 8192
#define MAX_COLUMNS 256
#define NO_PLACE G_MAXUINT

static const char *const known_headings[TB_COLUMN_OTHER] = {
    [TB_COLUMN_INDEX] = "index # no no. nr nr. number num id",
    [TB_COLUMN_NAME] = "name word label phrase entry word-name",
    [TB_COLUMN_CODEC] = "codec",
    [TB_COLUMN_FILE] = ("file filename file-name path wav wave wav-file audio audio-file sound "
                        "sound-file source-file recording"),
    [TB_COLUMN_TEXT] = "text say speak tts text-to-speak source-text spoken-text",
    [TB_COLUMN_SOURCE] = "source input",
    [TB_COLUMN_SETTINGS] = "settings options",
    [TB_COLUMN_ALIAS] = "alias alias-of same-as",
    [TB_COLUMN_NOTE] = "note notes comment comments remark remarks description",
    [TB_COLUMN_DATA] = "data hex",
    [TB_COLUMN_ADDRESS] = "address addr offset start-address",
};

/* The row that names the most known columns. */
typedef struct {
    char delimiter;
    guint line;
    guint columns;
} Header;

typedef struct {
    char delimiter;
    Header best;
} HeaderSearch;

typedef struct {
    TbSheet *sheet;
    guint header_line;
} Reader;

TbColumn
tb_column_for_heading(const char *heading)
{
    gsize length = strlen(heading);

    for (TbColumn column = 0; column < TB_COLUMN_OTHER; column++) {
        for (const char *known = known_headings[column]; *known != '\0';) {
            gsize known_length = strcspn(known, " ");

            if (known_length == length && strncmp(known, heading, length) == 0)
                return column;
            known += known_length + (known[known_length] == ' ');
        }
    }
    return TB_COLUMN_OTHER;
}

/* "Fade in (ms)" gives "fade-in". */
static char *
plain_heading(const char *cell)
{
    g_autofree char *text = tb_cell_unprotect(cell);
    char *heading = g_utf8_strdown(text, -1);

    heading[strcspn(heading, "(")] = '\0';
    return g_strdelimit(g_strchomp(heading), " _\n", '-');
}

static gboolean
consider_header(const char *const *cells, guint n_cells, guint line, gpointer data, GError **error)
{
    HeaderSearch *search = data;
    guint columns = 0;

    for (guint i = 0; i < n_cells; i++) {
        g_autofree char *heading = plain_heading(cells[i]);

        columns |= TB_COLUMN_BIT(tb_column_for_heading(heading));
    }
    columns &= ~TB_COLUMN_BIT(TB_COLUMN_OTHER);

    /* Below a true header, cells such as "no", "name" and "file" are words of the vocabulary. */
    int n_known = __builtin_popcount(columns);
    int n_best = __builtin_popcount(search->best.columns);
    gboolean is_better = n_known > n_best && (n_best < 2 || line <= search->best.line);
    if (is_better && (columns & (TB_SPEECH_COLUMNS | TB_COLUMN_BIT(TB_COLUMN_NAME) |
                                 TB_COLUMN_BIT(TB_COLUMN_ADDRESS))))
        search->best = (Header){search->delimiter, line, columns};
    return TRUE;
}

static Header
find_header(const char *text)
{
    g_autofree char *cut = g_strndup(text, HEADER_SEARCH_BYTES);
    g_autofree char *start = g_utf8_make_valid(cut, -1);
    HeaderSearch search = {0};

    for (const char *delimiter = DELIMITERS; *delimiter != '\0'; delimiter++) {
        search.delimiter = *delimiter;
        tb_csv_parse(start, *delimiter, consider_header, &search, NULL);
    }
    return search.best;
}

guint
tb_sheet_probe(const char *text)
{
    return find_header(text).columns;
}

static gboolean
read_header(TbSheet *sheet, const TbSheetRow *row, GError **error)
{
    for (guint i = 0; i < MIN(row->cells->len, MAX_COLUMNS); i++) {
        char *heading = plain_heading(row->cells->pdata[i]);
        gboolean is_repeated = *heading != '\0' && g_ptr_array_find_with_equal_func(
                                                       sheet->headings, heading, g_str_equal, NULL);
        TbColumn column = tb_column_for_heading(heading);

        g_ptr_array_add(sheet->headings, heading);
        if (is_repeated) {
            g_set_error(error, TB_ERROR, TB_ERROR_INVALID, _("There are two columns “%s”"),
                        heading);
            return tb_sheet_blame(row, error);
        }

        /* Of "id" and "index", or "word" and "name", the usual heading wins. */
        if (column != TB_COLUMN_OTHER && (sheet->places[column] == NO_PLACE ||
                                          g_str_has_prefix(known_headings[column], heading)))
            sheet->places[column] = i;
    }
    return TRUE;
}

/* A blank row, a comment, a code fence, or the header again where two tables were joined. */
static gboolean
is_filler(const TbSheet *sheet, const TbSheetRow *row)
{
    guint n_filled = 0;
    guint n_headings = 0;

    for (guint i = 0; i < row->cells->len; i++) {
        g_autofree char *text = tb_sheet_get_at(row, i);
        g_autofree char *heading =
            text != NULL && n_headings == n_filled ? plain_heading(text) : NULL;

        n_filled += text != NULL;
        n_headings +=
            i < sheet->headings->len && g_strcmp0(heading, sheet->headings->pdata[i]) == 0;
    }
    return n_filled == 0 || g_str_has_prefix(row->cells->pdata[0], "# ") ||
           g_str_has_prefix(row->cells->pdata[0], "```") ||
           (n_headings == n_filled && n_headings == sheet->headings->len && n_headings > 1);
}

static gboolean
check_cells(const TbSheet *sheet, const TbSheetRow *row, GError **error)
{
    static const char *const spreadsheet_errors[] = {"#NAME?", "#VALUE!", "#REF!", "#ERROR!", NULL};

    for (guint i = 0; i < row->cells->len; i++) {
        const char *cell = row->cells->pdata[i];

        if (i >= sheet->headings->len && *cell != '\0') {
            g_set_error(error, TB_ERROR, TB_ERROR_INVALID,
                        _("“%s” lies past the last column; put quotation marks around a cell "
                          "that holds the delimiter"),
                        cell);
            return tb_sheet_blame(row, error);
        }
        if (g_strv_contains(spreadsheet_errors, cell)) {
            g_set_error(error, TB_ERROR, TB_ERROR_INVALID,
                        _("A spreadsheet has replaced a cell with %s; type it again with an "
                          "apostrophe in front"),
                        cell);
            return tb_sheet_blame(row, error);
        }
    }
    return TRUE;
}

static gboolean
read_row(const char *const *cells, guint n_cells, guint line, gpointer data, GError **error)
{
    const Reader *reader = data;
    TbSheet *sheet = reader->sheet;

    /* Spreadsheets pad rows, sometimes to thousands of columns. */
    while (line != reader->header_line && n_cells > 1 && *cells[n_cells - 1] == '\0')
        n_cells--;

    g_autoptr(GPtrArray) copies = g_ptr_array_new_full(n_cells, g_free);
    TbSheetRow row = {line, copies};

    for (guint i = 0; i < n_cells; i++)
        g_ptr_array_add(copies, g_strdup(cells[i]));
    if (line == reader->header_line)
        return read_header(sheet, &row, error);
    if (line < reader->header_line || is_filler(sheet, &row))
        return TRUE;
    if (!check_cells(sheet, &row, error) || !tb_vocabulary_check_count(sheet->rows->len + 1, error))
        return FALSE;

    g_ptr_array_ref(copies);
    g_array_append_val(sheet->rows, row);
    return TRUE;
}

static void
clear_row(gpointer row)
{
    g_ptr_array_unref(((TbSheetRow *)row)->cells);
}

TbSheet *
tb_sheet_read(const char *text, GError **error)
{
    Header header = find_header(text);

    if (header.columns == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                            _("The table has no header row, such as “name,file” or “name,text”"));
        return NULL;
    }

    g_autoptr(TbSheet) sheet = g_new0(TbSheet, 1);
    sheet->headings = g_ptr_array_new_with_free_func(g_free);
    sheet->rows = g_array_new(FALSE, FALSE, sizeof(TbSheetRow));
    g_array_set_clear_func(sheet->rows, clear_row);
    for (TbColumn column = 0; column < TB_COLUMN_OTHER; column++)
        sheet->places[column] = NO_PLACE;

    Reader reader = {sheet, header.line};
    return tb_csv_parse(text, header.delimiter, read_row, &reader, error) ? g_steal_pointer(&sheet)
                                                                          : NULL;
}

void
tb_sheet_free(TbSheet *sheet)
{
    g_ptr_array_unref(sheet->headings);
    g_array_unref(sheet->rows);
    g_free(sheet);
}

char *
tb_sheet_get_at(const TbSheetRow *row, guint place)
{
    if (place >= row->cells->len)
        return NULL;

    const char *cell = row->cells->pdata[place];
    g_autofree char *text = tb_cell_unprotect(cell);
    return *text != '\0' || *cell == '\'' ? g_steal_pointer(&text) : NULL;
}

char *
tb_sheet_get(const TbSheet *sheet, const TbSheetRow *row, TbColumn column)
{
    return tb_sheet_get_at(row, sheet->places[column]);
}

gboolean
tb_sheet_blame(const TbSheetRow *row, GError **error)
{
    g_prefix_error(error, _("Line %u: "), row->line);
    return FALSE;
}

void
tb_sheet_remark_on_encoding(GBytes *file, TbVocabulary *vocabulary)
{
    gboolean is_guess = FALSE;

    g_free(tb_text_decode(file, &is_guess, NULL));
    if (is_guess)
        tb_vocabulary_add_remark(vocabulary, _("The text is not UTF-8, so it was read as "
                                               "Windows-1252. Check any accented names"));
}
