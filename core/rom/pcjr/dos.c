/* A DOS .COM program that speaks its words through the BIOS already on the card. */
#include "core/rom/pcjr/audition.h"
#include "core/rom/pcjr/build.h"
#include "core/rom/pcjr/layouts.h"
#include "core/rom/pcjr/listen.h"

#include <glib/gi18n.h>

#define MAX_BYTES 0xFD00 /* a segment, less the prefix and 512 bytes of stack */
#define CRC_BYTES 4

static gboolean
crc_is_right(GBytes *program)
{
    const guint8 *data = g_bytes_get_data(program, NULL);
    gsize n_covered = g_bytes_get_size(program) - CRC_BYTES;

    return tb_crc32(data, n_covered) == tb_get_le32(data + n_covered);
}

static gboolean
probe(GBytes *image)
{
    return tb_descriptor_probe(image, TB_IMAGE_DOS);
}

static TbVocabulary *
read_program(GBytes *image, const TbJob *job, GError **error)
{
    TbVocabulary *vocabulary = tb_directory_read(image, 0, error);

    if (vocabulary != NULL && !crc_is_right(image))
        tb_vocabulary_add_remark(vocabulary, _("The CRC is wrong, so the image may be damaged."));
    return vocabulary;
}

static gsize
keep_size(gsize n_bytes)
{
    return n_bytes;
}

static void
seal(guint8 *program, gsize n_bytes)
{
    tb_put_le32(program + n_bytes - CRC_BYTES, tb_crc32(program, n_bytes - CRC_BYTES));
}

static TbImage *
write_program(const TbVocabulary *vocabulary, const TbBuildOptions *options)
{
    static const TbImageShape shape = {
        .kind = TB_IMAGE_DOS,
        .firmware = TB_FIRMWARE_DOS_PLAYER,
        .clock = TB_CVSD_CLOCK_PCJR,
        .n_pages = 1,
        .max_page_bytes = MAX_BYTES,
        .check_bytes = CRC_BYTES,
        .round_up = keep_size,
        .seal = seal,
    };

    return tb_image_build(&shape, vocabulary, NULL);
}

static void
begin_program(TbPcjr *machine, guint index, gpointer program)
{
    g_autofree char *arguments = g_strdup_printf("%u", index);

    tb_pcjr_begin_program(machine, program, arguments);
}

static gboolean
verify(GBytes *image, TbReport *report, const TbJob *job, GError **error)
{
    g_autoptr(GBytes) bios = tb_card_rom_blank(TB_CARD_PCJR);
    TbPcjrOptions options = {TB_CARD_PCJR, bios};

    tb_report_add(report, crc_is_right(image), _("The CRC is right"));

    g_autoptr(TbVocabulary) vocabulary = tb_check_directory(image, report);
    return vocabulary == NULL ||
           tb_listen_to_entries(&options, vocabulary, begin_program, image, report, job, error);
}

const TbRomLayout tb_dos_layout = {
    .name = "dos",
    .title = N_("DOS program"),
    .suffix = ".com",
    .probe = probe,
    .read = read_program,
    .write = write_program,
    .verify = verify,
};
