#include "core/rom/ti/known.h"

#include "core/base/bytes.h"
#include "core/hardware/ti/tms6100.h"

/* Names and CRCs are those of MAME's lists, least significant bit first. A module is given the
 * chip of the toy that it was sold for. */
static const TbKnownSet known_sets[] = {
    {"Speak & Spell (US, 1979)",
     TB_CHIP_TMS5100,
     {{"tmc0351n2l.vsm", 0x2D03B292}, {"tmc0352n2l.vsm", 0xA6D56883}}},
    {"Speak & Spell (US, 1978)",
     TB_CHIP_TMS5100,
     {{"tmc0351nl.vsm", 0xBEEA3373}, {"tmc0352nl.vsm", 0xD51F0587}}},
    {"Speak & Spell (US, 1981)", TB_CHIP_TMC0281D, {{"cd2350a.vsm", 0x2ADDA742}}},
    {"Speak & Spell (UK, 1978)",
     TB_CHIP_TMS5100,
     {{"cd2303.vsm", 0x0FAE755C}, {"cd2304.vsm", 0xE2A270EB}}},
    {"Speak & Spell (UK, 1981)", TB_CHIP_CD2801, {{"cd62175.vsm", 0x6E1063D4}}},
    {"Speak & Spell (Japan)",
     TB_CHIP_TMS5100,
     {{"cd2321.vsm", 0xAC010CCE}, {"cd2322.vsm", 0xB6F4BBA4}}},
    {"Speak & Spell (Spanish prototype)",
     TB_CHIP_TMS5100,
     {{"cd2319.vsm", 0xF293AC2F}, {"cd2320.vsm", 0x16B68766}}},
    {"La Dictée Magique", TB_CHIP_CD2801, {{"cd2352.vsm", 0x181A239E}}},
    {"Grillo Parlante", TB_CHIP_CD2801, {{"cd62190.vsm", 0x63832002}}},
    {"Speak & Spell Compact (1981)", TB_CHIP_TMC0281D, {{"cd2354.vsm", 0x3AF3232E}}},
    {"Speak & Spell Compact (1982)", TB_CHIP_TMC0281D, {{"cd2354a.vsm", 0x548A940C}}},
    {"Speak & Math", TB_CHIP_CD2801, {{"cd2392.vsm", 0x4ED2E920}, {"cd2393.vsm", 0x571D5B5A}}},
    {"Speak & Read", TB_CHIP_CD2801, {{"cd2394a.vsm", 0xCBB0E2B1}, {"cd2395a.vsm", 0x3D519504}}},
    {"Touch & Tell", TB_CHIP_CD2802, {{"cd2610.vsm", 0x6DB34E5A}}},
    {"Chrysler Voice Alert (11 functions)", TB_CHIP_TMS5110A, {{"cm73002.vsm", 0xD5340BF8}}},
    {"Chrysler Voice Alert (24 functions)", TB_CHIP_TMS5110A, {{"cm63002.vsm", 0xCB63C807}}},
    {"TI-99/4A Speech Synthesizer",
     TB_CHIP_TMS5200,
     {{"cd2325a.u2a", 0x1F58B571}, {"cd2326a.u2b", 0x65D00401}}},
    {"Acorn Word PHROM A", TB_CHIP_TMS5220, {{"phroma.bin", 0x98E1BF9E}}},
    {"TI VM61002", TB_CHIP_TMS5220, {{"vm61002.bin", 0xBF4B3B64}}},
    {"TI VM61003", TB_CHIP_TMS5220, {{"vm61003.bin", 0x2A4E6F17}}},
    {"TI VM61004", TB_CHIP_TMS5220, {{"vm61004.bin", 0x45EC7DCD}}},
    {"TI VM61005", TB_CHIP_TMS5220, {{"vm61005.bin", 0x09EFC37F}}},
    {"TI VM71003A", TB_CHIP_TMS5220, {{"vm71003a.bin", 0xD1D5A1DC}}},
    {"Vowel Power", TB_CHIP_TMS5100, {{"cd2302.vsm", 0xC9B82E72}}},
    {"Super Stumpers 4-6", TB_CHIP_TMS5100, {{"cd2305n.vsm", 0x98B1F65A}}},
    {"Super Stumpers 7-8", TB_CHIP_TMS5100, {{"cd2307a.vsm", 0xC0467604}}},
    {"Basic Builders", TB_CHIP_TMS5100, {{"cd2308.vsm", 0x7784F917}}},
    {"Mighty Verbs", TB_CHIP_TMS5100, {{"cd2309b.vsm", 0x53E3323F}}},
    {"Homonym Heroes", TB_CHIP_TMS5100, {{"cd2310.vsm", 0x91745409}}},
    {"Vowel Ventures", TB_CHIP_TMS5100, {{"cd2347c.vsm", 0x2F2E5376}}},
    {"Noun Endings", TB_CHIP_TMS5100, {{"cd2348.vsm", 0x5CE12B32}}},
    {"Magnificent Modifiers", TB_CHIP_TMS5100, {{"cd2349a.vsm", 0x4664A82E}}},
    {"E.T. Fantasy", TB_CHIP_TMS5100, {{"cd2360nl.vsm", 0xA8446791}}},
    {"Les Mots de Base", TB_CHIP_CD2801, {{"cd2353.vsm", 0xD29BD1FE}}},
    {"Les Mots Difficiles", TB_CHIP_CD2801, {{"cd62177a.vsm", 0x2848C133}}},
    {"Les Magasins de la Rue", TB_CHIP_CD2801, {{"cd62048.vsm", 0x543AB068}}},
};

static guint32
crc_of(GBytes *bytes)
{
    return tb_crc32(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

const TbKnownSet *
tb_known_set_of_chip(GBytes *chip, guint *number)
{
    if (g_bytes_get_size(chip) > TB_TMS6100_BYTES)
        return NULL;

    g_autoptr(GBytes) reversed = tb_bytes_reverse_bits(chip);
    guint32 crc = crc_of(chip);
    guint32 reversed_crc = crc_of(reversed);

    for (const TbKnownSet *set = known_sets; set < known_sets + G_N_ELEMENTS(known_sets); set++) {
        for (guint i = 0; i < tb_known_set_count_chips(set); i++) {
            if (set->roms[i].crc == crc || set->roms[i].crc == reversed_crc) {
                *number = i;
                return set;
            }
        }
    }
    return NULL;
}

static const TbKnownSet *
find_chip_in_place(GBytes *image, guint place)
{
    gsize offset = MIN((gsize)place * TB_TMS6100_BYTES, g_bytes_get_size(image));
    gsize n_bytes = MIN(TB_TMS6100_BYTES, g_bytes_get_size(image) - offset);
    g_autoptr(GBytes) chip = g_bytes_new_from_bytes(image, offset, n_bytes);
    guint number = 0;
    const TbKnownSet *set = tb_known_set_of_chip(chip, &number);

    return number == place ? set : NULL;
}

const TbKnownSet *
tb_known_set_of_image(GBytes *image)
{
    const TbKnownSet *set = find_chip_in_place(image, 0);

    if (set != NULL && tb_known_set_count_chips(set) > 1 && find_chip_in_place(image, 1) != set)
        return NULL;
    return set;
}
