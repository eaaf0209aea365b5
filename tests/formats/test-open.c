#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/formats/zip.h"
#include "core/rom/rom.h"
#include "core/vocabulary/speech.h"
#include "tests/formats/streams.h"
#include "tests/rom/images.h"

#include <glib/gstdio.h>

static GHashTable *
choose(const char *key, const char *text)
{
    GHashTable *settings = g_hash_table_new(g_str_hash, g_str_equal);

    g_hash_table_insert(settings, (char *)key, (char *)text);
    return settings;
}

static void
test_guesses(void)
{
    static const struct {
        const char *file;
        const char *chip;
        TbBitOrder bit_order;
        const char *read_chip;
        const char *read_bytes;
        const char *remark; /* NULL for none at all */
    } cases[] = {
        {TB_STREAM_TMS5220, NULL, 0, "tms5220", TB_STREAM_TMS5220, NULL},
        {TB_STREAM_TMS5220, "tms5200", 0, "tms5200", TB_STREAM_TMS5220, NULL},
        {TB_STREAM_TMS5100, NULL, 0, "tms5100", TB_STREAM_TMS5100, "chip is a guess"},
        {TB_STREAM_TMS5100, "tms5220", 0, "tms5220", TB_STREAM_TMS5100, "that of a tms5100"},
        {TB_STREAM_TMS5100, "tms5110a", 0, "tms5110a", TB_STREAM_TMS5100, NULL},
        {TB_STREAM_REVERSED, NULL, 0, "tms5220", TB_STREAM_TMS5220, "order is a guess"},
        {TB_STREAM_REVERSED, "tms5220", 0, "tms5220", TB_STREAM_REVERSED, "look reversed"},
        {TB_STREAM_REVERSED, NULL, TB_BIT_ORDER_MSB_FIRST, "tms5220", TB_STREAM_TMS5220, NULL},
        {TB_STREAM_CUT, NULL, 0, "tms5220", TB_STREAM_CUT, "no stop frame"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases) * 2; i++) {
        gsize row = i / 2;
        g_autoptr(GHashTable) settings = cases[row].chip ? choose("chip", cases[row].chip) : NULL;
        TbReadOptions options = {.settings = settings, .bit_order = cases[row].bit_order};

        /* As bytes and as text, under the same name. */
        (i % 2 == 0 ? tb_test_put_hex : tb_test_put_text)("word.lpc", cases[row].file);

        g_autoptr(TbVocabulary) vocabulary = tb_test_open("word.lpc", &options);
        g_autofree char *remarks = tb_test_join_remarks(vocabulary->remarks);
        const TbEntry *entry = tb_vocabulary_get(vocabulary, 0);
        g_assert_cmpstr(entry->name, ==, "word");
        g_assert_cmpstr(tb_coding_name(&entry->coding), ==, cases[row].read_chip);
        tb_test_assert_hex(entry->data, cases[row].read_bytes);
        if (cases[row].remark != NULL)
            tb_assert_contains(remarks, cases[row].remark);
        else
            g_assert_cmpstr(remarks, ==, "");
    }
}

static void
test_well_formed_stays(void)
{
    for (guint i = 0; i < 200; i++) {
        g_autoptr(GBytes) data = tb_test_random_stream((TbLpcFormat){TB_CHIP_TMS5220}, i % 20);
        g_autoptr(TbVocabulary) vocabulary = tb_open_bytes("x.lpc", data, NULL, NULL);
        const TbEntry *entry = tb_vocabulary_get(vocabulary, 0);

        g_assert_cmpint(entry->coding.lpc.chip, ==, TB_CHIP_TMS5220);
        g_assert_true(g_bytes_equal(entry->data, data));
    }
}

