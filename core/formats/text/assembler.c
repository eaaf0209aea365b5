/* Assembly source. Many dialects are read, and NASM's is written. */
#include "core/formats/text/export.h"
#include "core/formats/text/formats.h"
#include "core/formats/text/identifier.h"
#include "core/formats/text/listing-reader.h"

#include <glib/gi18n.h>

/* A constant's name starts differently from every word's, so that no word can take it. */
static GBytes *
write_source(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
             GError **error)
{
    static const TbByteStyle style = {"    db ", "0x", ", ", "\n", 12};
    g_auto(GStrv) identifiers = tb_identifiers_new(vocabulary);
    GString *text = g_string_new("; " TB_EXPORT_BANNER "\n");

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        g_string_append_c(text, '\n');
        tb_export_annotation(text, ";", entry, tb_identifier_get_name(identifiers[i]), options);
        if (tb_entry_is_empty(entry))
            continue;
        g_string_append_printf(text, "%s:\n", identifiers[i]);
        tb_export_bytes(text, entry, &style, options);
        g_string_append_printf(text, "\nsize_%s equ $ - %s\n", identifiers[i], identifiers[i]);
    }
    return g_string_free_to_bytes(text);
}

const TbFormat tb_assembler_format = {
    .name = "asm",
    .title = N_("Assembly source (NASM)"),
    .suffixes = ".asm .inc .s",
    .probe = tb_listing_probe,
    .read = tb_listing_read,
    .write = write_source,
};
