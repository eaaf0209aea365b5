#include "app/cli/cli.h"
#include "app/cli/table.h"
#include "core/formats/capture/decode.h"

#include <glib/gi18n.h>

#define WORD_HEADINGS "time,address,name,pointer"
#define PULSE_HEADINGS "time,nibble,pulse,address"
#define TIME_DECIMALS 6

static const char *const pulse_keys[] = {
    [TB_PULSE_RESET] = "reset",
    [TB_PULSE_LOAD_ADDRESS] = "load-address",
    [TB_PULSE_OUTPUT] = "output",
    [TB_PULSE_SPEAK_SLOWLY] = "speak-slowly",
    [TB_PULSE_READ_BIT] = "read-bit",
    [TB_PULSE_SPEAK] = "speak",
    [TB_PULSE_READ_AND_BRANCH] = "read-and-branch",
    [TB_PULSE_TEST_TALK] = "test-talk",
    [TB_PULSE_NIBBLE] = "nibble",
    [TB_PULSE_DRIVE_BUFFER] = "drive-buffer",
    [TB_PULSE_DRIVE_STATUS] = "drive-status",
    [TB_PULSE_RELEASE] = "release",
};

static void
add_address(TbCliTable *table, TbTiEvent event, TbTiAddressKind kind)
{
    tb_cli_table_add_address(table, event.address_kind == kind ? event.address : TB_NO_ADDRESS);
}

static void
print_events(const GArray *events, const TbVocabulary *words, gboolean every_pulse, gboolean as_csv)
{
    g_autoptr(GHashTable) entries = tb_capture_index_entries(words);
    g_autoptr(TbCliTable) table =
        tb_cli_table_new(every_pulse ? PULSE_HEADINGS : WORD_HEADINGS, as_csv);
    gboolean speaks = FALSE;

    for (guint i = 0; i < events->len; i++) {
        const TbChange *mark = &g_array_index(events, TbChange, i);
        TbTiEvent event = {mark->value};
        const TbEntry *entry = event.address_kind == TB_TI_ADDRESS_DIRECT
                                   ? g_hash_table_lookup(entries, GUINT_TO_POINTER(event.address))
                                   : NULL;

        speaks |= tb_ti_event_speaks(event);
        if (!every_pulse && !tb_ti_event_speaks(event))
            continue;

        tb_cli_table_add_number(table, (double)mark->time / TB_TI_BUS_CLOCK_HZ, TIME_DECIMALS);
        if (every_pulse) {
            tb_cli_table_add_count(table, event.nibble);
            tb_cli_table_add(table, pulse_keys[event.pulse]);
            add_address(table, event, TB_TI_ADDRESS_DIRECT);
        } else {
            add_address(table, event, TB_TI_ADDRESS_DIRECT);
            tb_cli_table_add(table, entry != NULL ? entry->name : "");
            add_address(table, event, TB_TI_ADDRESS_POINTER);
        }
    }
    tb_cli_table_print(table);
    if (!speaks)
        tb_cli_remark("%s", _("Nothing is spoken in this capture."));
}

static TbExit
decode(const TbCli *cli, const char *const *rom_paths, gboolean every_pulse, gboolean as_csv)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TbCapture) capture = tb_capture_open(cli->arguments[0], &error);
    if (capture == NULL)
        return tb_cli_fail(error);
    tb_cli_print_remarks(capture->remarks);

    g_autoptr(TbVocabulary) rom =
        rom_paths != NULL ? tb_cli_open_paths(cli, rom_paths) : tb_vocabulary_new("");
    if (rom == NULL)
        return TB_EXIT_FAILURE;

    g_autoptr(GArray) events = tb_capture_decode(capture, rom);
    g_autoptr(TbVocabulary) words = tb_capture_map_words(capture, rom);
    if (rom_paths != NULL)
        tb_cli_print_remarks(words->remarks);
    if (cli->output == NULL || !g_str_equal(cli->output, TB_CLI_STANDARD_STREAM))
        print_events(events, words, every_pulse, as_csv);
    return cli->output != NULL ? tb_cli_save(cli, words) : TB_EXIT_SUCCESS;
}

static TbExit
run(int argc, char **argv)
{
    g_auto(GStrv) rom_paths = NULL;
    gboolean every_pulse = FALSE;
    gboolean as_csv = FALSE;
    const GOptionEntry options[] = {
        {"rom", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &rom_paths,
         N_("Take names and speech from this ROM; repeat it for each chip"), "INPUT"},
        {"pulses", 0, 0, G_OPTION_ARG_NONE, &every_pulse,
         N_("List every pulse, not only the words")},
        {"csv", 0, 0, G_OPTION_ARG_NONE, &as_csv, N_("Print comma-separated values")},
        {NULL},
    };
    const TbCliUsage usage = {
        .arguments = "FILE [--rom INPUT]... [-o OUT]",
        .groups = TB_CLI_INPUT | TB_CLI_FORMAT,
        .options = options,
        .examples = "capture bus.vcd --pulses\n"
                    "capture bus.csv --rom tmc0351n2l.vsm --rom tmc0352n2l.vsm -o heard.talkbench",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_capture_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;

    if (cli->arguments[1] != NULL)
        return tb_cli_usage_error(cli, _("Give one capture, and each ROM after its own --rom"));
    if (cli->output != NULL && rom_paths == NULL)
        return tb_cli_usage_error(cli, _("Saving the words needs their ROM: add --rom"));
    return decode(cli, (const char *const *)rom_paths, every_pulse, as_csv);
}

const TbCommand tb_capture_command = {
    "capture", N_("List the words in a recording of a Speak & Spell’s bus"), run};
