#include "core/base/error.h"
#include "core/formats/open.h"
#include "core/lpc/edit/convert.h"
#include "core/rom/scan/address.h"
#include "core/rom/scan/likeness.h"
#include "tests/rom/scan/trial.h"
#include "tests/support/support.h"

#define IMAGE_BYTES 16384
#define N_SPOKEN_WORDS 49 /* at the start of the built-in vocabulary, before any affix */
#define SEED 1

static TbVocabulary *
open_spoken_words(void)
{
    TbVocabulary *words = tb_open((const char *const[]){TB_BUILTIN_NAME, NULL}, NULL, NULL);

    g_ptr_array_set_size(words->entries, N_SPOKEN_WORDS);
    return words;
}

static void
assert_good(TbScanScore score)
{
    g_assert_cmpfloat(tb_scan_trial_found_share(score), >=, 0.95);
    g_assert_cmpfloat(tb_scan_trial_false_share(score), <, 0.05);
}

static void
test_guess_stream(void)
{
    static const struct {
        const char *hex;
        TbChipId chip;
        TbBitOrder bit_order;
        gboolean is_sure;
    } cases[] = {
        {"A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0 03", TB_CHIP_TMS5220, TB_BIT_ORDER_LSB_FIRST, TRUE},
        {"A5 14 13 E1 EE 89 73 35 A0 98 08 78", TB_CHIP_TMS5100, TB_BIT_ORDER_LSB_FIRST, TRUE},
        {"A5 14 64 43 BB C8 E7 4B 00 A3 22 03 C0", TB_CHIP_TMS5220, TB_BIT_ORDER_MSB_FIRST, TRUE},
        {"A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0", TB_CHIP_TMS5220, TB_BIT_ORDER_LSB_FIRST, TRUE},
        {"0F", TB_CHIP_TMS5220, TB_BIT_ORDER_LSB_FIRST, FALSE},
        {"", TB_CHIP_TMS5220, TB_BIT_ORDER_LSB_FIRST, FALSE},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GBytes) data = tb_test_hex(cases[i].hex);
        TbStreamGuess guess = tb_guess_stream(data, NULL, TB_BIT_ORDER_DETECT);

        g_assert_cmpint(guess.chip, ==, cases[i].chip);
        g_assert_cmpint(guess.bit_order, ==, cases[i].bit_order);
        g_assert_cmpint(guess.is_sure, ==, cases[i].is_sure);
    }
}

static void
test_real_dumps(void)
{
    for (const TbScanDump *dump = tb_scan_trial_dumps; dump->name != NULL; dump++) {
        g_autoptr(TbVocabulary) rom = tb_scan_trial_open_dump(dump);
        if (rom == NULL)
            return;

        g_autoptr(TbVocabulary) blanked = tb_scan_trial_blank_index(rom);
        TbScanScore with_index = {0};
        TbScanScore without_index = {0};
        tb_scan_trial_score(rom, &with_index);
        tb_scan_trial_score(blanked, &without_index);
        assert_good(with_index);
        assert_good(without_index);

        for (guint i = 0; i < tb_vocabulary_count(rom); i++) {
            const TbEntry *entry = tb_vocabulary_get(rom, i);
            TbStreamGuess guess = tb_guess_stream(entry->data, NULL, TB_BIT_ORDER_DETECT);

            g_assert_cmpint(tb_chip_get(guess.chip)->family, ==,
                            tb_chip_get(entry->coding.lpc.chip)->family);
            g_assert_cmpint(guess.bit_order, ==, TB_BIT_ORDER_LSB_FIRST);
        }
    }
}

static void
test_planted(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(TbVocabulary) words = open_spoken_words();
    TbScanScore score = {0};

    for (guint i = 0; i < 20; i++) {
        g_autoptr(GBytes) background =
            (i % 2 ? tb_scan_trial_noise : tb_scan_trial_code)(IMAGE_BYTES, random);
        g_autoptr(TbVocabulary) truth = tb_scan_trial_plant(background, words, 10, random);

        tb_scan_trial_score(truth, &score);
    }
    assert_good(score);
}

