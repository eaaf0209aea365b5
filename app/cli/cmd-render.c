#include "app/cli/cli.h"
#include "core/formats/registry.h"

#include <glib/gi18n.h>

static TbExit
run(int argc, char **argv)
{
    const TbCliUsage usage = {
        .arguments = "INPUT... [--word NAME | --index N] -o OUT.wav",
        .groups = TB_CLI_INPUT | TB_CLI_WORD | TB_CLI_DIGITAL | TB_CLI_NEEDS_OUTPUT | TB_CLI_FORMAT,
        .details = N_("LPC gives the chip’s own 8 kHz samples. Several entries are joined with "
                      "short pauses, or get a file each when OUT is a folder."),
        .examples = "render builtin --word danger -o danger.wav\n"
                    "render hello.lpc --chip tms5200 -o hello.wav\n"
                    "render take.cvsd --speed 5 -o take.wav\n"
                    "render tmc0351n2l.vsm tmc0352n2l.vsm -o words/",
        .default_format = TB_SOUND_FORMAT,
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_render_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;

    g_autoptr(TbVocabulary) vocabulary = tb_cli_open(cli);
    if (vocabulary == NULL)
        return TB_EXIT_FAILURE;

    g_autoptr(TbVocabulary) picked = tb_cli_pick(cli, vocabulary);
    return picked != NULL ? tb_cli_save(cli, picked) : TB_EXIT_FAILURE;
}

const TbCommand tb_render_command = {"render", N_("Turn entries into sound files"), run};
