/* Gives each fuzz target its seeds, and the inputs under findings/ that once broke it. */
#include "tests/fuzz/targets.h"
#include "tests/support/support.h"

static void
test_seeds(gconstpointer data)
{
    const TbFuzzTarget *target = data;
    g_autoptr(GPtrArray) seeds = tb_fuzz_list_seeds(target);

    g_assert_cmpuint(seeds->len, >, 0);
    for (guint i = 0; i < seeds->len; i++) {
        g_autoptr(GBytes) half =
            g_bytes_new_from_bytes(seeds->pdata[i], 0, g_bytes_get_size(seeds->pdata[i]) / 2);

        if (!target->run(seeds->pdata[i]))
            g_test_fail_printf("Seed %u is refused", i + 1);
        target->run(half);
    }
}

static char *
findings_folder(const TbFuzzTarget *target)
{
    g_autofree char *relative = g_build_filename("tests", "fuzz", "findings", target->name, NULL);

    return tb_test_source_path(relative);
}

static void
test_findings(gconstpointer data)
{
    const TbFuzzTarget *target = data;
    g_autofree char *folder = findings_folder(target);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);

    for (const char *name; (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(GBytes) input = tb_test_read(path);

        g_test_message("%s", name);
        target->run(input);
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    for (const TbFuzzTarget *const *target = tb_fuzz_targets; *target != NULL; target++) {
        g_autofree char *seeds = g_strdup_printf("/fuzz/%s/seeds", (*target)->name);
        g_autofree char *findings = g_strdup_printf("/fuzz/%s/findings", (*target)->name);
        g_autofree char *folder = findings_folder(*target);

        g_test_add_data_func(seeds, *target, test_seeds);
        if (g_file_test(folder, G_FILE_TEST_IS_DIR))
            g_test_add_data_func(findings, *target, test_findings);
    }
    return g_test_run();
}
