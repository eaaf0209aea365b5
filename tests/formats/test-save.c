#include "core/base/error.h"
#include "tests/formats/streams.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define DISK_BYTES 40

static const char *const file_names[] = {"old.talkbench", "old.wav", "old.h", "old.json",
                                         "old.csv"};

static void
die_at_once(int signal_number)
{
    raise(SIGKILL);
}

/* The limit on file size stands for a full disk. Its signal comes in the middle of the write. */
static int
save_in_child(const char *name, void (*on_limit)(int))
{
    g_autoptr(TbVocabulary) words = tb_test_random_vocabulary(TB_CHIP_TMS5220, 20);
    g_autofree char *path = tb_test_scratch_path(name);
    pid_t child = fork();
    int status;

    if (child == 0) {
        GError *error = NULL;

        signal(SIGXFSZ, on_limit);
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){DISK_BYTES, DISK_BYTES});
        _exit(tb_save(words, path, NULL, &error) || strstr(error->message, name) == NULL);
    }
    g_assert_cmpint(waitpid(child, &status, 0), ==, child);
    return status;
}

static void
assert_old_file_is_whole(const char *name)
{
    g_autoptr(GBytes) contents = tb_test_get(name);

    tb_test_assert_hex(contents, TB_STREAM_TMS5220);
}

static guint
count_files(const char *folder)
{
    g_autofree char *path = tb_test_scratch_path(folder);
    g_autoptr(GDir) dir = g_dir_open(path, 0, NULL);
    guint n_files = 0;

    while (g_dir_read_name(dir) != NULL)
        n_files++;
    return n_files;
}

static void
test_full_disk(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(file_names); i++) {
        tb_test_put_hex(file_names[i], TB_STREAM_TMS5220);
        g_assert_cmpint(save_in_child(file_names[i], SIG_IGN), ==, 0);
        assert_old_file_is_whole(file_names[i]);
        g_assert_cmpuint(count_files("."), ==, i + 1);
    }
}

static void
test_killed(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(file_names); i++) {
        tb_test_put_hex(file_names[i], TB_STREAM_TMS5220);

        int status = save_in_child(file_names[i], die_at_once);
        g_assert_cmpint(WTERMSIG(status), ==, SIGKILL);
        assert_old_file_is_whole(file_names[i]);
    }
}

static void
test_read_only_folder(void)
{
    g_autoptr(TbVocabulary) words = tb_test_random_vocabulary(TB_CHIP_TMS5220, 1);
    g_autofree char *folder = tb_test_scratch_path(".");
    g_autofree char *path = tb_test_scratch_path("old.talkbench");
    g_autoptr(GError) error = NULL;

    if (geteuid() == 0) {
        g_test_skip("No folder is read-only to root");
        return;
    }
    tb_test_put_hex("old.talkbench", TB_STREAM_TMS5220);
    g_chmod(folder, 0500);
    tb_save(words, path, NULL, &error);
    g_chmod(folder, 0700);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED);
    assert_old_file_is_whole("old.talkbench");
}

static void
test_refused_save(void)
{
    g_autoptr(TbVocabulary) words = tb_test_random_vocabulary(TB_CHIP_TMS5220, 2);
    g_autofree char *path = tb_test_scratch_path("old.lpc");
    g_autoptr(GError) error = NULL;

    tb_test_put_hex("old.lpc", TB_STREAM_TMS5220);
    g_assert_false(tb_save(words, path, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED);
    assert_old_file_is_whole("old.lpc");
}

static void
test_names_stay_in_folder(void)
{
    static const char *const names[] = {"../escape", "/etc/x", "..", "", "a", "A"};
    g_autoptr(TbVocabulary) words = tb_test_random_vocabulary(TB_CHIP_TMS5220, G_N_ELEMENTS(names));
    g_autofree char *folder = tb_test_scratch_path("words");

    for (guint i = 0; i < G_N_ELEMENTS(names); i++)
        tb_entry_set_name(tb_vocabulary_get(words, i), names[i]);
    tb_vocabulary_append(words, tb_entry_new("empty slot"));
    g_assert_true(tb_save_each(words, folder, &(TbWriteOptions){.plain_file_names = TRUE}, NULL));
    g_assert_cmpuint(count_files("."), ==, 1);
    g_assert_cmpuint(count_files("words"), ==, G_N_ELEMENTS(names));

    g_autoptr(GBytes) last = tb_test_get("words/006-A.lpc");
    g_assert_true(g_bytes_equal(last, tb_vocabulary_get(words, 5)->data));
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/save/full-disk", test_full_disk);
    g_test_add_func("/save/killed", test_killed);
    g_test_add_func("/save/read-only-folder", test_read_only_folder);
    g_test_add_func("/save/refused", test_refused_save);
    g_test_add_func("/save/names-stay-in-folder", test_names_stay_in_folder);
    return g_test_run();
}
