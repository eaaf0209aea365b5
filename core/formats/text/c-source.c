/* Plain C: every entry's bytes as they are, and a table of them by index. */
#include "core/formats/text/c-source.h"

#include "core/formats/text/array-reader.h"
#include "core/formats/text/export.h"
#include "core/formats/text/formats.h"
#include "core/formats/text/identifier.h"

#include <glib/gi18n.h>

void
tb_c_append_arrays(GString *text, const TbVocabulary *vocabulary, char **identifiers,
                   const char *attribute, const TbWriteOptions *options)
{
    static const TbByteStyle style = {"    ", "0x", ", ", ",\n", 16};

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        g_string_append_c(text, '\n');
        tb_export_annotation(text, "//", entry, tb_identifier_get_name(identifiers[i]), options);
        if (tb_entry_is_empty(entry))
            continue;
        g_string_append_printf(text, "const uint8_t %s[]%s = {\n", identifiers[i], attribute);
        tb_export_bytes(text, entry, &style, options);
        g_string_append(text, "\n};\n");
    }
}

static GBytes *
write_source(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
             GError **error)
{
    g_auto(GStrv) identifiers = tb_identifiers_new(vocabulary);
    g_autofree char *type = tb_identifier_for_file(path, "word");
    GString *text = g_string_new("// " TB_EXPORT_BANNER "\n"
                                 "#include <stddef.h>\n"
                                 "#include <stdint.h>\n");

    tb_c_append_arrays(text, vocabulary, identifiers, "", options);
    g_string_append_printf(text,
                           "\nstruct %s {\n"
                           "    const uint8_t *data;\n"
                           "    size_t size;\n"
                           "};\n\n"
                           "// By index, which counts from 1.\n"
                           "const struct %s %ss[] = {\n"
                           "    {NULL, 0},\n",
                           type, type, type);
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        if (tb_entry_is_empty(tb_vocabulary_get(vocabulary, i)))
            g_string_append(text, "    {NULL, 0},\n");
        else
            g_string_append_printf(text, "    {%s, sizeof %s},\n", identifiers[i], identifiers[i]);
    }
    g_string_append(text, "};\n");
    return g_string_free_to_bytes(text);
}

const TbFormat tb_c_source_format = {
    .name = "c",
    .title = N_("C source"),
    .suffixes = ".c .cpp",
    .probe = tb_arrays_probe,
    .read = tb_arrays_read,
    .write = write_source,
};
