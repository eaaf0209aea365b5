#include "core/vocabulary/words/lexicon.h"

#define RIGHT_QUOTE 0x2019

struct TbLexicon {
    TbVocabulary *vocabulary;
    GHashTable *exact;  /* name to index */
    GHashTable *folded; /* folded name to index */
};

static char *
fold(const char *name)
{
    g_autofree char *composed = g_utf8_normalize(name, -1, G_NORMALIZE_ALL_COMPOSE);
    GString *folded = g_string_new(NULL);
    gboolean after_space = TRUE;

    for (const char *c = composed != NULL ? composed : ""; *c != '\0'; c = g_utf8_next_char(c)) {
        gunichar code = g_utf8_get_char(c);
        gboolean is_space = g_unichar_isspace(code);

        if (code != '\'' && code != RIGHT_QUOTE && !(is_space && after_space))
            g_string_append_unichar(folded, is_space ? ' ' : g_unichar_tolower(code));
        after_space = is_space;
    }
    return g_string_free(folded, FALSE);
}

TbLexicon *
tb_lexicon_new(const TbVocabulary *vocabulary)
{
    TbLexicon *lexicon = g_new(TbLexicon, 1);

    lexicon->vocabulary = tb_vocabulary_ref(vocabulary);
    lexicon->exact = g_hash_table_new(g_str_hash, g_str_equal);
    lexicon->folded = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint index = tb_vocabulary_count(vocabulary); index > 0; index--) {
        TbEntry *entry = tb_vocabulary_get(vocabulary, index - 1);

        if (tb_entry_is_empty(entry) || *entry->name == '\0')
            continue;
        g_hash_table_insert(lexicon->exact, entry->name, GUINT_TO_POINTER(index));
        g_hash_table_insert(lexicon->folded, g_strchomp(fold(entry->name)),
                            GUINT_TO_POINTER(index));
    }
    return lexicon;
}

void
tb_lexicon_free(TbLexicon *lexicon)
{
    g_hash_table_unref(lexicon->exact);
    g_hash_table_unref(lexicon->folded);
    tb_vocabulary_unref(lexicon->vocabulary);
    g_free(lexicon);
}

const TbVocabulary *
tb_lexicon_get_vocabulary(const TbLexicon *lexicon)
{
    return lexicon->vocabulary;
}

gboolean
tb_lexicon_find(const TbLexicon *lexicon, const char *name, guint *position)
{
    guint index = GPOINTER_TO_UINT(g_hash_table_lookup(lexicon->exact, name));

    if (index == 0) {
        g_autofree char *folded = fold(name);

        index = GPOINTER_TO_UINT(g_hash_table_lookup(lexicon->folded, folded));
    }
    *position = index - 1;
    return index != 0;
}

static int
compare_names(gconstpointer a, gconstpointer b)
{
    const char *first = *(const char *const *)a;
    const char *second = *(const char *const *)b;
    int difference = (int)strlen(first) - (int)strlen(second);

    return difference != 0 ? difference : g_ascii_strcasecmp(first, second);
}

static void
add_continuations(const TbLexicon *lexicon, const char *beginning, GPtrArray *names)
{
    g_autofree char *prefix = fold(beginning);
    GHashTableIter iter;
    gpointer folded;
    gpointer index;

    g_hash_table_iter_init(&iter, lexicon->folded);
    while (*prefix != '\0' && g_hash_table_iter_next(&iter, &folded, &index)) {
        if (g_str_has_prefix(folded, prefix))
            g_ptr_array_add(
                names, tb_vocabulary_get(lexicon->vocabulary, GPOINTER_TO_UINT(index) - 1)->name);
    }
}

GPtrArray *
tb_lexicon_complete(const TbLexicon *lexicon, const char *text, guint max_names, gsize *start)
{
    GPtrArray *names = g_ptr_array_new();
    gsize word_starts[TB_MAX_NAME_WORDS];
    guint n_words = 0;

    *start = strlen(text);
    for (gsize i = *start; i-- > 0 && n_words < TB_MAX_NAME_WORDS;) {
        if (text[i] != ' ' && (i == 0 || text[i - 1] == ' '))
            word_starts[n_words++] = i;
    }
    while (n_words > 0 && names->len == 0) {
        *start = word_starts[--n_words];
        add_continuations(lexicon, text + *start, names);
    }
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_set_size(names, (int)MIN(names->len, max_names));
    return names;
}
