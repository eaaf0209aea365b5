#include "app/cli/cli.h"
#include "core/formats/registry.h"

#include <glib/gi18n.h>

/* With no format, the output is a folder of bare streams. */
static gboolean
writes_single_entries(const TbCli *cli)
{
    return cli->write.format == NULL ||
           tb_format_find(cli->write.format, TB_FOR_WRITING, NULL)->holds_one_entry;
}

static TbExit
run(int argc, char **argv)
{
    const TbCliUsage usage = {
        .arguments = "AUDIO... -o OUT",
        .groups = TB_CLI_INPUT | TB_CLI_ENCODING | TB_CLI_NEEDS_OUTPUT | TB_CLI_FORMAT,
        .examples = "encode hello.wav -o hello.lpc",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_encode_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;
    if (writes_single_entries(cli))
        tb_cli_default_setting(cli, "trim", "none");
    cli->write.plain_file_names = TRUE;

    g_autoptr(TbVocabulary) vocabulary = tb_cli_open(cli);
    return vocabulary != NULL ? tb_cli_save(cli, vocabulary) : TB_EXIT_FAILURE;
}

const TbCommand tb_encode_command = {"encode", N_("Turn recordings into speech data"), run};
