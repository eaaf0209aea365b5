/* talkbench-cli trace. */
#include "core/rom/pcjr/layouts.h"
#include "tests/hardware/pcjr/rig.h"
#include "tests/support/support.h"

static char *
write_image(const TbRomLayout *layout, gsize n_cvsd_bytes)
{
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new(NULL);

    tb_vocabulary_append(vocabulary, tb_rig_lpc_entry("word", 40));
    tb_vocabulary_append(vocabulary, tb_rig_cvsd_entry("clip", n_cvsd_bytes, 5, 0));
    tb_vocabulary_append(vocabulary, tb_entry_new("empty"));

    g_autoptr(GBytes) image = tb_rig_build(layout, vocabulary);
    return tb_test_write("image.bin", image);
}

/* How often a wire of the VCD file goes low. */
static guint
count_falls(const TbTestRun *run, const char *wire)
{
    g_autofree char *pattern = g_strdup_printf("\\$var wire 1 (\\S+) %s \\$end", wire);
    g_auto(GStrv) parts = g_regex_split_simple(pattern, run->output, 0, 0);
    guint n_falls = 0;

    g_assert_cmpint(run->status, ==, 0);
    g_assert_cmpuint(g_strv_length(parts), ==, 3);

    g_autofree char *fall = g_strdup_printf("\n0%s\n", parts[1]);
    const char *end = parts[2] + strlen(parts[2]);
    for (const char *at = parts[2]; (at = memmem(at, end - at, fall, strlen(fall))) != NULL; at++)
        n_falls++;
    return n_falls;
}

static void
test_card(gconstpointer layout)
{
    g_autofree char *path = write_image(layout, 20);
    g_autoptr(TbTestRun) background = TB_CLI("trace", path, "--index", "1", "-o", "-");
    g_autoptr(TbTestRun) polled =
        TB_CLI("trace", path, "--word", "word", "--foreground", "-o", "-");
    g_autoptr(TbTestRun) clip = TB_CLI("trace", path, "--index", "2", "-o", "-");

    g_assert_cmpuint(count_falls(background, "WS_N"), ==, 2 + 40 + 1);
    g_assert_cmpuint(count_falls(background, "IRQ"), ==, count_falls(background, "INT_N"));
    g_assert_cmpuint(count_falls(background, "IRQ"), >=, 4);
    g_assert_cmpuint(count_falls(polled, "WS_N"), ==, 2 + 40 + 1);
    g_assert_cmpuint(count_falls(polled, "IRQ"), ==, 0);
    g_assert_cmpuint(count_falls(clip, "FRAME"), ==, 20 + 2);
}

static void
test_too_large_for_a_rom(void)
{
    g_autofree char *path = write_image(&tb_dos_layout, 7000);
    g_autoptr(TbTestRun) clip = TB_CLI("trace", path, "--index", "2", "-o", "-");

    g_assert_cmpuint(count_falls(clip, "FRAME"), ==, 7000 + 2);
}

static void
test_ti_bus(void)
{
    g_autoptr(GBytes) word = tb_test_hex("A5 14 13 E1 EE 89 73 35 A0 98 08 78");
    g_autofree char *path = tb_test_write("word.lpc", word);
    g_autoptr(TbTestRun) native = TB_CLI("trace", path, "--chip", "tms5100", "-o", "-");
    g_autoptr(TbTestRun) converted =
        TB_CLI("trace", path, "--chip", "tms5100", "--machine", "ps2", "-o", "-");

    g_assert_cmpuint(count_falls(native, "PDC"), >, 12);
    g_assert_cmpuint(count_falls(converted, "WS_N"), >, 12);
}

static void
test_refusals(void)
{
    g_autofree char *path = write_image(&tb_pcjr_layout, 20);
    g_autoptr(TbTestRun) empty = TB_CLI("trace", path, "--index", "3", "-o", "-");
    g_autoptr(TbTestRun) clip = TB_CLI("trace", path, "--index=2", "--machine=tms5100", "-o", "-");
    g_autoptr(TbTestRun) unknown = TB_CLI("trace", path, "--index=1", "--machine=xt", "-o", "-");

    g_assert_cmpint(empty->status, ==, 1);
    g_assert_cmpint(clip->status, ==, 1);
    g_assert_cmpint(unknown->status, ==, 2);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_data_func("/trace/pcjr", &tb_pcjr_layout, test_card);
    g_test_add_data_func("/trace/ps2", &tb_ps2_layout, test_card);
    g_test_add_func("/trace/from-ram", test_too_large_for_a_rom);
    g_test_add_func("/trace/ti-bus", test_ti_bus);
    g_test_add_func("/trace/refusals", test_refusals);
    return g_test_run();
}
