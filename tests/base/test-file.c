#include "core/base/error.h"
#include "core/base/file.h"
#include "tests/support/support.h"

#include <glib/gstdio.h>
#include <sys/stat.h>
#include <sys/wait.h>

#define NOBODY 65534

static void
assert_holds(const char *path, GBytes *expected)
{
    g_autoptr(GBytes) contents = tb_test_read(path);

    g_assert_true(g_bytes_equal(contents, expected));
}

static void
test_replacing_keeps_mode_and_link(void)
{
    g_autoptr(GBytes) old = tb_test_hex("01");
    g_autoptr(GBytes) new = tb_test_hex("02 03");
    g_autofree char *path = tb_test_write("file", old);
    g_autofree char *link = tb_test_scratch_path("link");
    GStatBuf status;

    g_assert_no_errno(g_chmod(path, 0640));
    g_assert_no_errno(symlink(path, link));

    g_autofree char *stamp_before = tb_file_stamp(path);
    g_assert_true(tb_file_write(link, new, NULL));
    g_autofree char *stamp_after = tb_file_stamp(path);

    assert_holds(path, new);
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    g_assert_no_errno(g_stat(path, &status));
    g_assert_cmpint(status.st_mode & ACCESSPERMS, ==, 0640);
    g_assert_cmpstr(stamp_before, !=, stamp_after);
}

/* Root may write anywhere, so the attempt is made by a child that is nobody. */
static void
test_read_only_folder_keeps_the_old_file(void)
{
    g_autoptr(GBytes) old = tb_test_hex("01");
    g_autoptr(GBytes) new = tb_test_hex("02");
    g_autofree char *path = tb_test_write("file", old);
    g_autofree char *folder = g_path_get_dirname(path);
    int status;

    g_assert_no_errno(g_chmod(path, 0666));
    g_assert_no_errno(g_chmod(folder, 0555));
    pid_t child = fork();
    if (child == 0) {
        GError *error = NULL;

        g_assert_no_errno(g_chdir(folder));
        if (geteuid() == 0)
            g_assert_no_errno(setuid(NOBODY));
        g_assert_false(tb_file_write("file", new, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED);
        _exit(0);
    }
    g_assert_cmpint(waitpid(child, &status, 0), ==, child);
    g_assert_no_errno(g_chmod(folder, 0700));
    g_assert_cmpint(status, ==, 0);
    assert_holds(path, old);
}

static void
test_full_device_is_an_error(void)
{
    g_autoptr(GBytes) contents = tb_test_hex("01");
    g_autoptr(GError) error = NULL;

    g_assert_false(tb_file_write("/dev/full", contents, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
}

static void
test_reading_names_the_cause(void)
{
    g_autoptr(GError) endless = NULL;
    g_autoptr(GError) missing = NULL;

    g_assert_null(tb_file_read("/dev/zero", 100000, &endless));
    g_assert_error(endless, TB_ERROR, TB_ERROR_OVER_LIMIT);
    g_assert_null(tb_file_read("/no/such/file", 100, &missing));
    tb_assert_contains(missing->message, "/no/such/file");
}

static void
test_safe_names(void)
{
    static const char *const cases[][2] = {
        {"../../etc/x", "______etc_x"},
        {"-ing", "_ing"},
        {"a-b c", "a-b_c"},
        {"", "_"},
        {"été", "été"},
        {"$(rm)\xff", "__rm__"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *name = tb_file_safe_name(cases[i][0]);

        g_assert_cmpstr(name, ==, cases[i][1]);
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/file/replace", test_replacing_keeps_mode_and_link);
    g_test_add_func("/file/read-only-folder", test_read_only_folder_keeps_the_old_file);
    g_test_add_func("/file/full-device", test_full_device_is_an_error);
    g_test_add_func("/file/read-errors", test_reading_names_the_cause);
    g_test_add_func("/file/safe-names", test_safe_names);
    return g_test_run();
}
