#include "app/cli/cli.h"
#include "core/vocabulary/fit.h"

#include <glib/gi18n.h>

static TbExit
run(int argc, char **argv)
{
    int budget_bytes = 0;
    const GOptionEntry options[] = {
        {"bytes", 0, 0, G_OPTION_ARG_INT, &budget_bytes,
         N_("The most bytes that all the speech may take"), "N"},
        {NULL},
    };
    const TbCliUsage usage = {
        .arguments = "INPUT... --bytes N -o OUT",
        .groups =
            TB_CLI_INPUT | TB_CLI_ENCODING | TB_CLI_WORD | TB_CLI_NEEDS_OUTPUT | TB_CLI_FORMAT,
        .options = options,
        .examples = "fit words.talkbench --bytes 16000 -o smaller.talkbench\n"
                    "fit *.wav --bytes 4000 -o words.h",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_fit_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;
    if (budget_bytes <= 0)
        return tb_cli_usage_error(cli, _("Give a size above 0 with --bytes"));

    g_autoptr(TbVocabulary) vocabulary = tb_cli_open(cli);
    g_autoptr(TbVocabulary) picked = vocabulary != NULL ? tb_cli_pick(cli, vocabulary) : NULL;
    if (picked == NULL)
        return TB_EXIT_FAILURE;

    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) fitted = tb_vocabulary_fit(picked, budget_bytes, cli->job, &error);
    if (fitted == NULL)
        return tb_cli_fail(error);

    tb_cli_remark(_("Bytes of speech: %zu before, %zu after"), tb_vocabulary_count_bytes(picked),
                  tb_vocabulary_count_bytes(fitted));
    return tb_cli_save(cli, fitted);
}

const TbCommand tb_fit_command = {"fit", N_("Encode words again to share a number of bytes"), run};
