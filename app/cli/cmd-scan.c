#include "app/cli/cli.h"
#include "app/cli/table.h"
#include "core/audio/devices/player.h"
#include "core/formats/wordmap/image-file.h"
#include "core/formats/wordmap/word-map.h"
#include "core/rom/scan/address.h"
#include "core/rom/scan/scan.h"
#include "core/vocabulary/speech.h"

#include <glib/gi18n.h>

#define CANDIDATE_HEADINGS "rank,address,chip,bytes,frames,seconds,evidence,pointer"
#define WORD_HEADINGS "index,name,address,chip,bytes,frames,seconds"
#define CUT_HEADINGS "frame,seconds,bit,address"
#define SECONDS_DECIMALS 3

typedef struct {
    char *at;
    char *base;
    char *map;
    int first_frame; /* from 1, or 0 when not given */
    gboolean lists_cuts;
    gboolean plays;
    gboolean as_csv;
} Request;

static void
clear_request(Request *request)
{
    g_free(request->at);
    g_free(request->base);
    g_free(request->map);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, clear_request)

static void
add_speech_cells(TbCliTable *table, const TbEntry *entry)
{
    tb_cli_table_add_address(table, entry->address);
    tb_cli_table_add(table, tb_chip_name(entry->coding.lpc.chip));
    tb_cli_table_add_count(table, entry->n_bytes);
    tb_cli_table_add_count(table, entry->n_frames);
    tb_cli_table_add_number(table, entry->seconds, SECONDS_DECIMALS);
}

static void
print_candidates(const TbScan *scan, gboolean as_csv)
{
    g_autoptr(TbCliTable) table = tb_cli_table_new(CANDIDATE_HEADINGS, as_csv);
    g_autofree guint *ranked = tb_scan_rank(scan);

    for (guint i = 0; i < tb_vocabulary_count(scan->vocabulary); i++) {
        tb_cli_table_add_count(table, i + 1);
        add_speech_cells(table, tb_vocabulary_get(scan->vocabulary, ranked[i]));
        tb_cli_table_add_number(table, scan->candidates[ranked[i]].evidence_bits, 0);
        tb_cli_table_add(table, scan->candidates[ranked[i]].has_pointer ? "yes" : "no");
    }
    tb_cli_table_print(table);
}

static void
print_words(const TbVocabulary *words, gboolean as_csv)
{
    g_autoptr(TbCliTable) table = tb_cli_table_new(WORD_HEADINGS, as_csv);

    for (guint i = 0; i < tb_vocabulary_count(words); i++) {
        tb_cli_table_add_count(table, i + 1);
        tb_cli_table_add(table, tb_vocabulary_get(words, i)->name);
        add_speech_cells(table, tb_vocabulary_get(words, i));
    }
    tb_cli_table_print(table);
}

static void
print_cuts(const TbEntry *entry, gboolean as_csv)
{
    g_autoptr(TbCliTable) table = tb_cli_table_new(CUT_HEADINGS, as_csv);
    g_autoptr(GArray) cuts = tb_entry_list_cuts(entry);

    for (guint i = 0; i < cuts->len; i++) {
        const TbCut *cut = &g_array_index(cuts, TbCut, i);

        tb_cli_table_add_count(table, i + 1);
        tb_cli_table_add_number(table, cut->time_s, SECONDS_DECIMALS);
        tb_cli_table_add_count(table, cut->first_bit);
        tb_cli_table_add_address(table, cut->address);
    }
    tb_cli_table_print(table);
}

static TbExit
report_address(const TbCli *cli, const Request *request, const TbScan *scan, gint64 address)
{
    g_autoptr(GError) error = NULL;
    TbLpcFormat format = {scan->chip, tb_cli_coding(cli).lpc.frame_rate};
    g_autoptr(TbEntry) whole =
        tb_lpc_format_check(format, &error)
            ? tb_entry_new_at_address(scan->vocabulary, format, address, NULL, &error)
            : NULL;
    if (whole == NULL)
        return tb_cli_fail(error);

    guint n_frames = whole->n_frames - !whole->lacks_stop;
    if (request->first_frame > 1 && (guint)request->first_frame > n_frames)
        return tb_cli_usage_error(cli, _("%s must be from 1 to %u"), "--frame", n_frames);

    g_autoptr(TbVocabulary) single = tb_vocabulary_new(whole->name);
    TbEntry *entry =
        request->first_frame > 1
            ? tb_entry_new_piece(whole, (TbFrameRange){request->first_frame - 1, G_MAXUINT},
                                 whole->name)
            : g_object_ref(whole);
    tb_vocabulary_append(single, entry);
    if (cli->output != NULL)
        return tb_cli_save(cli, single);

    if (request->lists_cuts)
        print_cuts(entry, request->as_csv);
    else
        print_words(single, request->as_csv);

    g_autoptr(TbAudio) sound = request->plays ? tb_entry_render(entry, cli->write.output) : NULL;
    return sound == NULL || tb_play_and_wait(sound, &error) ? TB_EXIT_SUCCESS : tb_cli_fail(error);
}

