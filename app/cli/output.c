/* Writes to where -o points: a file, a folder or standard output. */
#include "app/cli/cli.h"
#include "core/base/file.h"
#include "core/formats/save.h"

#include <glib/gi18n.h>
#include <stdio.h>

static gboolean
is_piped(const TbCli *cli)
{
    return g_str_equal(cli->output, TB_CLI_STANDARD_STREAM);
}

TbExit
tb_cli_write(const TbCli *cli, GBytes *contents)
{
    g_autoptr(GError) error = NULL;

    if (!is_piped(cli))
        return tb_file_write(cli->output, contents, &error) ? TB_EXIT_SUCCESS : tb_cli_fail(error);
    if (g_bytes_get_size(contents) > 0)
        fwrite(g_bytes_get_data(contents, NULL), 1, g_bytes_get_size(contents), stdout);
    return TB_EXIT_SUCCESS;
}

/* A new name with no suffix is a folder, unless one file of the format holds everything. */
static gboolean
is_folder(const TbCli *cli, const TbVocabulary *vocabulary)
{
    g_autofree char *name = g_path_get_basename(cli->output);

    if (is_piped(cli))
        return FALSE;
    if (g_str_has_suffix(cli->output, G_DIR_SEPARATOR_S) ||
        g_file_test(cli->output, G_FILE_TEST_IS_DIR))
        return TRUE;
    if (strchr(name, '.') != NULL || g_file_test(cli->output, G_FILE_TEST_EXISTS))
        return FALSE;
    return cli->write.format == NULL ||
           (tb_format_find(cli->write.format, TB_FOR_WRITING, NULL)->holds_one_entry &&
            tb_vocabulary_count(vocabulary) > 1);
}

TbExit
tb_cli_save(const TbCli *cli, const TbVocabulary *vocabulary)
{
    g_autoptr(GPtrArray) remarks = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    TbWriteOptions options = cli->write;

    options.remarks = remarks;
    if (is_folder(cli, vocabulary)) {
        tb_save_each(vocabulary, cli->output, &options, &error);
    } else if (options.format == NULL) {
        return tb_cli_usage_error(cli, _("Choose the output’s format with --format"));
    } else if (is_piped(cli)) {
        g_autoptr(GBytes) contents = tb_save_bytes(vocabulary, NULL, &options, &error);

        if (contents != NULL)
            tb_cli_write(cli, contents);
    } else {
        tb_save(vocabulary, cli->output, &options, &error);
    }
    if (error != NULL)
        return tb_cli_fail(error);
    tb_cli_print_remarks(remarks);
    return TB_EXIT_SUCCESS;
}
