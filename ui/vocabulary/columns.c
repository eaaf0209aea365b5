#include "ui/vocabulary/columns.h"

#include <glib/gi18n.h>

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static char *
mark_up_index(const TbVocabularyRow *row)
{
    return g_strdup_printf("%u", row->position + 1);
}

static char *
describe_aside(const TbVocabularyRow *row)
{
    const TbEntry *entry = row->entry;

    if (entry->note[0] != '\0')
        return g_strdup(entry->note);
    if (tb_entry_is_empty(entry))
        return g_strdup(_("empty slot"));
    if (row->original != row->position)
        return g_strdup_printf(_("alias of %u"), row->original + 1);
    return g_strdup(entry->coding.codec == TB_CODEC_CVSD ? _("CVSD") : "");
}

static char *
mark_up_name(const TbVocabularyRow *row)
{
    const char *name = row->entry->name;
    g_autofree char *aside = describe_aside(row);

    return g_markup_printf_escaped("%s%s<span alpha='60%%' size='smaller'>%s</span>", name,
                                   name[0] != '\0' ? "  " : "", aside);
}

static char *
mark_up_seconds(const TbVocabularyRow *row)
{
    double seconds = row->entry->seconds;

    if (tb_entry_is_empty(row->entry))
        return g_strdup("");
    return g_strdup_printf("%.*f", seconds < 10 ? 2 : 0, seconds);
}

static char *
mark_up_bytes(const TbVocabularyRow *row)
{
    if (tb_entry_is_empty(row->entry))
        return g_strdup("");
    return g_strdup_printf("%zu", row->entry->n_bytes);
}

static int
compare_indexes(const TbVocabularyRow *a, const TbVocabularyRow *b)
{
    return COMPARE(a->position, b->position);
}

static int
compare_names(const TbVocabularyRow *a, const TbVocabularyRow *b)
{
    return g_utf8_collate(a->entry->name, b->entry->name);
}

static int
compare_seconds(const TbVocabularyRow *a, const TbVocabularyRow *b)
{
    return COMPARE(a->entry->seconds, b->entry->seconds);
}

static int
compare_bytes(const TbVocabularyRow *a, const TbVocabularyRow *b)
{
    return COMPARE(a->entry->n_bytes, b->entry->n_bytes);
}

const TbListColumn tb_list_columns[TB_N_LIST_COLUMNS] = {
    {"#", 4, mark_up_index, compare_indexes},
    {N_("Name"), 0, mark_up_name, compare_names},
    /* Translators: the symbol for seconds, as a narrow column's title. */
    {N_("s"), 4, mark_up_seconds, compare_seconds},
    {N_("Bytes"), 6, mark_up_bytes, compare_bytes},
};
