#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/formats/table/cell.h"
#include "core/formats/table/row.h"
#include "core/formats/table/table.h"

#include <glib/gi18n.h>

#define NOT_AN_ALIAS G_MAXUINT

/* One place in the vocabulary. */
typedef struct {
    const TbSheetRow *row; /* NULL in a gap between indexes */
    TbEntry *entry;
    guint original; /* the position whose speech it shares */
} Slot;

static Slot *
slot_at(const GArray *slots, guint position)
{
    return &g_array_index(slots, Slot, position);
}

static void
clear_slot(gpointer slot)
{
    g_clear_object(&((Slot *)slot)->entry);
}

static gboolean
has_column(const TbSheet *sheet, guint columns)
{
    for (TbColumn column = 0; column < TB_COLUMN_OTHER; column++) {
        if ((columns & TB_COLUMN_BIT(column)) && sheet->places[column] < sheet->headings->len)
            return TRUE;
    }
    return FALSE;
}

/* A row with no index follows the one before it. */
static gboolean
place_row(const TbSheet *sheet, const TbSheetRow *row, GArray *slots, guint64 *index,
          GError **error)
{
    g_autofree char *text = tb_sheet_get(sheet, row, TB_COLUMN_INDEX);

    ++*index;
    if (text != NULL && (!tb_cell_parse_count(text, TB_MAX_ENTRIES, index) || *index == 0)) {
        g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE,
                    _("%s must be a whole number from %s to %s, not “%s”"), "index", "1",
                    G_STRINGIFY(TB_MAX_ENTRIES), text);
        return FALSE;
    }
    if (!tb_vocabulary_check_count(*index, error))
        return FALSE;
    if (*index > slots->len)
        g_array_set_size(slots, *index);

    Slot *slot = slot_at(slots, *index - 1);
    if (slot->row != NULL) {
        g_set_error(error, TB_ERROR, TB_ERROR_INVALID, _("Index %u is taken by line %u"),
                    (guint)*index, slot->row->line);
        return FALSE;
    }
    slot->row = row;
    return TRUE;
}

static gboolean
describe_rows(const TbSheet *sheet, const TbInput *input, const TbReadOptions *options,
              GArray *slots, GError **error)
{
    g_autofree char *relative = input->path != NULL ? g_path_get_dirname(input->path) : NULL;
    g_autofree char *folder = g_canonicalize_filename(relative != NULL ? relative : ".", NULL);
    gboolean speaks_names = !has_column(sheet, TB_SPEECH_COLUMNS);
    guint64 index = 0;

    for (guint i = 0; i < sheet->rows->len; i++) {
        const TbSheetRow *row = &g_array_index(sheet->rows, TbSheetRow, i);

        if (!place_row(sheet, row, slots, &index, error))
            return tb_sheet_blame(row, error);

        TbEntry *entry = tb_row_describe(sheet, row, options, folder, error);
        if (entry == NULL)
            return tb_sheet_blame(row, error);
        if (speaks_names)
            tb_entry_set_source(entry, NULL, NULL, entry->name);
        slot_at(slots, index - 1)->entry = entry;
    }
    for (guint i = 0; i < slots->len; i++) {
        slot_at(slots, i)->original = NOT_AN_ALIAS;
        if (slot_at(slots, i)->entry == NULL)
            slot_at(slots, i)->entry = tb_entry_new("");
    }
    return TRUE;
}

