#include "core/formats/wordmap/word-map.h"

#include "core/base/csv.h"
#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/formats/length.h"
#include "core/formats/table/cell.h"
#include "core/formats/table/row.h"
#include "core/rom/scan/address.h"

#include <glib/gi18n.h>

/* The Sinclair programs count in decimal, and listings in hexadecimal with no prefix. */
static gboolean
has_bare_hex(const TbSheet *sheet)
{
    for (guint i = 0; i < sheet->rows->len; i++) {
        g_autofree char *text =
            tb_sheet_get(sheet, &g_array_index(sheet->rows, TbSheetRow, i), TB_COLUMN_ADDRESS);

        if (text != NULL && text[strspn(text, "0123456789abcdefABCDEF")] == '\0' &&
            (strpbrk(text, "abcdefABCDEF") != NULL || (text[0] == '0' && text[1] != '\0')))
            return TRUE;
    }
    return FALSE;
}

static TbEntry *
read_row(const TbSheet *sheet, const TbSheetRow *row, const TbVocabulary *rom, TbChipId chip,
         gboolean bare_is_hex, GError **error)
{
    g_autofree char *text = tb_sheet_get(sheet, row, TB_COLUMN_ADDRESS);
    g_autofree char *name = tb_sheet_get(sheet, row, TB_COLUMN_NAME);
    g_autofree char *note = tb_sheet_get(sheet, row, TB_COLUMN_NOTE);
    TbCoding coding = tb_coding_default();
    gint64 address;

    coding.lpc.chip = chip;
    if (!tb_address_parse(text != NULL ? text : "", bare_is_hex, &address, error) ||
        !tb_row_read_coding(sheet, row, &coding, error))
        return NULL;

    TbEntry *entry = tb_entry_new_at_address(rom, coding.lpc, address, name, error);
    if (entry != NULL)
        tb_entry_set_note(entry, note);
    return entry;
}

/* Gives a listing the header and the delimiter of a table, on its own line numbers. */
static TbSheet *
read_listing(const char *text, GError **error)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", TB_MAX_ENTRIES + 1);
    g_autoptr(GString) csv = g_string_new("address,name\n");

    for (char **line = lines; *line != NULL; line++) {
        char *address = g_strstrip(*line);
        char *name = address + strcspn(address, " \t");

        if (*name != '\0')
            *name++ = '\0';
        tb_csv_append_row(csv, (const char *const[]){address, g_strchug(name), NULL});
    }

    TbSheet *sheet = tb_sheet_read(csv->str, error);
    for (guint i = 0; sheet != NULL && i < sheet->rows->len; i++)
        g_array_index(sheet->rows, TbSheetRow, i).line--;
    return sheet;
}

TbVocabulary *
tb_word_map_read(const char *text, const TbVocabulary *rom, TbChipId chip, GError **error)
{
    gboolean is_listing = !(tb_sheet_probe(text) & TB_COLUMN_BIT(TB_COLUMN_ADDRESS));
    g_autoptr(TbSheet) sheet = is_listing ? read_listing(text, error) : tb_sheet_read(text, error);
    if (sheet == NULL)
        return NULL;
    if (sheet->rows->len == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_INVALID, _("The file is empty"));
        return NULL;
    }

    g_autoptr(TbVocabulary) words = tb_vocabulary_new(rom->title);
    gboolean bare_is_hex = is_listing || has_bare_hex(sheet);
    double total_s = 0;
    tb_vocabulary_set_image(words, rom->image, NULL, rom->image_base);
    for (guint i = 0; i < sheet->rows->len; i++) {
        const TbSheetRow *row = &g_array_index(sheet->rows, TbSheetRow, i);
        g_autoptr(TbEntry) entry = read_row(sheet, row, rom, chip, bare_is_hex, error);

        if (entry == NULL || !tb_entry_add_length(entry, &total_s, error)) {
            tb_sheet_blame(row, error);
            return NULL;
        }
        tb_vocabulary_append(words, g_steal_pointer(&entry));
    }
    tb_vocabulary_alias_by_address(words);
    return g_steal_pointer(&words);
}

TbVocabulary *
tb_word_map_open(const char *path, const TbVocabulary *rom, TbChipId chip, GError **error)
{
    g_autoptr(GBytes) bytes = tb_file_read(path, TB_MAX_TEXT_BYTES, error);
    if (bytes == NULL)
        return NULL;

    g_autofree char *text = tb_text_decode(bytes, NULL, error);
    g_autofree char *name = g_filename_display_name(path);
    TbVocabulary *words = text != NULL ? tb_word_map_read(text, rom, chip, error) : NULL;
    if (words == NULL)
        g_prefix_error(error, "%s: ", name);
    else
        tb_sheet_remark_on_encoding(bytes, words);
    return words;
}

static TbMatch
probe_map(const TbInput *input)
{
    guint columns = input->text != NULL ? tb_sheet_probe(input->text) : 0;
    guint needed = TB_COLUMN_BIT(TB_COLUMN_ADDRESS) | TB_COLUMN_BIT(TB_COLUMN_NAME);

    return (columns & (needed | TB_SPEECH_COLUMNS)) == needed ? TB_MATCH_CERTAIN : TB_MATCH_NONE;
}

static TbVocabulary *
refuse_lone_map(const TbInput *input, const TbReadOptions *options, GError **error)
{
    g_set_error_literal(error, TB_ERROR, TB_ERROR_UNSUPPORTED,
                        _("A word map holds only addresses. Open it with its ROM, on the Hunt page "
                          "or with “scan IMAGE --map FILE”"));
    return NULL;
}

static void
write_row(GString *csv, const TbEntry *entry, guint position)
{
    g_autofree char *index = g_strdup_printf("%u", position + 1);
    g_autofree char *name = tb_cell_protect(entry->name);
    g_autofree char *address = tb_address_format(entry->address);
    g_autofree char *n_bytes = g_strdup_printf("%zu", entry->n_bytes);
    g_autofree char *n_frames = g_strdup_printf("%zu", entry->n_frames);
    g_autofree char *note = tb_cell_protect(entry->note);

    tb_csv_append_row(csv, (const char *const[]){index, name, tb_coding_name(&entry->coding),
                                                 address, n_bytes, n_frames, note, NULL});
}

static GBytes *
write_map(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
          GError **error)
{
    g_autoptr(GString) csv = g_string_new("index,name,codec,address,bytes,frames,note\n");
    guint n_written = 0;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (entry->address != TB_NO_ADDRESS && entry->coding.codec == TB_CODEC_LPC) {
            write_row(csv, entry, i);
            n_written++;
        } else if (!tb_entry_is_empty(entry)) {
            tb_write_options_remark(options, _("“%s” has no address in a ROM"), entry->name);
        }
    }
    if (n_written == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_UNSUPPORTED,
                            _("No entry has an address. Build a ROM, and open that"));
        return NULL;
    }
    return g_string_free_to_bytes(g_steal_pointer(&csv));
}

const TbFormat tb_word_map_format = {
    .name = "word-map",
    .title = N_("Word map (CSV)"),
    .suffixes = ".csv",
    .probe = probe_map,
    .read = refuse_lone_map,
    .write = write_map,
};
