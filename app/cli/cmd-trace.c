#include "app/cli/cli.h"
#include "core/hardware/signals/vcd.h"
#include "core/hardware/ti/bus.h"
#include "core/hardware/ti/speak.h"
#include "core/lpc/edit/convert.h"
#include "core/rom/pcjr/audition.h"
#include "core/rom/pcjr/layouts.h"

#include <glib/gi18n.h>

static gboolean
is_for_51xx(const TbEntry *entry)
{
    return entry->coding.codec == TB_CODEC_LPC &&
           tb_chip_get(entry->coding.lpc.chip)->family == TB_FAMILY_51XX;
}

static const char *
usual_machine(const TbVocabulary *vocabulary, const TbEntry *entry)
{
    if (is_for_51xx(entry))
        return TB_TI_BUS_SCOPE;
    return g_strcmp0(vocabulary->image_layout, tb_ps2_layout.name) == 0 ? tb_ps2_layout.name
                                                                        : tb_pcjr_layout.name;
}

/* The word lies at its own address, so the nibbles on the bus are those of the real ROM. */
static GBytes *
trace_ti_bus(const TbEntry *entry)
{
    gboolean is_native = is_for_51xx(entry);
    TbLpcFormat format = is_native ? entry->coding.lpc : (TbLpcFormat){TB_CHIP_TMS5100};
    g_autoptr(GBytes) data =
        is_native ? g_bytes_ref(entry->data)
                  : tb_lpc_make_playable(entry->coding.lpc, entry->data, format.chip);
    guint32 address = CLAMP(entry->address, 0, TB_TMS6100_ADDRESS_MASK);
    g_autoptr(TbTrace) trace = NULL;

    tb_audio_unref(tb_ti_speak(format, data, address, address, &trace));
    return tb_vcd_write(trace, TB_TI_BUS_SCOPE);
}

static TbExit
write_trace(const TbCli *cli, const TbVocabulary *vocabulary, guint position, const char *machine,
            gboolean in_foreground)
{
    const TbEntry *entry = tb_vocabulary_get(vocabulary, position);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) vcd = NULL;

    if (tb_entry_is_empty(entry)) {
        tb_cli_remark(_("Entry %u is an empty slot"), position + 1);
        return TB_EXIT_FAILURE;
    }
    if (machine == NULL)
        machine = usual_machine(vocabulary, entry);

    if (!g_str_equal(machine, TB_TI_BUS_SCOPE)) {
        TbCardProfile profile =
            g_str_equal(machine, tb_ps2_layout.name) ? TB_CARD_PS2 : TB_CARD_PCJR;

        vcd = tb_pcjr_trace_entry(vocabulary, position, profile, in_foreground, &error);
    } else if (entry->coding.codec == TB_CODEC_LPC) {
        vcd = trace_ti_bus(entry);
    } else {
        tb_cli_remark(_("The TMS5100 cannot play CVSD"));
        return TB_EXIT_FAILURE;
    }
    return vcd != NULL ? tb_cli_write(cli, vcd) : tb_cli_fail(error);
}

static TbExit
run(int argc, char **argv)
{
    const char *const machines[] = {tb_pcjr_layout.name, tb_ps2_layout.name, TB_TI_BUS_SCOPE, NULL};
    g_autofree char *machine = NULL;
    gboolean in_foreground = FALSE;
    const GOptionEntry options[] = {
        {"machine", 0, 0, G_OPTION_ARG_STRING, &machine,
         N_("The machine that speaks; by default the one that suits the entry"),
         "pcjr|ps2|tms5100"},
        {"foreground", 0, 0, G_OPTION_ARG_NONE, &in_foreground,
         N_("Have the card’s BIOS poll the chip instead of taking its interrupts")},
        {NULL},
    };
    const TbCliUsage usage = {
        .arguments = "INPUT... --index N -o OUT.vcd",
        .groups = TB_CLI_INPUT | TB_CLI_WORD | TB_CLI_NEEDS_OUTPUT,
        .options = options,
        .examples = "trace builtin --index 1 -o danger.vcd\n"
                    "trace builtin --word yes --machine tms5100 -o yes.vcd",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_trace_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;
    if (machine != NULL && !g_strv_contains(machines, machine))
        return tb_cli_usage_error(cli, _("There is no machine “%s”"), machine);

    g_autoptr(TbVocabulary) vocabulary = NULL;
    guint position;
    TbExit status = tb_cli_open_one(cli, &vocabulary, &position);
    if (status != TB_EXIT_SUCCESS)
        return status;
    return write_trace(cli, vocabulary, position, machine, in_foreground);
}

const TbCommand tb_trace_command = {
    "trace", N_("Record the hardware’s signals during a word, for GTKWave or PulseView"), run};
