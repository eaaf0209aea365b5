#include "app/cli/cli.h"
#include "app/cli/table.h"
#include "core/lpc/edit/values.h"
#include "core/lpc/stream.h"

#include <glib/gi18n.h>

#define HEADINGS                                                                                   \
    "frame,kind,bit,bits,address,rate,energy,repeat,pitch,k1,k2,k3,k4,k5,k6,k7,k8,k9,k10"
#define PITCH_DECIMALS 1
#define K_DECIMALS 4

static void
add_value(TbCliTable *table, const TbChip *chip, TbField field, guint index)
{
    if (field == TB_FIELD_ENERGY)
        tb_cli_table_add_count(table, chip->energy[index]);
    else if (field == TB_FIELD_PITCH && index > 0)
        tb_cli_table_add_number(table, (double)TB_LPC_RATE_HZ / chip->pitch[index], PITCH_DECIMALS);
    else if (field >= TB_FIELD_K1)
        tb_cli_table_add_number(table, (double)chip->k[field - TB_FIELD_K1][index] / TB_LPC_K_SCALE,
                                K_DECIMALS);
    else
        tb_cli_table_add_count(table, index);
}

static void
add_fields(TbCliTable *table, const TbFrame *frame, TbLpcFormat format, gboolean as_values)
{
    for (TbField field = 0; field < TB_N_FIELDS; field++) {
        if (tb_frame_field_bits(frame, format, field) == 0)
            tb_cli_table_add(table, "");
        else if (as_values)
            add_value(table, tb_chip_get(format.chip), field, tb_frame_get(frame, field));
        else
            tb_cli_table_add_count(table, tb_frame_get(frame, field));
    }
}

static void
print_frames(const TbEntry *entry, gboolean as_csv, gboolean as_values)
{
    g_autoptr(TbCliTable) table = tb_cli_table_new(HEADINGS, as_csv);
    g_autoptr(GArray) frames = tb_stream_parse(entry->coding.lpc, entry->data);
    gsize first_bit = 0;

    for (guint i = 0; i < frames->len; i++) {
        const TbFrame *frame = &g_array_index(frames, TbFrame, i);
        guint n_bits = tb_frame_bits(frame, entry->coding.lpc);

        tb_cli_table_add_count(table, i + 1);
        tb_cli_table_add(table, tb_frame_kind_name(tb_frame_kind(frame)));
        tb_cli_table_add_count(table, first_bit);
        tb_cli_table_add_count(table, n_bits);
        tb_cli_table_add_address(table, MAX(entry->address, 0) + (gint64)(first_bit / 8));
        add_fields(table, frame, entry->coding.lpc, as_values);
        first_bit += n_bits;
    }
    tb_cli_table_print(table);
}

static TbExit
run(int argc, char **argv)
{
    gboolean as_csv = FALSE;
    gboolean as_values = FALSE;
    const GOptionEntry options[] = {
        {"csv", 0, 0, G_OPTION_ARG_NONE, &as_csv, N_("Print comma-separated values")},
        {"values", 0, 0, G_OPTION_ARG_NONE, &as_values,
         N_("Print amplitudes, hertz and coefficients in place of table indices")},
        {NULL},
    };
    const TbCliUsage usage = {
        .arguments = "INPUT... [--word NAME | --index N]",
        .groups = TB_CLI_INPUT | TB_CLI_WORD,
        .options = options,
        .details = N_("“bit” is where the frame starts, counting from 0, and “address” is the byte "
                      "that holds that bit. A field that the frame does not carry is blank."),
        .examples = "frames builtin --word danger\n"
                    "frames hello.lpc --values --csv",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_frames_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;

    g_autoptr(TbVocabulary) vocabulary = NULL;
    guint position;
    TbExit status = tb_cli_open_one(cli, &vocabulary, &position);
    if (status != TB_EXIT_SUCCESS)
        return status;

    const TbEntry *entry = tb_vocabulary_get(vocabulary, position);
    if (entry->coding.codec != TB_CODEC_LPC) {
        tb_cli_remark(_("“%s” is CVSD, which has no frames"), entry->name);
        return TB_EXIT_FAILURE;
    }
    print_frames(entry, as_csv, as_values);
    return TB_EXIT_SUCCESS;
}

const TbCommand tb_frames_command = {"frames", N_("Print the LPC frames of one entry"), run};
