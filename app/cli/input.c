/* Opens the arguments, and finds the entries that --word and --index choose. */
#include "app/cli/cli.h"
#include "core/formats/open.h"
#include "core/vocabulary/arrange.h"

#include <glib/gi18n.h>

TbVocabulary *
tb_cli_open_paths(const TbCli *cli, const char *const *paths)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_autoptr(GError) error = NULL;

    for (guint i = 0; paths[i] != NULL; i++) {
        gboolean is_piped = g_str_equal(paths[i], TB_CLI_STANDARD_STREAM);

        g_ptr_array_add(files, (char *)(is_piped ? "/dev/stdin" : paths[i]));
    }

    TbVocabulary *vocabulary = tb_open((const char *const *)files->pdata, &cli->read, &error);
    if (vocabulary == NULL)
        tb_cli_fail(error);
    else
        tb_cli_print_remarks(vocabulary->remarks);
    return vocabulary;
}

TbVocabulary *
tb_cli_open(const TbCli *cli)
{
    return tb_cli_open_paths(cli, (const char *const *)cli->arguments);
}

static gboolean
add_positions(GArray *positions, const TbCliPick *pick, const TbVocabulary *vocabulary)
{
    guint position;

    if (pick->name != NULL) {
        if (!tb_vocabulary_find_name(vocabulary, pick->name, &position)) {
            tb_cli_remark(_("There is no entry named “%s”"), pick->name);
            return FALSE;
        }
        g_array_append_val(positions, position);
        return TRUE;
    }
    if (pick->last_index > tb_vocabulary_count(vocabulary)) {
        tb_cli_remark(_("There is no entry %u: the last is %u"), pick->last_index,
                      tb_vocabulary_count(vocabulary));
        return FALSE;
    }
    for (position = pick->first_index - 1; position < pick->last_index; position++)
        g_array_append_val(positions, position);
    return TRUE;
}

GArray *
tb_cli_pick_positions(const TbCli *cli, const TbVocabulary *vocabulary)
{
    g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(guint));

    if (cli->picks->len == 0)
        add_positions(positions, &(TbCliPick){NULL, 1, tb_vocabulary_count(vocabulary)},
                      vocabulary);
    for (guint i = 0; i < cli->picks->len; i++) {
        if (!add_positions(positions, &g_array_index(cli->picks, TbCliPick, i), vocabulary))
            return NULL;
    }
    return g_steal_pointer(&positions);
}

TbVocabulary *
tb_cli_pick(const TbCli *cli, const TbVocabulary *vocabulary)
{
    g_autoptr(GArray) positions = tb_cli_pick_positions(cli, vocabulary);

    return positions != NULL ? tb_vocabulary_pick(vocabulary, positions) : NULL;
}

TbExit
tb_cli_open_one(const TbCli *cli, TbVocabulary **vocabulary, guint *position)
{
    *vocabulary = tb_cli_open(cli);

    g_autoptr(GArray) positions =
        *vocabulary != NULL ? tb_cli_pick_positions(cli, *vocabulary) : NULL;
    if (positions == NULL)
        return TB_EXIT_FAILURE;
    if (positions->len == 0) {
        tb_cli_remark(_("The vocabulary has no speech in it"));
        return TB_EXIT_FAILURE;
    }
    if (positions->len > 1)
        return tb_cli_usage_error(cli, _("Choose one entry with --word or --index"));
    *position = g_array_index(positions, guint, 0);
    return TB_EXIT_SUCCESS;
}
