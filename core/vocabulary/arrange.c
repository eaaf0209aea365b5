#include "core/vocabulary/arrange.h"

static guint
position_at(const GArray *positions, guint i)
{
    return g_array_index(positions, guint, i);
}

TbVocabulary *
tb_vocabulary_pick(const TbVocabulary *vocabulary, const GArray *positions)
{
    TbVocabulary *picked = tb_vocabulary_new(vocabulary->title);

    tb_vocabulary_set_image(picked, vocabulary->image, vocabulary->image_layout,
                            vocabulary->image_base);
    for (guint i = 0; i < positions->len; i++)
        tb_vocabulary_append(
            picked, g_object_ref(tb_vocabulary_get(vocabulary, position_at(positions, i))));
    return picked;
}

void
tb_vocabulary_remove(TbVocabulary *vocabulary, const GArray *positions)
{
    for (guint i = positions->len; i-- > 0;)
        g_ptr_array_remove_index(vocabulary->entries, position_at(positions, i));
}

void
tb_vocabulary_empty_slots(TbVocabulary *vocabulary, const GArray *positions)
{
    for (guint i = 0; i < positions->len; i++)
        tb_vocabulary_replace(vocabulary, position_at(positions, i), tb_entry_new(""));
}

void
tb_vocabulary_move(TbVocabulary *vocabulary, const GArray *positions, guint target)
{
    g_autoptr(TbVocabulary) moved = tb_vocabulary_pick(vocabulary, positions);
    guint n_before_target = 0;

    while (n_before_target < positions->len && position_at(positions, n_before_target) < target)
        n_before_target++;

    tb_vocabulary_remove(vocabulary, positions);
    for (guint i = 0; i < positions->len; i++)
        tb_vocabulary_insert(vocabulary, target - n_before_target + i,
                             g_object_ref(tb_vocabulary_get(moved, i)));
}

static guint
ensure_alias_group(TbEntry *entry)
{
    if (entry->alias_group == 0)
        entry->alias_group = tb_entry_new_alias_group();
    return entry->alias_group;
}

void
tb_vocabulary_paste(TbVocabulary *vocabulary, const TbVocabulary *other, guint target)
{
    g_autofree guint *originals = tb_vocabulary_find_originals(other);
    gboolean same_image = vocabulary->image != NULL && other->image != NULL &&
                          g_bytes_equal(vocabulary->image, other->image);

    for (guint i = 0; i < tb_vocabulary_count(other); i++) {
        TbEntry *copy = tb_entry_duplicate(tb_vocabulary_get(other, i));

        if (!same_image)
            copy->address = TB_NO_ADDRESS;
        if (originals[i] != i)
            copy->alias_group =
                ensure_alias_group(tb_vocabulary_get(vocabulary, target + originals[i]));
        tb_vocabulary_insert(vocabulary, target + i, copy);
    }
}

void
tb_vocabulary_add_alias(TbVocabulary *vocabulary, guint position, const char *name)
{
    TbEntry *original = tb_entry_copy(tb_vocabulary_get(vocabulary, position));
    TbEntry *alias = tb_entry_new(name);

    tb_entry_take_speech(alias, original);
    alias->alias_group = ensure_alias_group(original);
    tb_vocabulary_replace(vocabulary, position, original);
    tb_vocabulary_append(vocabulary, alias);
}

void
tb_vocabulary_detach_alias(TbVocabulary *vocabulary, guint position)
{
    TbEntry *entry = tb_entry_copy(tb_vocabulary_get(vocabulary, position));

    entry->alias_group = 0;
    tb_vocabulary_replace(vocabulary, position, entry);
}
