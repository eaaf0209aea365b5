#include "core/vocabulary/vocabulary.h"

#include "core/base/error.h"
#include "core/base/limits.h"

#include <glib/gi18n.h>

G_DEFINE_BOXED_TYPE(TbVocabulary, tb_vocabulary, tb_vocabulary_ref, tb_vocabulary_unref)

TbVocabulary *
tb_vocabulary_new(const char *title)
{
    TbVocabulary *vocabulary = g_atomic_rc_box_new0(TbVocabulary);

    tb_vocabulary_set_title(vocabulary, title);
    vocabulary->entries = g_ptr_array_new_with_free_func(g_object_unref);
    vocabulary->remarks = g_ptr_array_new_with_free_func(g_free);
    return vocabulary;
}

TbVocabulary *
tb_vocabulary_copy(const TbVocabulary *vocabulary)
{
    TbVocabulary *copy = tb_vocabulary_new(vocabulary->title);

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++)
        tb_vocabulary_append(copy, g_object_ref(tb_vocabulary_get(vocabulary, i)));
    for (guint i = 0; i < vocabulary->remarks->len; i++)
        g_ptr_array_add(copy->remarks, g_strdup(g_ptr_array_index(vocabulary->remarks, i)));
    tb_vocabulary_set_image(copy, vocabulary->image, vocabulary->image_layout,
                            vocabulary->image_base);
    return copy;
}

TbVocabulary *
tb_vocabulary_ref(const TbVocabulary *vocabulary)
{
    return g_atomic_rc_box_acquire((TbVocabulary *)vocabulary);
}

static void
clear_vocabulary(gpointer data)
{
    TbVocabulary *vocabulary = data;

    g_free(vocabulary->title);
    g_ptr_array_unref(vocabulary->entries);
    g_ptr_array_unref(vocabulary->remarks);
    tb_vocabulary_set_image(vocabulary, NULL, NULL, 0);
}

void
tb_vocabulary_unref(TbVocabulary *vocabulary)
{
    g_atomic_rc_box_release_full(vocabulary, clear_vocabulary);
}

void
tb_vocabulary_set_title(TbVocabulary *vocabulary, const char *title)
{
    char *valid = g_utf8_make_valid(title != NULL ? title : "", -1);

    g_free(vocabulary->title);
    vocabulary->title = valid;
}

void
tb_vocabulary_set_image(TbVocabulary *vocabulary, GBytes *image, const char *layout, guint base)
{
    GBytes *old_image = vocabulary->image;
    char *old_layout = vocabulary->image_layout;

    vocabulary->image = image != NULL ? g_bytes_ref(image) : NULL;
    vocabulary->image_layout = g_strdup(layout);
    vocabulary->image_base = base;
    g_bytes_unref(old_image);
    g_free(old_layout);
}

void
tb_vocabulary_add_remark(TbVocabulary *vocabulary, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_ptr_array_add(vocabulary->remarks, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void
tb_vocabulary_append(TbVocabulary *vocabulary, TbEntry *entry)
{
    g_ptr_array_add(vocabulary->entries, entry);
}

void
tb_vocabulary_insert(TbVocabulary *vocabulary, guint position, TbEntry *entry)
{
    g_ptr_array_insert(vocabulary->entries, (gint)position, entry);
}

static void
put_entry(TbVocabulary *vocabulary, guint position, TbEntry *entry)
{
    g_object_unref(tb_vocabulary_get(vocabulary, position));
    vocabulary->entries->pdata[position] = entry;
}

void
tb_vocabulary_replace(TbVocabulary *vocabulary, guint position, TbEntry *entry)
{
    g_return_if_fail(position < tb_vocabulary_count(vocabulary));

    put_entry(vocabulary, position, entry);
    if (entry->alias_group == 0)
        return;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *other = tb_vocabulary_get(vocabulary, i);

        if (i != position && other->alias_group == entry->alias_group) {
            TbEntry *alias = tb_entry_copy(other);

            tb_entry_take_speech(alias, entry);
            put_entry(vocabulary, i, alias);
        }
    }
}

gboolean
tb_vocabulary_check_count(gsize n_entries, GError **error)
{
    if (n_entries <= TB_MAX_ENTRIES)
        return TRUE;
    g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT, _("A vocabulary holds at most %u entries"),
                TB_MAX_ENTRIES);
    return FALSE;
}

gboolean
tb_vocabulary_find_name(const TbVocabulary *vocabulary, const char *name, guint *position)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *folded = g_utf8_casefold(valid, -1);
    gboolean found = FALSE;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const char *candidate = tb_vocabulary_get(vocabulary, i)->name;

        if (g_str_equal(candidate, name)) {
            *position = i;
            return TRUE;
        }

        g_autofree char *folded_candidate = g_utf8_casefold(candidate, -1);
        if (!found && g_str_equal(folded_candidate, folded)) {
            *position = i;
            found = TRUE;
        }
    }
    return found;
}

gboolean
tb_vocabulary_find_id(const TbVocabulary *vocabulary, guint id, guint *position)
{
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        if (tb_vocabulary_get(vocabulary, i)->id == id) {
            *position = i;
            return TRUE;
        }
    }
    return FALSE;
}

guint *
tb_vocabulary_find_originals(const TbVocabulary *vocabulary)
{
    g_autoptr(GHashTable) first_of_group = g_hash_table_new(NULL, NULL);
    guint *originals = g_new(guint, tb_vocabulary_count(vocabulary));

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        gpointer group = GUINT_TO_POINTER(tb_vocabulary_get(vocabulary, i)->alias_group);
        const guint *first = g_hash_table_lookup(first_of_group, group);

        originals[i] = first != NULL ? *first : i;
        if (first == NULL && group != NULL)
            g_hash_table_insert(first_of_group, group, &originals[i]);
    }
    return originals;
}

gsize
tb_vocabulary_count_bytes(const TbVocabulary *vocabulary)
{
    g_autofree guint *originals = tb_vocabulary_find_originals(vocabulary);
    gsize n_bytes = 0;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        if (originals[i] == i)
            n_bytes += tb_vocabulary_get(vocabulary, i)->n_bytes;
    }
    return n_bytes;
}

void
tb_vocabulary_alias_by_address(TbVocabulary *vocabulary)
{
    g_autoptr(GHashTable) by_address = g_hash_table_new(g_int64_hash, g_int64_equal);

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        TbEntry *entry = tb_vocabulary_get(vocabulary, i);
        TbEntry *first = g_hash_table_lookup(by_address, &entry->address);

        if (entry->address == TB_NO_ADDRESS || tb_entry_is_empty(entry))
            continue;
        if (first == NULL) {
            g_hash_table_insert(by_address, &entry->address, entry);
        } else if (g_bytes_equal(first->data, entry->data) &&
                   tb_coding_equal(&first->coding, &entry->coding)) {
            if (first->alias_group == 0)
                first->alias_group = tb_entry_new_alias_group();
            entry->alias_group = first->alias_group;
        }
    }
}
