/* A vocabulary table. One whose rows name a file or a text is parsed, but no speech is made. */
#include "core/base/text.h"
#include "core/formats/table/row.h"
#include "core/formats/table/table.h"
#include "tests/fuzz/common.h"

#define MAX_ROUND_TRIP_ENTRIES 100

static gboolean
has_sources(const TbSheet *sheet)
{
    gboolean found = sheet->places[TB_COLUMN_DATA] == G_MAXUINT; /* the names would be spoken */

    for (guint i = 0; i < sheet->rows->len; i++) {
        g_autoptr(TbEntry) entry = tb_row_describe(
            sheet, &g_array_index(sheet->rows, TbSheetRow, i), &(TbReadOptions){0}, "/", NULL);

        found |= entry != NULL && (*entry->source_file != '\0' || *entry->source_text != '\0');
    }
    return found;
}

static TbVocabulary *
read_table(GBytes *bytes, GError **error)
{
    g_autofree char *text = tb_text_decode(bytes, NULL, NULL);

    return tb_table_read(&(TbInput){NULL, bytes, text}, &(TbReadOptions){0}, error);
}

static gboolean
run(GBytes *bytes)
{
    g_autofree char *text = tb_text_decode(bytes, NULL, NULL);
    g_autoptr(TbSheet) sheet = text != NULL ? tb_sheet_read(text, NULL) : NULL;

    if (sheet == NULL || has_sources(sheet))
        return sheet != NULL;

    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) words = read_table(bytes, &error);
    if (!tb_fuzz_check_outcome(words, error))
        return FALSE;
    if (tb_vocabulary_count_bytes(words) == 0 ||
        tb_vocabulary_count(words) > MAX_ROUND_TRIP_ENTRIES)
        return TRUE;

    g_autoptr(GBytes) saved = tb_fuzz_save(words, "coded-table");
    g_autoptr(TbVocabulary) again = read_table(saved, &error);
    g_assert_no_error(error);
    tb_fuzz_check_same_speech(words, again);
    return TRUE;
}

static void
add_seeds(GPtrArray *seeds)
{
    g_autoptr(TbVocabulary) words = tb_fuzz_words();

    tb_vocabulary_append(words, tb_fuzz_clip());
    g_ptr_array_add(seeds, tb_fuzz_save(words, "coded-table"));
    g_ptr_array_add(seeds, tb_fuzz_text("sep=;\nWords\nName;Source;Settings;Speed\n"
                                        "one;one.wav;gain=-1,5 trim=none;\n=\"007\";seven;;3\n"));
    g_ptr_array_add(seeds, tb_fuzz_text("index\tname\talias\tdata\tcodec\n2\ta\tb\n"
                                        "7.0\tb\t\t0xA5,0x28 F0\ttms5100\n\tc\t#2\n"));
}

const TbFuzzTarget tb_table_target = {"table", run, add_seeds};