/* An alias names the index, or else the name, of the row whose speech it shares. */
static gboolean
link_aliases(const TbSheet *sheet, GArray *slots, GError **error)
{
    g_autoptr(GHashTable) indexes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint index = slots->len; index > 0; index--)
        g_hash_table_insert(indexes, g_utf8_casefold(slot_at(slots, index - 1)->entry->name, -1),
                            GUINT_TO_POINTER(index));
    for (guint i = 0; i < slots->len; i++) {
        Slot *slot = slot_at(slots, i);
        g_autofree char *text =
            slot->row != NULL ? tb_sheet_get(sheet, slot->row, TB_COLUMN_ALIAS) : NULL;
        if (text == NULL)
            continue;

        g_autofree char *folded = g_utf8_casefold(text, -1);
        guint64 index;
        if (!tb_cell_parse_count(text + (*text == '#'), slots->len, &index))
            index = GPOINTER_TO_UINT(g_hash_table_lookup(indexes, folded));
        if (index == 0) {
            g_set_error(error, TB_ERROR, TB_ERROR_NOT_FOUND,
                        _("The alias “%s” is neither the index nor the name of a row"), text);
            return tb_sheet_blame(slot->row, error);
        }
        slot->original = index - 1;
    }
    return TRUE;
}

/* Makes every alias of an alias point to the row that has the speech. */
static gboolean
shorten_alias_chains(GArray *slots, GError **error)
{
    for (guint i = 0; i < slots->len; i++) {
        guint end = i;

        for (guint n_steps = 0; slot_at(slots, end)->original != NOT_AN_ALIAS; n_steps++) {
            end = slot_at(slots, end)->original;
            if (n_steps > slots->len) {
                g_set_error_literal(error, TB_ERROR, TB_ERROR_INVALID,
                                    _("The alias leads back to itself"));
                return tb_sheet_blame(slot_at(slots, end)->row, error);
            }
        }
        for (guint link = i; link != end;) {
            Slot *slot = slot_at(slots, link);

            link = slot->original;
            slot->original = end;
        }
    }
    return TRUE;
}

static gboolean
make_speech(guint position, gpointer slots, const TbJob *job, GError **error)
{
    Slot *slot = slot_at(slots, position);

    if (slot->row == NULL || slot->original != NOT_AN_ALIAS)
        return TRUE;

    g_autoptr(TbEntry) made = tb_row_make_speech(slot->entry, job, error);
    if (made == NULL)
        return tb_sheet_blame(slot->row, error);
    g_set_object(&slot->entry, made);
    return TRUE;
}

static TbVocabulary *
gather_entries(const GArray *slots, const char *title)
{
    TbVocabulary *vocabulary = tb_vocabulary_new(title);

    for (guint i = 0; i < slots->len; i++) {
        const Slot *slot = slot_at(slots, i);

        if (slot->original != NOT_AN_ALIAS) {
            TbEntry *original = slot_at(slots, slot->original)->entry;

            if (original->alias_group == 0)
                original->alias_group = tb_entry_new_alias_group();
            tb_entry_take_speech(slot->entry, original);
            slot->entry->alias_group = original->alias_group;
        } else if (tb_entry_is_empty(slot->entry) && *slot->entry->name != '\0') {
            tb_vocabulary_add_remark(vocabulary,
                                     _("Line %u: “%s” has no file, text or data, so it is an "
                                       "empty slot"),
                                     slot->row->line, slot->entry->name);
        }
        tb_vocabulary_append(vocabulary, g_object_ref(slot->entry));
    }
    return vocabulary;
}

TbVocabulary *
tb_table_read(const TbInput *input, const TbReadOptions *options, GError **error)
{
    g_autoptr(TbSheet) sheet = tb_sheet_read(input->text != NULL ? input->text : "", error);
    g_autoptr(GArray) slots = g_array_new(FALSE, TRUE, sizeof(Slot));

    g_array_set_clear_func(slots, clear_slot);
    if (sheet == NULL || !describe_rows(sheet, input, options, slots, error) ||
        !link_aliases(sheet, slots, error) || !shorten_alias_chains(slots, error) ||
        !tb_job_run_items(options->job, slots->len, make_speech, slots, error))
        return NULL;

    g_autofree char *title = tb_input_name(input);
    TbVocabulary *vocabulary = gather_entries(slots, title);
    tb_sheet_remark_on_encoding(input->bytes, vocabulary);
    if (!has_column(sheet, TB_SPEECH_COLUMNS))
        tb_vocabulary_add_remark(
            vocabulary, _("The table has no file, text or data column, so its names are spoken"));
    return vocabulary;
}
