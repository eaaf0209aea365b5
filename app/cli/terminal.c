#include "app/cli/terminal.h"

#include "app/cli/cli.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define BAR_COLUMNS 30
#define PERCENT_COLUMNS 8
#define QUIET_START_US (G_USEC_PER_SEC / 4)
#define REDRAW_US (G_USEC_PER_SEC / 10)

static GMutex bar_lock; /* guards the next two */
static gboolean bar_is_shown;
static gint64 next_redraw_us;

static void
clear_bar(void)
{
    g_mutex_lock(&bar_lock);
    if (bar_is_shown)
        fprintf(stderr, "\r%*s\r", BAR_COLUMNS + PERCENT_COLUMNS, "");
    bar_is_shown = FALSE;
    g_mutex_unlock(&bar_lock);
}

static void
draw_bar(double fraction, gpointer owner)
{
    gint64 now_us = g_get_monotonic_time();

    g_mutex_lock(&bar_lock);
    if (now_us >= next_redraw_us) {
        g_autofree char *done = g_strnfill((gsize)(fraction * BAR_COLUMNS), '#');

        fprintf(stderr, "\r[%-*s] %3d%%", BAR_COLUMNS, done, (int)(fraction * 100));
        bar_is_shown = TRUE;
        next_redraw_us = now_us + REDRAW_US;
    }
    g_mutex_unlock(&bar_lock);
}

const TbJob *
tb_terminal_job(void)
{
    static const TbJob with_bar = {.report = draw_bar};
    static const TbJob silent = {NULL};

    return isatty(STDERR_FILENO) ? &with_bar : &silent;
}

static void
print_result(const char *text)
{
    clear_bar();
    fputs(text, stdout);
}

static void
print_message(const char *text)
{
    clear_bar();
    fputs(text, stderr);
}

static void
finish_output(void)
{
    clear_bar();
    if (fflush(stdout) != 0 || ferror(stdout)) {
        tb_cli_remark(_("Cannot write to standard output: %s"), g_strerror(errno));
        _exit(TB_EXIT_FAILURE);
    }
}

void
tb_terminal_init(void)
{
    next_redraw_us = g_get_monotonic_time() + QUIET_START_US;
    g_set_print_handler(print_result);
    g_set_printerr_handler(print_message);
    atexit(finish_output);
}

char *
tb_terminal_printable(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *printable = g_string_new(NULL);

    for (const char *next = valid; *next != '\0'; next = g_utf8_next_char(next)) {
        gunichar character = g_utf8_get_char(next);

        g_string_append_unichar(printable, g_unichar_iscntrl(character) ? ' ' : character);
    }
    return g_string_free(printable, FALSE);
}