static void
test_arbitrary_bytes(void)
{
    g_autoptr(GBytes) noise = tb_test_noise(4096, 1);
    g_autoptr(GHashTable) chip = choose("chip", "tms5100");
    g_autoptr(GHashTable) speed = choose("speed", "5");

    g_free(tb_test_write("noise.bin", noise));
    g_free(tb_test_write("noise.lpc", noise));
    tb_test_refuse("noise.bin", TB_ERROR_UNRECOGNISED, "No speech");

    g_autoptr(TbVocabulary) by_suffix = tb_test_open("noise.lpc", NULL);
    g_autoptr(TbVocabulary) by_format = tb_test_open("noise.bin", &(TbReadOptions){"lpc"});
    g_autoptr(TbVocabulary) by_chip = tb_test_open("noise.bin", &(TbReadOptions){.settings = chip});
    g_autoptr(TbVocabulary) cvsd = tb_test_open("noise.bin", &(TbReadOptions){.settings = speed});
    tb_test_assert_same_speech(by_suffix, by_format);
    g_assert_true(g_bytes_equal(tb_vocabulary_get(by_chip, 0)->data, noise));
    g_assert_cmpint(tb_vocabulary_get(cvsd, 0)->coding.codec, ==, TB_CODEC_CVSD);
    g_assert_cmpint(tb_vocabulary_get(cvsd, 0)->coding.cvsd.speed, ==, 5);
}

static void
test_content_over_name(void)
{
    g_autoptr(TbVocabulary) words = tb_test_words("vsm", 10);
    g_autoptr(GBytes) image = tb_test_build_image("vsm", words);
    g_autoptr(GBytes) blank = g_bytes_new_take(g_malloc0(16384), 16384);

    g_free(tb_test_write("rom.lpc", image));
    g_autoptr(TbVocabulary) read = tb_test_open("rom.lpc", NULL);
    tb_test_assert_same_words(words, read);

    g_free(tb_test_write("blank.bin", blank));
    tb_test_refuse("blank.bin", TB_ERROR_UNRECOGNISED, "No speech");
}

static void
test_unnamed_cvsd(void)
{
    g_autoptr(TbVocabulary) builtin =
        tb_open((const char *const[]){TB_BUILTIN_NAME, NULL}, NULL, NULL);
    g_autoptr(TbAudio) sound = tb_entry_render(tb_vocabulary_get(builtin, 1), TB_LPC_DIGITAL);
    TbCoding coding = tb_coding_default();

    coding.codec = TB_CODEC_CVSD;
    coding.effort = TB_EFFORT_FAST;

    g_autoptr(TbEntry) clip = tb_entry_new_from_audio("clip", sound, &coding, NULL, NULL);
    g_autoptr(GBytes) reversed = tb_bytes_reverse_bits(clip->data);
    GBytes *const files[] = {clip->data, reversed};
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(TbVocabulary) read = tb_open_bytes("clip.dat", files[i], NULL, NULL);
        g_autofree char *remarks = tb_test_join_remarks(read->remarks);

        tb_assert_contains(remarks, "codec is a guess");
        g_assert_cmpint(tb_vocabulary_get(read, 0)->coding.codec, ==, TB_CODEC_CVSD);
        g_assert_true(g_bytes_equal(tb_vocabulary_get(read, 0)->data, clip->data));
    }
}

static void
test_refusals(void)
{
    g_autofree char *huge = tb_test_scratch_path("huge.bin");

    tb_test_put_text("empty.lpc", "");
    tb_test_refuse("empty.lpc", TB_ERROR_INVALID, "empty");
    tb_test_put_text("letter.lpc", "Dear Sir, the speech is in the other file.\n");
    tb_test_refuse("letter.lpc", TB_ERROR_UNRECOGNISED, "No speech");
    tb_test_put_hex("cut.wav", "52 49 46 46 00 10 00 00 57 41 56 45 66");
    tb_test_refuse("cut.wav", TB_ERROR_UNRECOGNISED, "sound file");
    tb_test_put_text("huge.bin", "");
    g_assert_no_errno(truncate(huge, TB_MAX_STREAM_BYTES + 1));
    tb_test_refuse("huge.bin", TB_ERROR_OVER_LIMIT, "limit");
}

