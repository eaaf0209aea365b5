#include "core/rom/ti/spell.h"

#include "core/rom/ti/builder.h"
#include "core/rom/ti/dump.h"

#include <glib/gi18n.h>

/* In random bytes, one turns up in some 250,000 chips. */
#define CONVINCING_RECORDS 3

const char *const tb_spell_placeholders[] = {"{word}", NULL, "{letters}"};

/* The wording is not in the ROM. It is that of the ti_lpc program. */
const TbSpellSlot tb_spell_slots[] = {
    {"A"},
    {"B"},
    {"C"},
    {"D"},
    {"E"},
    {"F"},
    {"G"},
    {"H"},
    {"I"},
    {"J"},
    {"K"},
    {"L"},
    {"M"},
    {"N"},
    {"O"},
    {"P"},
    {"Q"},
    {"R"},
    {"S"},
    {"T"},
    {"U"},
    {"V"},
    {"W"},
    {"X"},
    {"Y"},
    {"Z"},
    {"(apostrophe)"},
    {"0"},
    {"1"},
    {"2"},
    {"3"},
    {"4"},
    {"5"},
    {"6"},
    {"7"},
    {"8"},
    {"9"},
    {"10"},
    {"that is correct"},
    {"you are correct"},
    {"that is right"},
    {"you are right"},
    {"wrong", ""},
    {"that is incorrect", "{word}; {letters}"},
    {"spell", "{word}"},
    {"now spell", "{word}"},
    {"next spell", "{word}"},
    {"now try", "{word}"},
    {"try", "{word}"},
    {"say it"},
    {"I win"},
    {"you win"},
    {"here is your score", "{word}; {word}"},
    {"perfect score"},
    {"(tones 1)"},
    {"(tones 2)"},
    {"(tones 3)"},
    {"(tones 4)"},
};

gboolean
tb_spell_has_header(GBytes *image, gsize offset, guint base)
{
    gsize n_bytes;
    const guint8 *header = g_bytes_get_data(image, &n_bytes);

    if (n_bytes <= offset + TB_SPELL_HEADER_BYTES || n_bytes > TB_MAX_DUMP_BYTES)
        return FALSE;
    header += offset;

    guint first = tb_get_le16(header + TB_SPELL_HEADER_LISTS);
    guint next = first;
    for (guint level = 0; level < TB_SPELL_LEVELS; level++) {
        if (tb_get_le16(header + TB_SPELL_HEADER_LISTS + 2 * level) != next)
            return FALSE;
        next += 2 * header[level];
    }
    return first >= base + TB_SPELL_HEADER_SLOTS && next < base + TB_TMS6100_BYTES &&
           (next > first || first == base + TB_SPELL_HEADER_BYTES);
}

gboolean
tb_spell_is_second_chip(GBytes *chip)
{
    enum {
        LINKS_BYTES = 4
    };
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(chip, &n_bytes);
    guint n_records = 0;

    for (gsize i = 0; i + LINKS_BYTES <= n_bytes; i++)
        n_records += tb_get_le16(bytes + i) == TB_TMS6100_BYTES + i + LINKS_BYTES &&
                     tb_get_le16(bytes + i + 2) == TB_SPELL_LINK_END;
    return n_records >= CONVINCING_RECORDS;
}

static gboolean
probe_base_set(GBytes *image)
{
    return tb_spell_has_header(image, 0, 0);
}

static gboolean
probe_module(GBytes *image)
{
    return tb_spell_has_header(image, 0, TB_SPELL_MODULE_BASE);
}

static TbImage *
write_base_set(const TbVocabulary *vocabulary, const TbBuildOptions *options)
{
    return tb_builder_run(&tb_spell_layout, vocabulary, options);
}

static TbImage *
write_module(const TbVocabulary *vocabulary, const TbBuildOptions *options)
{
    return tb_builder_run(&tb_spell_module_layout, vocabulary, options);
}

const TbTiLayout tb_spell_layout = {
    .rom = {"speak-and-spell", N_("Speak & Spell"), ".vsm", .is_serial = TRUE,
            .probe = probe_base_set, .read = tb_ti_read, .write = write_base_set,
            .verify = tb_ti_verify},
    .chip = TB_CHIP_TMS5100,
    .n_bytes = 2 * TB_TMS6100_BYTES,
    .keeps_addresses = TRUE,
    .parse = tb_spell_parse,
    .lay_out = tb_spell_lay_out,
};

const TbTiLayout tb_spell_module_layout = {
    .rom = {"speak-and-spell-module", N_("Speak & Spell module"), ".vsm", .is_serial = TRUE,
            .probe = probe_module, .read = tb_ti_read, .write = write_module,
            .verify = tb_ti_verify},
    .chip = TB_CHIP_TMS5100,
    .base = TB_SPELL_MODULE_BASE,
    .n_bytes = TB_TMS6100_BYTES,
    .keeps_addresses = TRUE,
    .parse = tb_spell_parse,
    .lay_out = tb_spell_lay_out,
};
