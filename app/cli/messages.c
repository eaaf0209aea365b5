#include "app/cli/cli.h"
#include "app/cli/terminal.h"

#include <glib/gi18n.h>

static void
print_lines(const char *message)
{
    g_auto(GStrv) lines = g_strsplit(message, "\n", -1);

    for (guint i = 0; lines[i] != NULL; i++) {
        g_autofree char *line = tb_terminal_printable(lines[i]);

        g_printerr(TB_CLI_NAME ": %s\n", line);
    }
}

void
tb_cli_remark(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    print_lines(message);
}

void
tb_cli_print_remarks(const GPtrArray *remarks)
{
    for (guint i = 0; i < remarks->len; i++)
        print_lines(g_ptr_array_index(remarks, i));
}

TbExit
tb_cli_fail(const GError *error)
{
    print_lines(error->message);
    return TB_EXIT_FAILURE;
}

TbExit
tb_cli_usage_error(const TbCli *cli, const char *format, ...)
{
    g_autofree char *help =
        g_strjoin(" ", TB_CLI_NAME, cli != NULL ? cli->command->name : NULL, NULL);
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    print_lines(message);
    g_printerr(_("Try “%s --help”."), help);
    g_printerr("\n");
    return TB_EXIT_USAGE;
}

TbExit
tb_cli_conflict(const TbCli *cli, const char *option, const char *other_option)
{
    return tb_cli_usage_error(cli, _("--%s cannot be used with --%s"), option, other_option);
}
