#include "core/audio/sound-file.h"
#include "core/formats/save.h"
#include "tests/rom/images.h"

static void
save_words(const char *target, guint n_words)
{
    g_autoptr(TbVocabulary) words = tb_test_words(target, n_words);
    g_autofree char *path = tb_test_scratch_path("words.talkbench");

    g_assert_true(tb_save(words, path, &(TbWriteOptions){0}, NULL));
}

static GBytes *
read_scratch(const char *name)
{
    g_autofree char *path = tb_test_scratch_path(name);

    return tb_test_read(path);
}

static void
assert_exits(TbTestRun *run, int status, const char *message)
{
    tb_assert_contains(run->messages, message);
    g_assert_cmpint(run->status, ==, status);
    tb_test_run_free(run);
}

static void
test_build_and_verify(void)
{
    save_words("vsm", 10);
    assert_exits(TB_CLI("build", "words.talkbench", "--target", "vsm", "-o", "a.vsm"), 0, "a.vsm");

    g_autoptr(TbTestRun) list = TB_CLI("list", "a.vsm", "--csv");
    g_autoptr(TbTestRun) verify = TB_CLI("verify", "a.vsm");
    tb_assert_contains(list->output, "10,WAJ,lpc,0x");
    tb_assert_contains(verify->output, "10 entries speak");
    g_assert_cmpint(verify->status, ==, 0);

    g_autoptr(GBytes) image = read_scratch("a.vsm");
    g_autoptr(GBytes) damaged = tb_test_flip_bits(image, 100, 0x10);
    g_free(tb_test_write("damaged.vsm", damaged));
    assert_exits(TB_CLI("verify", "damaged.vsm"), 1, "failed");
    assert_exits(TB_CLI("verify", "words.talkbench"), 1, "words.talkbench");
    assert_exits(TB_CLI("verify", "a.vsm", "damaged.vsm"), 1, "one set");
}

static void
test_split_and_bit_order(void)
{
    save_words("ti99", 3);
    assert_exits(TB_CLI("build", "words.talkbench", "--target", "ti99", "--split", "--bit-order",
                        "msb", "-o", "chip.bin"),
                 0, "chip-0.bin, chip-1.bin");

    g_autoptr(GBytes) first = read_scratch("chip-0.bin");
    g_assert_cmpuint(g_bytes_get_size(first), ==, 0x4000);
    g_assert_cmphex(*(const guint8 *)g_bytes_get_data(first, NULL), ==, 0xAA);
    assert_exits(TB_CLI("verify", "chip-0.bin", "chip-1.bin"), 0, "");
    assert_exits(TB_CLI("verify", "chip-1.bin"), 0, "chip-0.bin");
}

static void
test_too_large(void)
{
    g_autofree char *path = tb_test_scratch_path("a.vsm");

    save_words("vsm", 255);
    assert_exits(TB_CLI("build", "words.talkbench", "--target", "vsm", "-o", "a.vsm"), 1,
                 "bytes too large");
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

static void
save_sound(const char *name, double seconds)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 120, seconds);
    g_autoptr(GBytes) wav = tb_sound_file_encode(vowel, TB_SOUND_WAV16, NULL);

    g_free(tb_test_write(name, wav));
}

static void
test_sound_takes_the_targets_chip(void)
{
    save_sound("AH.wav", 0.2);

    g_autoptr(TbTestRun) build =
        TB_CLI("build", "AH.wav", "--target", "ti99", "--effort", "fast", "-o", "a.bin");
    g_autoptr(TbTestRun) list = TB_CLI("list", "a.bin", "--long");
    g_assert_null(strstr(build->messages, "Converted"));
    tb_assert_contains(list->output, "tms5200");
}

static void
test_fit(void)
{
    g_autoptr(GBytes) silence = g_bytes_new_take(g_malloc0(16265), 16265);

    g_free(tb_test_write("filler.lpc", silence));
    save_sound("AH.wav", 2);
    assert_exits(
        TB_CLI("convert", "filler.lpc", "AH.wav", "--chip", "tms5220", "-o", "a.talkbench"), 0, "");
    assert_exits(TB_CLI("build", "a.talkbench", "--target", "vsm", "-o", "a.vsm"), 1, "too large");
    assert_exits(TB_CLI("build", "a.talkbench", "--target", "vsm", "--fit", "-o", "a.vsm"), 0, "");
    assert_exits(TB_CLI("verify", "a.vsm"), 0, "");
}

static void
test_fit_names_an_overlong_word(void)
{
    save_sound("AH.wav", 3);
    assert_exits(TB_CLI("encode", "AH.wav", "--codec", "cvsd", "-o", "long.talkbench"), 0, "");
    assert_exits(
        TB_CLI("build", "long.talkbench", "AH.wav", "--target", "pcjr", "--fit", "-o", "a.rom"), 1,
        "at most");
}

static void
test_usage(void)
{
    assert_exits(TB_CLI("build", "builtin", "-o", "a"), 2, "speak-and-spell");
    assert_exits(TB_CLI("build", "builtin", "--target", "zx81", "-o", "a"), 2, "--target");
    assert_exits(TB_CLI("build", "builtin", "--target", "vsm", "--bit-order", "up", "-o", "a"), 2,
                 "lsb|msb");
    assert_exits(TB_CLI("verify"), 2, "image");
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/rom/commands/build-and-verify", test_build_and_verify);
    g_test_add_func("/rom/commands/split-and-bit-order", test_split_and_bit_order);
    g_test_add_func("/rom/commands/too-large", test_too_large);
    g_test_add_func("/rom/commands/sound-takes-the-targets-chip",
                    test_sound_takes_the_targets_chip);
    g_test_add_func("/rom/commands/fit", test_fit);
    g_test_add_func("/rom/commands/fit-overlong-word", test_fit_names_an_overlong_word);
    g_test_add_func("/rom/commands/usage", test_usage);
    return g_test_run();
}
