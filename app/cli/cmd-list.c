#include "app/cli/cli.h"
#include "app/cli/table.h"

#include <glib/gi18n.h>

#define HEADINGS "index,name,codec,address,bytes,frames,seconds"
#define SECONDS_DECIMALS 3

static void
print_entries(const TbVocabulary *vocabulary, const GArray *positions, gboolean as_csv,
              gboolean is_long)
{
    g_autoptr(TbCliTable) table =
        tb_cli_table_new(is_long ? HEADINGS ",chip,note" : HEADINGS, as_csv);

    for (guint i = 0; i < positions->len; i++) {
        guint position = g_array_index(positions, guint, i);
        const TbEntry *entry = tb_vocabulary_get(vocabulary, position);
        gboolean is_lpc = entry->coding.codec == TB_CODEC_LPC;

        tb_cli_table_add_count(table, position + 1);
        tb_cli_table_add(table, entry->name);
        tb_cli_table_add(table, tb_codec_choices[entry->coding.codec].name);
        tb_cli_table_add_address(table, entry->address);
        tb_cli_table_add_count(table, entry->n_bytes);
        tb_cli_table_add_count(table, entry->n_frames);
        tb_cli_table_add_number(table, entry->seconds, SECONDS_DECIMALS);
        if (is_long) {
            tb_cli_table_add(table, is_lpc ? tb_chip_name(entry->coding.lpc.chip) : "");
            tb_cli_table_add(table, entry->note);
        }
    }
    tb_cli_table_print(table);
}

static TbExit
run(int argc, char **argv)
{
    gboolean as_csv = FALSE;
    gboolean is_long = FALSE;
    const GOptionEntry options[] = {
        {"csv", 0, 0, G_OPTION_ARG_NONE, &as_csv, N_("Print comma-separated values")},
        {"long", 'l', 0, G_OPTION_ARG_NONE, &is_long, N_("Add each entry’s chip and note")},
        {NULL},
    };
    const TbCliUsage usage = {
        .arguments = "INPUT...",
        .groups = TB_CLI_INPUT | TB_CLI_WORD,
        .options = options,
        .examples = "list builtin\n"
                    "list tmc0351n2l.vsm tmc0352n2l.vsm --csv",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_list_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;

    g_autoptr(TbVocabulary) vocabulary = tb_cli_open(cli);
    if (vocabulary == NULL)
        return TB_EXIT_FAILURE;

    g_autoptr(GArray) positions = tb_cli_pick_positions(cli, vocabulary);
    if (positions == NULL)
        return TB_EXIT_FAILURE;
    print_entries(vocabulary, positions, as_csv, is_long);
    return TB_EXIT_SUCCESS;
}

const TbCommand tb_list_command = {"list", N_("List the entries of a vocabulary"), run};
