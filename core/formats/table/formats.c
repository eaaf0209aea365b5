#include "core/base/file.h"
#include "core/formats/table/sheet.h"
#include "core/formats/table/table.h"

#include <glib/gi18n.h>

#define MAX_TITLE_LINES 4

/* Further down, in a file that is not named as a table, "name, data" is more likely source code. */
static guint
probe_first_lines(const char *text)
{
    const char *end = text;

    for (guint line = 0; line <= MAX_TITLE_LINES && *end != '\0'; line++) {
        end += strspn(end, "\n");
        end += strcspn(end, "\n");
    }

    g_autofree char *start = g_strndup(text, end - text);
    return tb_sheet_probe(start);
}

static TbMatch
probe_table(const TbInput *input)
{
    if (input->text == NULL)
        return TB_MATCH_NONE;

    gboolean has_suffix = input->path != NULL && (tb_file_has_suffix(input->path, ".csv") ||
                                                  tb_file_has_suffix(input->path, ".tsv"));
    guint columns = has_suffix ? tb_sheet_probe(input->text) : probe_first_lines(input->text);
    gboolean has_speech = (columns & TB_SPEECH_COLUMNS) != 0;
    gboolean has_name = (columns & TB_COLUMN_BIT(TB_COLUMN_NAME)) != 0;

    if (!has_speech && (columns & TB_COLUMN_BIT(TB_COLUMN_ADDRESS)))
        return TB_MATCH_NONE; /* a word map */
    if (has_name && has_speech)
        return TB_MATCH_CERTAIN;
    if (__builtin_popcount(columns) > 1 || (has_suffix && columns != 0))
        return TB_MATCH_LIKELY;
    return has_suffix ? TB_MATCH_SUFFIX : TB_MATCH_NONE;
}

static const TbFormat table = {
    .name = "table",
    .title = N_("Vocabulary table (CSV)"),
    .suffixes = ".csv",
    .probe = probe_table,
    .read = tb_table_read,
    .write = tb_table_write,
};

static const TbFormat coded_table = {
    .name = "coded-table",
    .title = N_("Vocabulary table with all data (CSV)"),
    .suffixes = ".csv",
    .write = tb_table_write_coded,
};

const TbFormat *const tb_table_formats[] = {&table, &coded_table, NULL};
