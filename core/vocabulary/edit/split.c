#include "core/vocabulary/edit/split.h"

#include "core/base/error.h"
#include "core/vocabulary/edit/edit.h"

#include <glib/gi18n.h>

static char *
name_second_part(const TbVocabulary *vocabulary, const char *name)
{
    for (guint number = 2;; number++) {
        g_autofree char *candidate = g_strdup_printf("%s %u", name, number);
        guint position;

        if (!tb_vocabulary_find_name(vocabulary, candidate, &position))
            return g_steal_pointer(&candidate);
    }
}

gboolean
tb_vocabulary_split(TbVocabulary *vocabulary, guint position, guint piece, GError **error)
{
    const TbEntry *entry = tb_vocabulary_get(vocabulary, position);

    if (piece == 0 || piece >= tb_entry_count_pieces(entry)) {
        g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE,
                    _("“%s” can be split only between its start and its end"), entry->name);
        return FALSE;
    }
    if (!tb_vocabulary_check_count(tb_vocabulary_count(vocabulary) + 1, error))
        return FALSE;

    g_autofree char *name = name_second_part(vocabulary, entry->name);
    g_autoptr(TbEntry) tail = tb_entry_excerpt(entry, (TbFrameRange){piece, G_MAXUINT});
    TbEntry *second = tb_entry_new(name);

    tb_entry_take_speech(second, tail);
    tb_vocabulary_replace(vocabulary, position, tb_entry_excerpt(entry, (TbFrameRange){0, piece}));
    tb_vocabulary_insert(vocabulary, position + 1, second);
    return TRUE;
}

gboolean
tb_vocabulary_join(TbVocabulary *vocabulary, guint position, GError **error)
{
    const TbEntry *entry = tb_vocabulary_get(vocabulary, position);

    if (position + 1 == tb_vocabulary_count(vocabulary)) {
        g_set_error(error, TB_ERROR, TB_ERROR_NOT_FOUND, _("No entry follows “%s”"), entry->name);
        return FALSE;
    }

    TbEdit paste = {TB_EDIT_PASTE, .other = tb_vocabulary_get(vocabulary, position + 1)};
    TbFrameRange end = {G_MAXUINT, G_MAXUINT};
    TbEntry *joined = tb_entry_edit(entry, &paste, &end, error);
    if (joined == NULL)
        return FALSE;

    g_ptr_array_remove_index(vocabulary->entries, position + 1);
    tb_vocabulary_replace(vocabulary, position, joined);
    return TRUE;
}
