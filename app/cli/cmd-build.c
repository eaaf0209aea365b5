#include "app/cli/cli.h"
#include "core/rom/export.h"
#include "core/rom/fit.h"
#include "core/rom/rom.h"

#include <glib/gi18n.h>

typedef struct {
    const TbRomLayout *layout;
    TbBuildOptions build;
    TbExportOptions files;
    gboolean fits;
} Request;

static char *
list_targets(void)
{
    GString *names = g_string_new(NULL);

    for (const TbRomLayout *const *layout = tb_rom_layouts(); *layout != NULL; layout++) {
        if ((*layout)->write != NULL)
            g_string_append_printf(names, "%s%s", names->len > 0 ? "|" : "", (*layout)->name);
    }
    return g_string_free(names, FALSE);
}

static TbExit
export_image(const TbCli *cli, const Request *request, const TbImage *image)
{
    g_auto(GStrv) paths = tb_rom_export_paths(image, cli->output, &request->files);
    g_autoptr(GError) error = NULL;

    tb_cli_print_remarks(image->warnings);
    if (g_str_equal(cli->output, TB_CLI_STANDARD_STREAM)) {
        g_autoptr(GBytes) bytes = tb_rom_export_bytes(image, &request->files);

        return tb_cli_write(cli, bytes);
    }
    if (!tb_rom_export(image, cli->output, &request->files, &error))
        return tb_cli_fail(error);

    g_autofree char *joined = g_strjoinv(", ", paths);
    g_autofree char *names = g_filename_display_name(joined);
    tb_cli_remark(_("Wrote %s: speech takes %u of %u bytes."), names, (guint)image->speech_bytes,
                  (guint)image->capacity_bytes);
    return TB_EXIT_SUCCESS;
}

static TbExit
build(TbCli *cli, const Request *request)
{
    g_autoptr(GError) error = NULL;
    TbCoding coding = tb_coding_default();

    coding.lpc.chip = tb_rom_target_chip(request->layout, NULL, NULL);
    cli->read.sound_coding = &coding;

    g_autoptr(TbVocabulary) opened = tb_cli_open(cli);
    g_autoptr(TbVocabulary) vocabulary = opened != NULL ? tb_cli_pick(cli, opened) : NULL;
    cli->read.sound_coding = NULL;
    if (vocabulary == NULL)
        return TB_EXIT_FAILURE;

    g_autoptr(TbVocabulary) fitted =
        request->fits ? tb_rom_fit(request->layout, vocabulary, &request->build, cli->job, &error)
                      : tb_vocabulary_ref(vocabulary);
    if (fitted == NULL)
        return tb_cli_fail(error);

    g_autoptr(TbImage) image = tb_rom_build(request->layout, fitted, &request->build, &error);
    return image != NULL ? export_image(cli, request, image) : tb_cli_fail(error);
}

static TbExit
check_request(const TbCli *cli, Request *request, const char *bit_order, const char *targets)
{
    g_autoptr(GError) error = NULL;

    if (request->layout == NULL || request->layout->write == NULL)
        return tb_cli_usage_error(cli, _("Choose a target with --target %s"), targets);
    if (bit_order != NULL && !tb_bit_order_parse(bit_order, &request->files.bit_order, &error))
        return tb_cli_usage_error(cli, "%s", error->message);
    if (!request->layout->is_serial &&
        (request->files.split || request->files.bit_order == TB_BIT_ORDER_MSB_FIRST))
        return tb_cli_usage_error(cli, _("--split and --bit-order are only for TI speech ROMs"));
    if (request->files.split && g_str_equal(cli->output, TB_CLI_STANDARD_STREAM))
        return tb_cli_usage_error(cli, _("--split needs the name of a file"));
    return TB_EXIT_SUCCESS;
}

static TbExit
run(int argc, char **argv)
{
    g_autofree char *targets = list_targets();
    g_autofree char *target = NULL;
    g_autofree char *bit_order = NULL;
    Request request = {0};
    const GOptionEntry options[] = {
        {"target", 't', 0, G_OPTION_ARG_STRING, &target, N_("The machine that the image is for"),
         "TARGET"},
        {"fit", 0, 0, G_OPTION_ARG_NONE, &request.fits,
         N_("Encode the recordings again, for this target’s chip and small enough to fit")},
        {"split", 0, 0, G_OPTION_ARG_NONE, &request.files.split,
         N_("Write a file for each chip, numbered from 0")},
        {"bit-order", 0, 0, G_OPTION_ARG_STRING, &bit_order,
         N_("Which end of each byte of the image the chip reads first"), "lsb|msb"},
        {NULL},
    };
    g_autofree char *arguments = g_strdup_printf("INPUT... --target %s -o OUT", targets);
    const TbCliUsage usage = {
        .arguments = arguments,
        .groups = TB_CLI_INPUT | TB_CLI_ENCODING | TB_CLI_WORD | TB_CLI_NEEDS_OUTPUT,
        .options = options,
        .examples = "build words.csv --target pcjr -o speech.rom\n"
                    "build *.wav --target vsm --fit -o words.vsm\n"
                    "build toy.talkbench --target speak-and-spell --split -o toy.vsm\n"
                    "build words.csv --target ti99 --bit-order msb -o spchrom.bin",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_build_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;

    g_autofree char *suffix = tb_rom_file_suffix(cli->output);
    g_autofree char *chip = g_strdup(tb_read_options_get(&cli->read, "chip"));
    request.layout = tb_rom_find_layout(target);
    request.build = (TbBuildOptions){suffix, chip};

    TbExit status = check_request(cli, &request, bit_order, targets);
    return status == TB_EXIT_SUCCESS ? build(cli, &request) : status;
}

const TbCommand tb_build_command = {"build", N_("Build a ROM image"), run};
