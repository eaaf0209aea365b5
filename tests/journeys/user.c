#include "tests/journeys/user.h"

#define RETRY_US 500000
#define SETTLE_US 400000 /* for the program to take the focus, or to complete a path */

static char *
find_window(const char *title)
{
    g_autoptr(TbTestRun) run =
        tb_test_run((const char *[]){"xdotool", "search", "--onlyvisible", "--name", title, NULL});

    return run->status == 0 ? g_strndup(run->output, strcspn(run->output, "\n")) : NULL;
}

static gboolean
window_shows(const char *title)
{
    g_autofree char *window = find_window(title);

    if (window == NULL)
        g_usleep(RETRY_US / 10);
    return window != NULL;
}

static void
xdotool(const char *const *arguments)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    g_strv_builder_add(builder, "xdotool");
    g_strv_builder_addv(builder, (const char **)arguments);

    g_auto(GStrv) command = g_strv_builder_end(builder);
    g_autoptr(TbTestRun) run = tb_test_run((const char *const *)command);
    g_assert_cmpint(run->status, ==, 0);
}

void
tb_user_look_at(const char *title)
{
    g_test_message("Waiting for %s", title);
    tb_test_wait_until(window_shows(title));

    g_autofree char *window = find_window(title);
    xdotool((const char *[]){"windowfocus", "--sync", window, NULL});
    g_usleep(SETTLE_US);
}

void
tb_user_press(const char *keys)
{
    g_auto(GStrv) names = g_strsplit(keys, " ", -1);

    for (guint i = 0; names[i] != NULL; i++)
        xdotool((const char *[]){"key", "--delay", "100", names[i], NULL});
}

void
tb_user_type(const char *text)
{
    xdotool((const char *[]){"type", "--", text, NULL});
}

static gboolean
press_and_look(const char *keys, const char *title)
{
    tb_user_press(keys);
    for (guint i = 0; i < 30; i++) {
        if (window_shows(title))
            return TRUE;
    }
    return FALSE;
}

void
tb_user_press_until(const char *keys, const char *title)
{
    tb_test_wait_until(press_and_look(keys, title));
}

static gboolean
accept_and_look(const char *title)
{
    g_usleep(RETRY_US);
    if (!window_shows(title))
        return TRUE;
    tb_user_press("Return");
    return FALSE;
}

void
tb_user_choose(const char *title, const char *path)
{
    tb_user_look_at(title);
    tb_user_press("ctrl+l ctrl+a");
    tb_user_type(path);
    tb_test_wait_until(accept_and_look(title));
}

GSubprocess *
tb_user_start(const char *path, const char *title)
{
    g_autofree char *program = g_build_filename(g_getenv("TB_BUILD_DIR"), "app/talkbench", NULL);
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_NONE);
    g_autoptr(GError) error = NULL;

    g_subprocess_launcher_setenv(launcher, "G_DEBUG", "fatal-warnings", TRUE);

    GSubprocess *process = g_subprocess_launcher_spawn(launcher, &error, program, path, NULL);
    g_assert_no_error(error);
    tb_user_look_at(title);
    return process;
}

void
tb_user_quit(GSubprocess *program, const char *title)
{
    g_autoptr(GError) error = NULL;

    tb_user_look_at(title);
    tb_user_press("ctrl+q");
    tb_test_wait_until(g_subprocess_get_identifier(program) == NULL);
    g_subprocess_wait_check(program, NULL, &error);
    g_assert_no_error(error);
}
