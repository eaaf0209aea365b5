/* Messages follow the locale; files and data do not. Both locales write a decimal comma. */
#include "core/audio/sound-file.h"
#include "tests/support/support.h"

#define OUTPUT "out"

static const char *const commands[] = {
    "list builtin",
    "list builtin --csv --long",
    "frames builtin --index 1 --values --csv",
    "say builtin 47 points --indexes",
    "encode ah.wav --gain 1.5 --brightness 0.25 --format project -o " OUTPUT,
    "encode ah.wav --gain 1.5 --format coded-table -o " OUTPUT,
    "encode ah.wav --codec cvsd --step-decay 4.5 --format cvsd-wav -o " OUTPUT,
    "encode ah.wav --codec cvsd --step-decay 4.5 --format c -o " OUTPUT,
    "record ah.wav --format project -o " OUTPUT,
    "convert builtin --format json -o " OUTPUT,
    "convert builtin --format arduino -o " OUTPUT,
    "convert builtin --format asm -o " OUTPUT,
    "convert builtin --index 1-9 --format basic -o " OUTPUT,
    "edit builtin --index 1 --stretch 1.5 --split 5 --format project -o " OUTPUT,
    "build builtin --target pcjr -o " OUTPUT,
    "build builtin --target dos -o " OUTPUT,
    "build builtin --target ti99 -o " OUTPUT,
    "trace builtin --index 1 --machine tms5100 -o " OUTPUT,
    "capture " OUTPUT " --csv",
    "build builtin --target cartridge -o " OUTPUT,
    "scan " OUTPUT " --csv",
};

static void
use_locale(const char *name)
{
    g_autofree char *folder = tb_test_scratch_path(".");
    g_autofree char *full_name = g_strconcat(name, ".UTF-8", NULL);
    g_autofree char *path = tb_test_scratch_path(full_name);

    if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
        g_autoptr(TbTestRun) run =
            tb_test_run((const char *[]){"localedef", "-i", name, "-f", "UTF-8", path, NULL});

        g_assert_cmpint(run->status, ==, 0);
    }
    g_setenv("LOCPATH", folder, TRUE);
    g_setenv("LC_ALL", full_name, TRUE);
    g_unsetenv("LANGUAGE");
}

/* What the command printed, or else a checksum of what it wrote. */
static char *
run_for_result(const char *command)
{
    g_autofree char *line = g_strconcat("talkbench-cli ", command, NULL);
    g_auto(GStrv) arguments = g_strsplit(line, " ", -1);
    g_autoptr(TbTestRun) run = tb_test_run((const char *const *)arguments);
    g_autofree char *path = tb_test_scratch_path(OUTPUT);

    g_test_message("%s: %s", command, run->messages);
    g_assert_cmpint(run->status, ==, 0);
    if (strstr(command, " -o ") == NULL)
        return g_steal_pointer(&run->output);

    g_autoptr(GBytes) written = tb_test_read(path);
    return g_compute_checksum_for_bytes(G_CHECKSUM_SHA1, written);
}

static void
test_locale(gconstpointer locale)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 120, 0.3);
    g_autoptr(GBytes) wav = tb_sound_file_encode(vowel, TB_SOUND_WAV16, NULL);

    g_free(tb_test_write("ah.wav", wav));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        use_locale("C");
        g_autofree char *plain = run_for_result(commands[i]);
        use_locale(locale);
        g_autofree char *local = run_for_result(commands[i]);

        g_assert_cmpstr(plain, !=, "");
        g_assert_cmpstr(local, ==, plain);
    }

    g_autoptr(TbTestRun) refusal = TB_CLI("list", "missing.lpc");
    tb_assert_contains(refusal->messages, "missing.lpc");
    g_assert_null(strstr(refusal->messages, "Cannot read"));
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_data_func("/locale/de", "de_DE", test_locale);
    g_test_add_data_func("/locale/fr", "fr_FR", test_locale);
    return g_test_run();
}
