#include "core/formats/text/identifier.h"

#include "core/base/file.h"

#define OWN_PREFIX "sp_"
#define TI99_PREFIX "spt_"
#define MAX_NAME_LENGTH 48

static const char *const prefixes[] = {OWN_PREFIX, "sp2_", "sp3_", "sp4_",
                                       "sp5_",     "spa_", "spc_", TI99_PREFIX};

const char *
tb_identifier_get_name(const char *identifier)
{
    for (gsize i = 0; i < G_N_ELEMENTS(prefixes); i++) {
        if (g_str_has_prefix(identifier, prefixes[i]) && identifier[strlen(prefixes[i])] != '\0')
            return identifier + strlen(prefixes[i]);
    }
    return identifier;
}

gboolean
tb_identifier_is_ti99(const char *identifier)
{
    return identifier != NULL && g_str_has_prefix(identifier, TI99_PREFIX);
}

static char *
spell_in_ascii(const char *text)
{
    char *ascii = g_str_to_ascii(text, "C");

    ascii[MIN(strlen(ascii), MAX_NAME_LENGTH)] = '\0';
    return g_strcanon(ascii, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS, '_');
}

/* An entry that came from Talkie's library keeps its identifier, so that sketches still compile. */
static char *
preferred_identifier(const TbEntry *entry)
{
    const char *original = tb_entry_get_tag(entry, TB_IDENTIFIER_TAG);
    g_autofree char *name = spell_in_ascii(entry->name);

    if (original != NULL && tb_identifier_get_name(original) != original &&
        g_str_equal(tb_identifier_get_name(original), name))
        return g_strdup(original);
    return g_strconcat(OWN_PREFIX, name, NULL);
}

GStrv
tb_identifiers_new(const TbVocabulary *vocabulary)
{
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GStrv identifiers = g_new0(char *, tb_vocabulary_count(vocabulary) + 1);

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        g_autofree char *preferred = preferred_identifier(tb_vocabulary_get(vocabulary, i));
        GString *identifier = g_string_new(preferred);

        while (!g_hash_table_add(taken, g_ascii_strdown(identifier->str, -1)))
            g_string_append_printf(identifier, "_%u", i + 1);
        identifiers[i] = g_string_free(identifier, FALSE);
    }
    return identifiers;
}

char *
tb_identifier_for_file(const char *path, const char *suffix)
{
    g_autofree char *stem = path != NULL ? tb_file_stem(path) : NULL;
    g_autofree char *name = stem != NULL ? spell_in_ascii(stem) : NULL;

    if (name == NULL)
        return g_strconcat("speech_", suffix, NULL);
    return g_strconcat("speech_", name, "_", suffix, NULL);
}
