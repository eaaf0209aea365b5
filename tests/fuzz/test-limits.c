/* Small files that would cost a lot, given to the command line. */
#include "core/base/limits.h"
#include "core/formats/length.h"
#include "core/rom/ti/layouts.h"
#include "tests/formats/streams.h"

#include <unistd.h>

#define SILENT_BYTES_PER_MINUTE 1200

static void
assert_refused(TbTestRun *run, const char *part)
{
    g_assert_cmpint(run->status, ==, 1);
    tb_assert_contains(run->messages, part);
    tb_test_run_free(run);
}

static void
put_repeated(const char *name, const char *head, const char *part, guint n_times)
{
    g_autoptr(GString) text = g_string_new(head);

    for (guint i = 0; i < n_times; i++)
        g_string_append(text, part);
    tb_test_put_text(name, text->str);
}

static GBytes *
make_silence(gsize minutes)
{
    gsize n_bytes = minutes * SILENT_BYTES_PER_MINUTE;
    guint8 *bytes = g_malloc0(n_bytes);

    bytes[n_bytes - 1] = G_MAXUINT8;
    return g_bytes_new_take(bytes, n_bytes);
}

static void
test_long_silence(void)
{
    g_autoptr(GBytes) hour = make_silence(60);
    g_autoptr(GBytes) longer = make_silence(61);

    g_free(tb_test_write("hour.lpc", hour));
    g_free(tb_test_write("longer.lpc", longer));
    tb_vocabulary_unref(tb_test_open("hour.lpc", NULL));
    assert_refused(TB_CLI("plot", "longer.lpc", "--index", "1", "-o", "a.png"), "3600 seconds");
}

static void
test_many_hours(void)
{
    g_autoptr(GBytes) hour = make_silence(60);
    g_autoptr(TbVocabulary) words = tb_vocabulary_new("Hours");
    g_autoptr(GError) error = NULL;

    for (guint i = 0; i <= TB_MAX_VOCABULARY_HOURS; i++)
        tb_vocabulary_append(words, tb_entry_new_lpc("hour", TB_CHIP_TMS5220, hour));
    g_assert_null(tb_save_bytes(words, "hours.talkbench", NULL, &error));
    tb_assert_contains(error->message, "48 hours");

    g_autofree char *zeros = g_strnfill(2 * g_bytes_get_size(hour), '0');
    g_autofree char *head = g_strdup_printf("name,alias,data\nhour,,%s\n", zeros);
    put_repeated("aliases.csv", head, "again,1\n", TB_MAX_VOCABULARY_HOURS);
    assert_refused(TB_CLI("list", "aliases.csv"), "48 hours");

    g_autoptr(GBytes) image = make_silence(10);
    g_free(tb_test_write("image.bin", image));
    put_repeated("map.csv", "address,name\n", "0x0,again\n", 1000);
    assert_refused(TB_CLI("scan", "image.bin", "--map", "map.csv"), "48 hours");
}

static void
test_overlapping_phrases(void)
{
    static const gsize n_phrases = G_MAXUINT8, table_end = 2 + 2 * G_MAXUINT8;
    guint8 *rom = g_malloc0(TB_TMS6125_BYTES);
    g_autoptr(GBytes) image = g_bytes_new_take(rom, TB_TMS6125_BYTES);

    rom[1] = n_phrases;
    for (gsize i = 0; i < n_phrases; i++)
        tb_put_le16(rom + 2 + 2 * i, table_end + i);
    rom[TB_TMS6125_BYTES - 2] = G_MAXUINT8;
    g_free(tb_test_write("overlapping.vsm", image));

    g_autoptr(TbTestRun) run = TB_CLI("verify", "overlapping.vsm");
    g_assert_cmpint(run->status, ==, 1);
    tb_assert_contains(run->output, " 1 entry speaks");
}

static void
test_wide_row(void)
{
    put_repeated("wide.csv", "name,data\n", ",", 100000);
    assert_refused(TB_CLI("list", "wide.csv"), "Line 2 has more cells");
}

/* The file is sparse, and larger than what is read without a look at the header. */
static void
test_long_sound(void)
{
    g_autofree char *path = tb_test_scratch_path("long.au");

    /* 8-bit samples at 8 kHz, to the end of the file. */
    tb_test_put_hex("long.au", "2E 73 6E 64 00 00 00 18 FF FF FF FF 00 00 00 02 00 00 1F 40 "
                               "00 00 00 01");
    g_assert_no_errno(truncate(path, TB_MAX_FILE_BYTES));
    assert_refused(TB_CLI("list", "long.au"), "long.au: The sound is longer");
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/limits/long-silence", test_long_silence);
    g_test_add_func("/limits/many-hours", test_many_hours);
    g_test_add_func("/limits/overlapping-phrases", test_overlapping_phrases);
    g_test_add_func("/limits/wide-row", test_wide_row);
    g_test_add_func("/limits/long-sound", test_long_sound);
    return g_test_run();
}
