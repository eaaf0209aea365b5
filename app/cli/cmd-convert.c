#include "app/cli/cli.h"

#include <glib/gi18n.h>

static TbExit
run(int argc, char **argv)
{
    const TbCliUsage usage = {
        .arguments = "INPUT... -o OUT",
        .groups = TB_CLI_INPUT | TB_CLI_WORD | TB_CLI_DIGITAL | TB_CLI_NEEDS_OUTPUT | TB_CLI_FORMAT,
        .examples = "convert tmc0351n2l.vsm tmc0352n2l.vsm -o words.talkbench",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_convert_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;

    g_autoptr(TbVocabulary) vocabulary = tb_cli_open(cli);
    if (vocabulary == NULL)
        return TB_EXIT_FAILURE;

    g_autoptr(TbVocabulary) picked = tb_cli_pick(cli, vocabulary);
    return picked != NULL ? tb_cli_save(cli, picked) : TB_EXIT_FAILURE;
}

const TbCommand tb_convert_command = {"convert", N_("Write entries in another format"), run};
