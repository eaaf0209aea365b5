#include "app/cli/cli.h"
#include "app/cli/terminal.h"
#include "config.h"
#include "core/base/i18n.h"

#include <glib/gi18n.h>
#include <signal.h>

static const TbCommand *const commands[] = {
    &tb_list_command,    &tb_frames_command, &tb_render_command,  &tb_encode_command,
    &tb_convert_command, &tb_edit_command,   &tb_build_command,   &tb_fit_command,
    &tb_verify_command,  &tb_say_command,    &tb_trace_command,   &tb_plot_command,
    &tb_record_command,  &tb_scan_command,   &tb_capture_command,
};

static const char *const examples[] = {
    "list builtin",
    "say builtin time is 12",
    "render tmc0351n2l.vsm tmc0352n2l.vsm --word color -o color.wav",
    "encode hello.wav -o hello.h",
    "build recordings/ --target pcjr -o card.rom",
};

static void
print_help(void (*print)(const char *format, ...))
{
    print("%s\n  " TB_CLI_NAME " COMMAND [OPTION…]\n\n", _("Usage:"));
    print("%s\n\n", _("Inspect and make speech data for vintage speech chips."));
    print("%s\n", _("Commands:"));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        print("  %-9s %s\n", commands[i]->name, _(commands[i]->summary));
    print("\n%s\n\n", _("An INPUT is a ROM, a project, a table, source code, a stream or a sound.\n"
                        "Several files are the chips of one set, or else are joined.\n"
                        "“builtin” is the built-in vocabulary.\n"
                        "Each command has its own --help; --version shows the version."));
    print("%s\n", _("Examples:"));
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++)
        print("  " TB_CLI_NAME " %s\n", examples[i]);
}

static TbExit
run_command(int argc, char **argv)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(commands[i]->name, argv[0]))
            return commands[i]->run(argc, argv);
    }
    return tb_cli_usage_error(NULL, _("There is no command “%s”"), argv[0]);
}

int
main(int argc, char **argv)
{
    static const char *const help_words[] = {"--help", "-h", "help", NULL};

    tb_i18n_init();
    tb_terminal_init();
    signal(SIGXFSZ, SIG_IGN); /* so that a file size limit is a failed write like any other */

    if (argc < 2) {
        print_help(g_printerr);
        return TB_EXIT_USAGE;
    }
    if (g_str_equal(argv[1], "--version")) {
        g_print(TB_CLI_NAME " " TB_VERSION "\n");
        return TB_EXIT_SUCCESS;
    }
    if (!g_strv_contains(help_words, argv[1]))
        return run_command(argc - 1, argv + 1);
    if (argc > 2)
        return run_command(2, (char *[]){argv[2], "--help", NULL});
    print_help(g_print);
    return TB_EXIT_SUCCESS;
}