static void
assert_no_speech(GBytes *taken)
{
    g_autoptr(GBytes) image = taken;
    g_autoptr(GError) error = NULL;

    g_assert_null(tb_scan_read(image, &(TbScanOptions){0}, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_UNRECOGNISED);
}

static void
test_nothing_in_other_data(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    guint8 ramp[1024];

    for (guint i = 0; i < 4; i++) {
        assert_no_speech(tb_scan_trial_noise(4 * IMAGE_BYTES, random));
        assert_no_speech(tb_scan_trial_code(4 * IMAGE_BYTES, random));
    }
    for (guint i = 0; i < sizeof ramp; i++)
        ramp[i] = (guint8)(i / 4);
    assert_no_speech(g_bytes_new(ramp, sizeof ramp));
    assert_no_speech(g_bytes_new_take(g_malloc0(IMAGE_BYTES), IMAGE_BYTES));
    assert_no_speech(tb_test_hex("0F"));
    assert_no_speech(tb_test_hex(""));
}

/* For a 51xx, high bit first, with a table of big-endian pointers for a load address of 0xC123. */
static void
test_foreign_image(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(TbVocabulary) words = open_spoken_words();
    g_autoptr(GBytes) noise = tb_scan_trial_noise(IMAGE_BYTES / 2, random);

    for (guint i = 0; i < N_SPOKEN_WORDS; i++) {
        TbEntry *entry = tb_vocabulary_get(words, i);
        g_autoptr(GBytes) data =
            tb_lpc_make_playable(entry->coding.lpc, entry->data, TB_CHIP_TMS5100);

        entry->coding.lpc.chip = TB_CHIP_TMS5100;
        tb_entry_set_data(entry, &entry->coding, data);
    }

    g_autoptr(TbVocabulary) truth = tb_scan_trial_plant(noise, words, 8, random);
    g_autoptr(GByteArray) bytes = g_bytes_unref_to_array(tb_bytes_reverse_bits(truth->image));
    for (guint i = 0; i < tb_vocabulary_count(truth); i++) {
        guint16 pointer = GUINT16_TO_BE(0xC123 + tb_vocabulary_get(truth, i)->address);

        g_byte_array_append(bytes, (const guint8 *)&pointer, sizeof pointer);
    }

    g_autoptr(GBytes) image = g_bytes_new(bytes->data, bytes->len);
    g_autoptr(TbScan) scan = tb_scan(image, &(TbScanOptions){0}, NULL, NULL);
    g_assert_cmpint(scan->bit_order, ==, TB_BIT_ORDER_MSB_FIRST);
    g_assert_cmpint(tb_chip_get(scan->chip)->family, ==, TB_FAMILY_51XX);
    g_assert_cmpuint(tb_vocabulary_count(scan->vocabulary), ==, 8);
    for (guint i = 0; i < 8; i++) {
        g_assert_true(scan->candidates[i].has_pointer);
        g_assert_true(g_bytes_equal(tb_vocabulary_get(scan->vocabulary, i)->data,
                                    tb_vocabulary_get(truth, i)->data));
    }
}

/* Frames of 50, 11, 11, 29, 11, 4, 4 and 50 bits: the fourth starts at byte 9, and the last at 15.
 */
static void
test_cut_points(void)
{
    const TbFrame voiced = {.energy = 9, .pitch = 40, .k = {20, 12, 8, 8, 7, 7, 7, 4, 4, 3}};
    const TbFrame repeat = {.energy = 8, .repeat = TRUE, .pitch = 40};
    const TbFrame hiss = {.energy = 5, .k = {25, 20, 8, 8}};
    const TbFrame more_hiss = {.energy = 5, .repeat = TRUE};
    const TbFrame frames[] = {
        voiced, repeat, repeat, hiss, more_hiss, {0}, {0}, voiced, {.energy = TB_ENERGY_STOP}};
    TbLpcFormat format = {TB_CHIP_TMS5220};
    g_autoptr(GBytes) image = tb_stream_pack(format, frames, G_N_ELEMENTS(frames));
    g_autoptr(TbVocabulary) rom = tb_vocabulary_new("");

    tb_vocabulary_set_image(rom, image, NULL, 100);

    g_autoptr(TbEntry) word = tb_entry_new_at_address(rom, format, 100, NULL, NULL);
    g_autoptr(GArray) cuts = tb_entry_list_cuts(word);
    const gint64 addresses[] = {100, -1, -1, 109, -1, 114, -1, 115};
    g_assert_cmpuint(cuts->len, ==, G_N_ELEMENTS(addresses));
    for (guint i = 0; i < cuts->len; i++)
        g_assert_cmpint(g_array_index(cuts, TbCut, i).address, ==, addresses[i]);

    g_autoptr(TbEntry) tail = tb_entry_new_piece(word, (TbFrameRange){3, G_MAXUINT}, "");
    g_autoptr(TbEntry) from_rom = tb_entry_new_at_address(rom, format, tail->address, NULL, NULL);
    g_assert_true(g_bytes_equal(tail->data, from_rom->data));

    g_autoptr(TbEntry) middle = tb_entry_new_piece(word, (TbFrameRange){1, 3}, "");
    g_autoptr(GArray) kept = tb_stream_parse(format, middle->data);
    g_assert_cmpint(middle->address, ==, TB_NO_ADDRESS);
    g_assert_cmpuint(kept->len, ==, 3);
    g_assert_cmpmem(tb_frames_at(kept, 0)->k, TB_LPC_ORDER, voiced.k, TB_LPC_ORDER);
}

/* Five phrases in 16 KiB with no index. */
static void
test_scan_command(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(TbVocabulary) words = open_spoken_words();
    g_autoptr(GBytes) noise = tb_scan_trial_noise(IMAGE_BYTES, random);
    g_autoptr(GBytes) blank = g_bytes_new_take(g_malloc0(IMAGE_BYTES), IMAGE_BYTES);
    g_autoptr(TbVocabulary) truth = tb_scan_trial_plant(blank, words, 5, random);
    g_autofree char *address = tb_address_format(tb_vocabulary_get(truth, 2)->address);

    g_free(tb_test_write("hidden.bin", truth->image));
    g_free(tb_test_write("noise.bin", noise));

    g_autoptr(TbTestRun) map = TB_CLI("scan", "hidden.bin", "--format", "word-map", "-o", "m.csv");
    g_autoptr(TbTestRun) mapped = TB_CLI("scan", "hidden.bin", "--map", "m.csv", "--csv");
    g_autoptr(TbTestRun) ranked = TB_CLI("scan", "hidden.bin", "--csv");
    g_assert_cmpint(map->status, ==, 0);
    for (guint i = 0; i < 5; i++) {
        g_autofree char *start = tb_address_format(tb_vocabulary_get(truth, i)->address);

        tb_assert_contains(ranked->output, start);
        tb_assert_contains(mapped->output, start);
    }

    g_autoptr(TbTestRun) at = TB_CLI("scan", "hidden.bin", "--at", address, "-o", "word.lpc");
    g_autofree char *path = tb_test_scratch_path("word.lpc");
    g_autoptr(GBytes) written = tb_test_read(path);
    g_assert_cmpint(at->status, ==, 0);
    g_assert_true(g_bytes_equal(written, tb_vocabulary_get(truth, 2)->data));

    g_autoptr(TbTestRun) nothing = TB_CLI("scan", "noise.bin");
    g_autoptr(TbTestRun) outside = TB_CLI("scan", "noise.bin", "--at", "0x4000");
    g_assert_cmpint(nothing->status, ==, 1);
    g_assert_cmpstr(nothing->output, ==, "");
    tb_assert_contains(outside->messages, "outside");
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/scan/guess-stream", test_guess_stream);
    g_test_add_func("/scan/real-dumps", test_real_dumps);
    g_test_add_func("/scan/planted", test_planted);
    g_test_add_func("/scan/nothing-in-other-data", test_nothing_in_other_data);
    g_test_add_func("/scan/foreign-image", test_foreign_image);
    g_test_add_func("/scan/cut-points", test_cut_points);
    g_test_add_func("/scan/command", test_scan_command);
    return g_test_run();
}
