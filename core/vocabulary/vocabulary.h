/* An ordered list of entries. An entry's index, as users and ROMs count, is its position plus 1.
 *
 * A copy shares the entries and is cheap. Like an entry, a vocabulary is read-only once shared. */
#pragma once

#include "core/vocabulary/entry.h"

typedef struct {
    char *title;
    GPtrArray *entries; /* TbEntry */
    GPtrArray *remarks; /* translated sentences from the reader: guesses and warnings; not stored */

    /* The ROM that the entries' addresses point into, if any, least significant bit first. */
    GBytes *image;
    char *image_layout; /* the name of a TbRomLayout, or NULL */
    guint image_base;   /* the address of its first byte */
} TbVocabulary;

#define TB_TYPE_VOCABULARY (tb_vocabulary_get_type())
GType tb_vocabulary_get_type(void);

TbVocabulary *tb_vocabulary_new(const char *title);
TbVocabulary *tb_vocabulary_copy(const TbVocabulary *vocabulary);
TbVocabulary *tb_vocabulary_ref(const TbVocabulary *vocabulary);
void tb_vocabulary_unref(TbVocabulary *vocabulary);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbVocabulary, tb_vocabulary_unref)

void tb_vocabulary_set_title(TbVocabulary *vocabulary, const char *title);
void tb_vocabulary_set_image(TbVocabulary *vocabulary, GBytes *image, const char *layout,
                             guint base);
void tb_vocabulary_add_remark(TbVocabulary *vocabulary, const char *format, ...)
    G_GNUC_PRINTF(2, 3);

static inline guint
tb_vocabulary_count(const TbVocabulary *vocabulary)
{
    return vocabulary->entries->len;
}

static inline TbEntry *
tb_vocabulary_get(const TbVocabulary *vocabulary, guint position)
{
    return g_ptr_array_index(vocabulary->entries, position);
}

/* These three take the caller's reference. Replacing gives the entry's aliases its speech too. */
void tb_vocabulary_append(TbVocabulary *vocabulary, TbEntry *entry);
void tb_vocabulary_insert(TbVocabulary *vocabulary, guint position, TbEntry *entry);
void tb_vocabulary_replace(TbVocabulary *vocabulary, guint position, TbEntry *entry);

/* Fails past TB_MAX_ENTRIES. */
gboolean tb_vocabulary_check_count(gsize n_entries, GError **error);

/* The first entry of exactly this name, or else the first that differs only in case. */
gboolean tb_vocabulary_find_name(const TbVocabulary *vocabulary, const char *name, guint *position);
gboolean tb_vocabulary_find_id(const TbVocabulary *vocabulary, guint id, guint *position);

/* For each position, that of the first entry to share its speech: itself, unless it is an alias. */
guint *tb_vocabulary_find_originals(const TbVocabulary *vocabulary);

/* The coded bytes of all entries, aliases counted once. */
gsize tb_vocabulary_count_bytes(const TbVocabulary *vocabulary);

/* For readers of images: entries at the same address become aliases. */
void tb_vocabulary_alias_by_address(TbVocabulary *vocabulary);
