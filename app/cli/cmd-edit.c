#include "app/cli/cli.h"
#include "app/cli/operations.h"

#include <glib/gi18n.h>

static GArray *steps; /* GOption gives its callbacks no data of the command's own */

static gboolean
on_operation(const char *option, const char *value, gpointer data, GError **error)
{
    const TbCliOperation *operation = tb_cli_operations;

    while (!g_str_equal(operation->option, option + strlen("--")))
        operation++;

    TbCliStep step = {operation, g_strdup(value), {operation->kind}};
    gboolean is_valid = operation->parse == NULL || operation->parse(&step, error);
    g_array_append_val(steps, step);
    return is_valid;
}

static void
clear_step(gpointer step)
{
    g_free(((TbCliStep *)step)->text);
}

static GOptionEntry *
options_new(void)
{
    GOptionEntry *options = g_new0(GOptionEntry, tb_cli_n_operations + 1);

    for (gsize i = 0; i < tb_cli_n_operations; i++) {
        const TbCliOperation *operation = &tb_cli_operations[i];

        options[i] = (GOptionEntry){
            .long_name = operation->option,
            .flags = operation->argument != NULL ? G_OPTION_FLAG_FILENAME : G_OPTION_FLAG_NO_ARG,
            .arg = G_OPTION_ARG_CALLBACK,
            .arg_data = on_operation,
            .description = operation->help != NULL ? operation->help
                                                   : tb_edit_amount_setting(operation->kind)->help,
            .arg_description = operation->argument,
        };
    }
    return options;
}

static GArray *
sort_uniquely(const GArray *positions, guint n_entries)
{
    GArray *sorted = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree gboolean *is_chosen = g_new0(gboolean, n_entries);

    for (guint i = 0; i < positions->len; i++)
        is_chosen[g_array_index(positions, guint, i)] = TRUE;
    for (guint position = 0; position < n_entries; position++) {
        if (is_chosen[position])
            g_array_append_val(sorted, position);
    }
    return sorted;
}

static TbExit
run_steps(const TbCli *cli, TbCliEditing *editing)
{
    gboolean has_chosen = cli->picks->len > 0;

    for (guint i = 0; i < steps->len; i++) {
        const TbCliStep *step = &g_array_index(steps, TbCliStep, i);
        const TbCliOperation *operation = step->operation;
        g_autoptr(GError) error = NULL;

        if ((operation->needs_choice && editing->positions->len != 1) ||
            (operation->destroys && !has_chosen))
            return tb_cli_usage_error(cli, _("Choose an entry for --%s with --word or --index"),
                                      operation->option);
        if (!operation->apply(editing, step, &error))
            return tb_cli_fail(error);
        has_chosen |= operation->chooses;
    }
    return tb_cli_save(cli, editing->vocabulary);
}

static TbExit
run(int argc, char **argv)
{
    g_autofree GOptionEntry *options = options_new();
    const TbCliUsage usage = {
        .arguments = "INPUT... [--word NAME | --index N] [--frames A-B] OPERATION... -o OUT",
        .groups = TB_CLI_INPUT | TB_CLI_WORD | TB_CLI_NEEDS_OUTPUT | TB_CLI_FORMAT,
        .options = options,
        .details = N_("Operations run in the order given, on every frame of every entry unless "
                      "some are chosen. The whole vocabulary is written."),
        .examples =
            "edit hello.lpc --frames 4-12 --transpose 3 --stretch 1.5 -o sung.lpc\n"
            "edit words.talkbench --repair -o words.talkbench\n"
            "edit builtin --word danger --frames 1-8 --copy --then time --paste -o a.talkbench\n"
            "edit take.cvsd --bytes 900-4500 --keep -o word.cvsd",
    };
    g_autoptr(GArray) parsed_steps = g_array_new(FALSE, FALSE, sizeof(TbCliStep));

    g_array_set_clear_func(parsed_steps, clear_step);
    steps = parsed_steps;

    g_autoptr(TbCli) cli = tb_cli_parse(&tb_edit_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;
    if (parsed_steps->len == 0)
        return tb_cli_usage_error(cli, _("Name at least one operation"));

    g_autoptr(TbVocabulary) vocabulary = tb_cli_open(cli);
    g_autoptr(GArray) picked = vocabulary != NULL ? tb_cli_pick_positions(cli, vocabulary) : NULL;
    if (picked == NULL)
        return TB_EXIT_FAILURE;

    g_autoptr(GArray) positions = sort_uniquely(picked, tb_vocabulary_count(vocabulary));
    g_autoptr(TbVocabulary) edited = tb_vocabulary_copy(vocabulary);
    TbCliEditing editing = {edited, positions, TB_ALL_FRAMES};
    TbExit status = run_steps(cli, &editing);

    g_clear_object(&editing.copied);
    return status;
}

const TbCommand tb_edit_command = {"edit", N_("Edit frames, bytes and entries"), run};
