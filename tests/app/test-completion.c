/* Bash completion and the man page, against the program itself. */
#include "tests/support/support.h"

static char *
complete(const char *line)
{
    static const char driver[] =
        "source \"$1\"; COMP_WORDS=(\"$2\" $3); n=${#COMP_WORDS[@]};"
        "COMP_CWORD=$((n - 1));"
        "_talkbench_cli \"$2\" \"${COMP_WORDS[-1]#_}\" \"${COMP_WORDS[-2]}\";"
        "echo -n \"${COMPREPLY[*]}\"";
    g_autofree char *script = tb_test_source_path("data/talkbench-cli.bash");
    g_autofree char *program =
        g_build_filename(g_getenv("TB_BUILD_DIR"), "app/talkbench-cli", NULL);
    g_autoptr(TbTestRun) run =
        tb_test_run((const char *[]){"bash", "-c", driver, "bash", script, program, line, NULL});

    g_assert_cmpstr(run->messages, ==, "");
    return g_steal_pointer(&run->output);
}

static void
test_completions(void)
{
    static const char *const cases[][2] = {
        {"re", "render record"},
        {"encode --max-b", "--max-bytes"},
        {"render --chip tms52", "tms5200 tms5220 tms5220c"},
        {"convert --to-chip cd", "cd2801 cd2802"},
        {"build --target p", "pcjr ps2"},
        {"convert --format tal", "talkie"},
        {"list some-file", ""},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *words = complete(cases[i][0]);

        g_assert_cmpstr(words, ==, cases[i][1]);
    }
}

static void
test_man_page_names_every_command(void)
{
    g_autofree char *path = tb_test_source_path("data/talkbench-cli.1");
    g_autofree char *offered = complete("_"); /* the driver reads this as an empty word */
    g_auto(GStrv) words = g_strsplit(offered, " ", -1);
    g_autofree char *page = NULL;

    g_assert_true(g_file_get_contents(path, &page, NULL, NULL));
    g_assert_cmpuint(g_strv_length(words), >, 10);
    for (guint i = 0; words[i] != NULL && words[i][0] != '-'; i++) {
        g_autofree char *item = g_strdup_printf(".TP\n.B %s\n", words[i]);

        tb_assert_contains(page, item);
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/completion/words", test_completions);
    g_test_add_func("/man/commands", test_man_page_names_every_command);
    return g_test_run();
}
