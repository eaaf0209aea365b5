#include "app/cli/cli.h"
#include "app/cli/terminal.h"
#include "core/base/file.h"
#include "core/base/limits.h"
#include "core/formats/rom-set.h"
#include "core/rom/rom.h"

#include <glib/gi18n.h>

/* An image in one piece is taken as it is, so that one too damaged to open still gets a report. */
static GBytes *
read_whole_image(const TbCli *cli)
{
    const char *path = cli->arguments[0];

    if (cli->arguments[1] != NULL || !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;

    g_autoptr(GBytes) bytes = tb_file_read(path, TB_MAX_STREAM_BYTES, NULL);
    const TbRomLayout *layout = bytes != NULL ? tb_rom_recognise(bytes) : NULL;
    return layout != NULL && !layout->is_serial ? g_steal_pointer(&bytes) : NULL;
}

static GBytes *
read_chips(TbCli *cli)
{
    cli->read.format = tb_rom_set_format.name;

    g_autoptr(TbVocabulary) vocabulary = tb_cli_open(cli);
    if (vocabulary == NULL)
        return NULL;
    if (vocabulary->image == NULL) {
        tb_cli_remark(_("These files are not the chips of one set"));
        return NULL;
    }
    return g_bytes_ref(vocabulary->image);
}

static TbExit
run(int argc, char **argv)
{
    const TbCliUsage usage = {
        .arguments = "IMAGE...",
        .details = N_("Checks the sums and the index, and speaks every word through the modelled "
                      "hardware. Several files are the chips of one set."),
        .examples = "verify speech.rom\n"
                    "verify toy-0.vsm toy-1.vsm",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_verify_command, &usage, argc, argv);
    g_autoptr(GError) error = NULL;
    if (cli == NULL)
        return TB_EXIT_USAGE;
    if (cli->arguments[0] == NULL)
        return tb_cli_usage_error(cli, _("Name the image to verify"));

    g_autoptr(GBytes) image = read_whole_image(cli);
    if (image == NULL && (image = read_chips(cli)) == NULL)
        return TB_EXIT_FAILURE;

    g_autoptr(TbReport) report = tb_rom_verify(image, cli->job, &error);
    if (report == NULL)
        return tb_cli_fail(error);
    for (guint i = 0; i < report->lines->len; i++) {
        g_autofree char *line = tb_terminal_printable(g_ptr_array_index(report->lines, i));

        g_print("%s\n", line);
    }
    if (report->n_failures == 0)
        return TB_EXIT_SUCCESS;
    tb_cli_remark(ngettext("%u check failed", "%u checks failed", report->n_failures),
                  report->n_failures);
    return TB_EXIT_FAILURE;
}

const TbCommand tb_verify_command = {"verify", N_("Check a ROM image and speak its words"), run};
