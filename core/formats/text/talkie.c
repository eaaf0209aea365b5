/* Arduino's Talkie library, which plays everything as TMS5220 data, and plays on until it meets a
 * stop frame. */
#include "core/formats/text/array-reader.h"
#include "core/formats/text/c-source.h"
#include "core/formats/text/export.h"
#include "core/formats/text/formats.h"
#include "core/formats/text/identifier.h"

#include <glib/gi18n.h>

/* Talkie's own TI-99/4A words go back as they came. */
static gboolean
is_from_talkie(const TbEntry *entry)
{
    return entry->coding.lpc.chip == TB_CHIP_TMS5200 &&
           tb_identifier_is_ti99(tb_entry_get_tag(entry, TB_IDENTIFIER_TAG));
}

static gboolean
append_words(GString *text, const TbVocabulary *vocabulary, char **identifiers,
             const TbWriteOptions *options, GError **error)
{
    g_autoptr(TbVocabulary) playable =
        tb_export_for_tms5220(vocabulary, is_from_talkie, options, error);

    if (playable != NULL)
        tb_c_append_arrays(text, playable, identifiers, " PROGMEM", options);
    return playable != NULL;
}

static GBytes *
write_header(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
             GError **error)
{
    g_auto(GStrv) identifiers = tb_identifiers_new(vocabulary);
    g_autofree char *file = tb_identifier_for_file(path, "h");
    g_autofree char *guard = g_ascii_strup(file, -1);
    g_autoptr(GString) text = g_string_new("// " TB_EXPORT_BANNER "\n");

    /* Pasted text has no guard, which would hide the next piece pasted. */
    if (path != NULL)
        g_string_append_printf(text, "#ifndef %s\n#define %s\n", guard, guard);
    g_string_append(text, "\n"
                          "#include <stdint.h>\n"
                          "#if defined(ARDUINO)\n"
                          "#include <Arduino.h>\n"
                          "#elif defined(__AVR__)\n"
                          "#include <avr/pgmspace.h>\n"
                          "#endif\n"
                          "#ifndef PROGMEM\n"
                          "#define PROGMEM\n"
                          "#endif\n");
    if (!append_words(text, vocabulary, identifiers, options, error))
        return NULL;
    if (path != NULL)
        g_string_append(text, "\n#endif\n");
    return g_string_free_to_bytes(g_steal_pointer(&text));
}

static GBytes *
write_sketch(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
             GError **error)
{
    g_auto(GStrv) identifiers = tb_identifiers_new(vocabulary);
    g_autoptr(GString) text = g_string_new("// " TB_EXPORT_BANNER "\n"
                                           "#include <Talkie.h>\n\n"
                                           "Talkie voice;\n");

    if (!append_words(text, vocabulary, identifiers, options, error))
        return NULL;
    g_string_append(text, "\nvoid setup() {\n");
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        if (!tb_entry_is_empty(tb_vocabulary_get(vocabulary, i)))
            g_string_append_printf(text, "    voice.say(%s);\n", identifiers[i]);
    }
    g_string_append(text, "}\n\nvoid loop() {\n}\n");
    return g_string_free_to_bytes(g_steal_pointer(&text));
}

const TbFormat tb_talkie_format = {
    .name = "talkie",
    .title = N_("Talkie header"),
    .suffixes = ".h .hpp",
    .probe = tb_arrays_probe,
    .read = tb_arrays_read,
    .write = write_header,
};

const TbFormat tb_arduino_format = {
    .name = "arduino",
    .title = N_("Arduino sketch for Talkie"),
    .suffixes = ".ino",
    .write = write_sketch,
};
