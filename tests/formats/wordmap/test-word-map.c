#include "core/formats/save.h"
#include "core/formats/wordmap/sentence-file.h"
#include "core/formats/wordmap/word-map.h"
#include "core/rom/scan/address.h"
#include "tests/support/support.h"

#define STREAM_B "A5 14 13 E1 EE 89 73 35 A0 98 08 78"
#define BASE 0x1950

/* "you" at 0x1950, and "-ing" at 0x195C. */
static TbVocabulary *
new_rom(void)
{
    g_autoptr(GBytes) image = tb_test_hex(STREAM_B " " STREAM_B);
    TbVocabulary *rom = tb_vocabulary_new("");
    TbLpcFormat format = {TB_CHIP_TMS5100};

    tb_vocabulary_set_image(rom, image, NULL, BASE);
    tb_vocabulary_append(rom, tb_entry_new_at_address(rom, format, BASE, "you", NULL));
    tb_vocabulary_append(rom, tb_entry_new_at_address(rom, format, BASE + 12, "-ing", NULL));
    return rom;
}

static char *
take_text(GBytes *taken)
{
    g_autoptr(GBytes) bytes = taken;

    g_assert_nonnull(bytes);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static void
test_out_and_in(void)
{
    g_autoptr(TbVocabulary) rom = new_rom();
    g_autofree char *written =
        take_text(tb_save_bytes(rom, NULL, &(TbWriteOptions){.format = "word-map"}, NULL));
    const char *const maps[] = {written, "Word;Address\nyou;6480\n-ing;6492\n",
                                "addr,name\n1950,you\n195c,-ing\n", "1950 you\n\n195c\t-ing\n"};

    tb_assert_contains(written, "\n2,'-ing,tms5100,0x195C,12,5,\n");
    for (guint i = 0; i < G_N_ELEMENTS(maps); i++) {
        g_autoptr(TbVocabulary) words = tb_word_map_read(maps[i], rom, TB_CHIP_TMS5100, NULL);

        g_assert_cmpuint(tb_vocabulary_count(words), ==, 2);
        g_assert_cmpstr(tb_vocabulary_get(words, 1)->name, ==, "-ing");
        g_assert_cmpint(tb_vocabulary_get(words, 1)->address, ==, BASE + 12);
        g_assert_cmpuint(tb_vocabulary_get(words, 1)->n_frames, ==, 5);
    }
}

static void
test_bad_addresses(void)
{
    static const char *const cases[][2] = {
        {"name,address\na,0x1950\nb,0x10\n", "Line 3: Address 0x0010 lies outside"},
        {"1950 a\nhere b\n", "Line 2: “here” is not an address"},
    };
    g_autoptr(TbVocabulary) rom = new_rom();

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(tb_word_map_read(cases[i][0], rom, TB_CHIP_TMS5100, &error));
        tb_assert_contains(error->message, cases[i][1]);
    }
}

static GBytes *
export_sentence(const TbVocabulary *rom, const char *format, GError **error)
{
    g_autoptr(TbLexicon) lexicon = tb_lexicon_new(rom);
    g_autoptr(TbSentence) sentence = tb_sentence_parse(lexicon, "you -ing");

    return tb_sentence_save_bytes(sentence, NULL, &(TbWriteOptions){.format = format}, error);
}

static void
test_sinclair(void)
{
    g_autoptr(TbVocabulary) rom = new_rom();
    g_autofree char *table = take_text(export_sentence(rom, "nibbles", NULL));
    g_autofree char *basic = take_text(export_sentence(rom, "sinclair", NULL));
    g_autoptr(GError) error = NULL;

    tb_assert_contains(table, "\nyou,6480,26624,0,5,9,1,0\n'-ing,6492,26629,12,5,9,1,0\n");
    tb_assert_contains(basic, "130 REM -ING AT 6492\n135 POKE 26629,12\n140 POKE 26630,5\n");
    tb_assert_contains(basic, "RAND USR 16514\n165 FOR W=26624 TO 26629 STEP 5\n170 POKE 16542,");

    tb_vocabulary_get(rom, 1)->address = TB_NO_ADDRESS;
    g_assert_null(export_sentence(rom, "sinclair", &error));
    tb_assert_contains(error->message, "“-ing” has no address");
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/word-map/out-and-in", test_out_and_in);
    g_test_add_func("/word-map/bad-addresses", test_bad_addresses);
    g_test_add_func("/word-map/sinclair", test_sinclair);
    return g_test_run();
}