static TbExit
report_map(const TbCli *cli, const Request *request, const TbScan *scan)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) words =
        tb_word_map_open(request->map, scan->vocabulary, scan->chip, &error);

    if (words == NULL)
        return tb_cli_fail(error);
    tb_cli_print_remarks(words->remarks);
    if (cli->output != NULL)
        return tb_cli_save(cli, words);
    print_words(words, request->as_csv);
    return TB_EXIT_SUCCESS;
}

static TbExit
report_candidates(const TbCli *cli, const Request *request, const TbScan *scan)
{
    g_autoptr(GError) error = NULL;

    if (cli->output == NULL && (request->as_csv || tb_vocabulary_count(scan->vocabulary) > 0))
        print_candidates(scan, request->as_csv);
    if (!tb_scan_check_found(scan, &error))
        return tb_cli_fail(error);
    tb_cli_print_remarks(scan->vocabulary->remarks);
    return cli->output != NULL ? tb_cli_save(cli, scan->vocabulary) : TB_EXIT_SUCCESS;
}

static TbExit
hunt(const TbCli *cli, const Request *request)
{
    g_autoptr(GError) error = NULL;
    gint64 base = 0;
    gint64 address = 0;

    if ((request->base != NULL && !tb_address_parse(request->base, FALSE, &base, &error)) ||
        (request->at != NULL && !tb_address_parse(request->at, FALSE, &address, &error)))
        return tb_cli_usage_error(cli, "%s", error->message);

    g_autoptr(TbVocabulary) file = tb_image_file_open((const char *const *)cli->arguments, &error);
    if (file == NULL)
        return tb_cli_fail(error);

    TbChipId chip = tb_cli_coding(cli).lpc.chip;
    TbScanOptions options = {tb_read_options_get(&cli->read, "chip") != NULL ? &chip : NULL,
                             cli->read.bit_order, base};
    g_autoptr(TbScan) scan = tb_scan(file->image, &options, cli->job, &error);
    if (scan == NULL)
        return tb_cli_fail(error);

    tb_vocabulary_set_title(scan->vocabulary, file->title);
    if (request->at != NULL)
        return report_address(cli, request, scan, address);
    return request->map != NULL ? report_map(cli, request, scan)
                                : report_candidates(cli, request, scan);
}

static TbExit
run(int argc, char **argv)
{
    g_auto(Request) request = {0};
    const GOptionEntry options[] = {
        {"csv", 0, 0, G_OPTION_ARG_NONE, &request.as_csv, N_("Print comma-separated values")},
        {"base", 0, 0, G_OPTION_ARG_STRING, &request.base, N_("The address of the first byte"),
         "ADDRESS"},
        {"map", 0, 0, G_OPTION_ARG_FILENAME, &request.map, N_("Take the words from this word map"),
         "FILE"},
        {"at", 0, 0, G_OPTION_ARG_STRING, &request.at, N_("Take the speech at this address"),
         "ADDRESS"},
        {"frame", 0, 0, G_OPTION_ARG_INT, &request.first_frame, N_("Start from this frame of it"),
         "N"},
        {"cuts", 0, 0, G_OPTION_ARG_NONE, &request.lists_cuts,
         N_("List its frames, with an address where a real chip can start")},
        {"play", 0, 0, G_OPTION_ARG_NONE, &request.plays, N_("Play it")},
        {NULL},
    };
    const TbCliUsage usage = {
        .arguments = "IMAGE... [--at ADDRESS | --map FILE] [-o OUT]",
        .groups = TB_CLI_INPUT | TB_CLI_FORMAT | TB_CLI_DIGITAL,
        .options = options,
        .examples = "scan cd2352.vsm\n"
                    "scan arcade.bin --format word-map -o words.csv\n"
                    "scan arcade.bin --map words.csv -o arcade.talkbench\n"
                    "scan cd2352.vsm --at 0x1959 --frame 9 -o piece.wav",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_scan_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;

    if (request.at == NULL && (request.first_frame != 0 || request.lists_cuts || request.plays))
        return tb_cli_usage_error(cli, _("--frame, --cuts and --play need --at"));
    if (request.at != NULL && request.map != NULL)
        return tb_cli_usage_error(cli, _("Give either --at or --map"));
    return hunt(cli, &request);
}

const TbCommand tb_scan_command = {"scan", N_("Find speech in any binary file"), run};
