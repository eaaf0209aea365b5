/* libFuzzer's entry points. TB_FUZZ_TARGET names the target, whose seeds are written to the folder
 * TB_FUZZ_CORPUS. With no target, the program lists them. */
#include "core/base/job.h"
#include "tests/fuzz/targets.h"

#include <stdlib.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const guint8 *data, gsize n_bytes);

static const TbFuzzTarget *target;

static void
write_seeds(const char *folder)
{
    g_autoptr(GPtrArray) seeds = tb_fuzz_list_seeds(target);

    for (guint i = 0; i < seeds->len; i++) {
        g_autofree char *path = g_strdup_printf("%s/seed-%u", folder, i + 1);
        g_autoptr(GError) error = NULL;
        gsize n_bytes;
        const char *data = g_bytes_get_data(seeds->pdata[i], &n_bytes);

        g_file_set_contents(path, data, (gssize)n_bytes, &error);
        g_assert_no_error(error);
    }
}

int
LLVMFuzzerInitialize(int *argc, char ***argv)
{
    const char *name = g_getenv("TB_FUZZ_TARGET");
    const char *corpus = g_getenv("TB_FUZZ_CORPUS");

    for (const TbFuzzTarget *const *each = tb_fuzz_targets; *each != NULL; each++) {
        if (name == NULL)
            g_print("%s\n", (*each)->name);
        else if (g_str_equal(name, (*each)->name))
            target = *each;
    }
    if (name == NULL)
        exit(EXIT_SUCCESS);
    if (target == NULL) {
        g_printerr("There is no fuzz target named %s\n", name);
        exit(EXIT_FAILURE);
    }

    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    tb_job_set_max_threads(1);
    if (corpus != NULL)
        write_seeds(corpus);
    return 0;
}

int
LLVMFuzzerTestOneInput(const guint8 *data, gsize n_bytes)
{
    g_autoptr(GBytes) input = g_bytes_new(data, n_bytes);

    target->run(input);
    return 0;
}