static void
test_folder(void)
{
    static const char *const names[] = {"Take", "take 2", "take 10"};
    g_autoptr(TbAudio) vowel = tb_test_vowel(16000, 120, 0.1);
    TbCoding coding = tb_coding_default();

    tb_test_put_text("notes.txt", "not sound");
    tb_test_refuse(".", TB_ERROR_NOT_FOUND, "no sound files");
    tb_test_put_sound("take 10.wav", vowel);
    tb_test_put_sound("take 2.WAV", vowel);
    tb_test_put_sound("Take.wav", vowel);
    tb_test_put_text("._take 2.wav", "left by another system");

    coding.lpc.chip = TB_CHIP_TMS5100;
    g_autoptr(TbVocabulary) words = tb_test_open(".", &(TbReadOptions){.sound_coding = &coding});
    g_assert_cmpuint(tb_vocabulary_count(words), ==, G_N_ELEMENTS(names));
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        const TbEntry *entry = tb_vocabulary_get(words, i);

        g_assert_cmpstr(entry->name, ==, names[i]);
        g_assert_cmpint(entry->coding.lpc.chip, ==, TB_CHIP_TMS5100);
        g_assert_cmpuint(entry->source->n_samples, ==, vowel->n_samples);
        g_assert_true(g_file_test(entry->source_file, G_FILE_TEST_IS_REGULAR));
    }
}

static void
test_zipped_rom(void)
{
    g_autoptr(TbVocabulary) words = tb_test_random_vocabulary(TB_CHIP_TMS5220, 10);
    g_autoptr(TbImage) image =
        tb_rom_build(tb_rom_find_layout("vsm"), words, &(TbBuildOptions){NULL}, NULL);
    g_autoptr(GBytes) program = tb_test_noise(2048, 2);
    g_autoptr(GArray) members = tb_zip_members_new();

    tb_zip_members_add(members, "cpu.bin", program, FALSE);
    tb_zip_members_add(members, "../../speech.vsm", image->bytes, FALSE);

    g_autoptr(GBytes) zip = tb_zip_write(members, NULL);
    g_free(tb_test_write("set.zip", zip));
    g_autoptr(TbVocabulary) read = tb_test_open("set.zip", NULL);
    g_assert_cmpuint(tb_vocabulary_count(read), ==, 10);
    g_assert_cmpuint(tb_vocabulary_get(read, 9)->n_frames, ==,
                     tb_vocabulary_get(words, 9)->n_frames);

    g_autoptr(GBytes) half = g_bytes_new_from_bytes(zip, 0, g_bytes_get_size(zip) / 2);
    g_free(tb_test_write("half.zip", half));
    tb_test_refuse("half.zip", TB_ERROR_INVALID, "damaged");
}

static void
test_unknown_layout(void)
{
    g_autoptr(TbVocabulary) builtin =
        tb_open((const char *const[]){TB_BUILTIN_NAME, NULL}, NULL, NULL);
    g_autoptr(GByteArray) image = g_bytes_unref_to_array(tb_test_noise(3000, 3));

    for (guint i = 0; i < 5; i++) {
        const TbEntry *entry = tb_vocabulary_get(builtin, i);

        g_byte_array_append(image, g_bytes_get_data(entry->data, NULL), entry->n_bytes);
    }

    g_autoptr(GBytes) bytes = g_bytes_new(image->data, image->len);
    g_free(tb_test_write("unknown.bin", bytes));
    g_autoptr(TbVocabulary) found = tb_test_open("unknown.bin", NULL);
    g_assert_cmpuint(tb_vocabulary_count(found), >=, 4);
    g_assert_cmpuint(found->remarks->len, >, 0);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/open/guesses", test_guesses);
    g_test_add_func("/open/well-formed-stays", test_well_formed_stays);
    g_test_add_func("/open/arbitrary-bytes", test_arbitrary_bytes);
    g_test_add_func("/open/content-over-name", test_content_over_name);
    g_test_add_func("/open/unnamed-cvsd", test_unnamed_cvsd);
    g_test_add_func("/open/refusals", test_refusals);
    g_test_add_func("/open/folder", test_folder);
    g_test_add_func("/open/zipped-rom", test_zipped_rom);
    g_test_add_func("/open/unknown-layout", test_unknown_layout);
    return g_test_run();
}
