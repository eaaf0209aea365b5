#include "app/cli/cli.h"
#include "core/formats/to-chip.h"

#include <glib/gi18n.h>

static void
convert_entries(TbVocabulary *vocabulary, TbChipId chip)
{
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        g_autoptr(TbEntry) entry = tb_vocabulary_get(vocabulary, i);

        vocabulary->entries->pdata[i] = tb_entry_convert_to_chip(entry, chip);
    }
}

static TbExit
run(int argc, char **argv)
{
    g_autofree char *to_chip = NULL;
    const GOptionEntry options[] = {
        {"to-chip", 0, 0, G_OPTION_ARG_STRING, &to_chip,
         N_("Convert the frames to another chip’s tables"), "CHIP"},
        {NULL},
    };
    const TbCliUsage usage = {
        .arguments = "INPUT... -o OUT",
        .groups = TB_CLI_INPUT | TB_CLI_WORD | TB_CLI_DIGITAL | TB_CLI_NEEDS_OUTPUT | TB_CLI_FORMAT,
        .options = options,
        .details = N_("Several inputs are joined, and --word and --index may be repeated. --chip "
                      "says which chip the input is for, and leaves its bytes alone. When OUT is a "
                      "folder, each entry gets a file."),
        .examples = "convert tmc0351n2l.vsm tmc0352n2l.vsm -o words.talkbench\n"
                    "convert builtin --word danger --index 30-39 -o words.h\n"
                    "convert Vocab_US_Large.cpp -o streams/\n"
                    "convert isle.lpc --chip tms5100 --to-chip tms5220 --format hex -o -",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_convert_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;

    g_autoptr(GError) error = NULL;
    TbCoding target = tb_coding_default();
    if (to_chip != NULL && !tb_coding_set(&target, "chip", to_chip, &error))
        return tb_cli_usage_error(cli, "%s", error->message);

    g_autoptr(TbVocabulary) vocabulary = tb_cli_open(cli);
    g_autoptr(TbVocabulary) picked = vocabulary != NULL ? tb_cli_pick(cli, vocabulary) : NULL;
    if (picked == NULL)
        return TB_EXIT_FAILURE;
    if (to_chip != NULL)
        convert_entries(picked, target.lpc.chip);
    return tb_cli_save(cli, picked);
}

const TbCommand tb_convert_command = {"convert", N_("Write entries in another format"), run};
