/* A PCjr cartridge with the DOS command SAY, bare or in a JRC container. */
#include "core/hardware/pcjr/checks.h"
#include "core/rom/pcjr/audition.h"
#include "core/rom/pcjr/build.h"
#include "core/rom/pcjr/layouts.h"
#include "core/rom/pcjr/listen.h"

#include <glib/gi18n.h>
#include <string.h>

/* Emulators agree on 8, 16 and 32 KB. */
#define MIN_BYTES 0x2000
#define MAX_BYTES 0x8000
#define CRC_BYTES 2
#define COMMAND "SAY"

#define JRC_SUFFIX ".jrc"
#define JRC_SIGNATURE "PCjr Cartridge image file\r\n"
#define JRC_END_OF_TEXT 0x1A
#define JRC_VERSION 1

enum {
    JRC_VERSION_OFFSET = 460,
    JRC_SEGMENT_OFFSET = 462,
    JRC_HEADER_BYTES = 512,
};

static GBytes *
make_jrc_header(void)
{
    guint8 *header = g_malloc0(JRC_HEADER_BYTES);
    int n_text_bytes =
        g_snprintf((char *)header, JRC_VERSION_OFFSET, "%s%-30s\r\n%s", JRC_SIGNATURE, "Talkbench",
                   "Speech for the Speech Attachment. In DOS, type SAY.");

    memset(header + n_text_bytes, JRC_END_OF_TEXT, JRC_VERSION_OFFSET - n_text_bytes);
    header[JRC_VERSION_OFFSET] = JRC_VERSION;
    tb_put_le16(header + JRC_SEGMENT_OFFSET, TB_PCJR_CARTRIDGE_SEGMENT);
    return g_bytes_new_take(header, JRC_HEADER_BYTES);
}

static gsize
measure_header(GBytes *image)
{
    const guint8 *header = g_bytes_get_region(image, 1, 0, JRC_HEADER_BYTES);

    if (header == NULL || memcmp(header, JRC_SIGNATURE, strlen(JRC_SIGNATURE)) != 0)
        return 0;
    return JRC_HEADER_BYTES;
}

static GBytes *
unwrap(GBytes *image)
{
    gsize header_bytes = measure_header(image);

    return g_bytes_new_from_bytes(image, header_bytes, g_bytes_get_size(image) - header_bytes);
}

static gboolean
crc_is_right(GBytes *cartridge)
{
    const guint8 *data = g_bytes_get_data(cartridge, NULL);
    gsize n_bytes = (gsize)data[TB_MODULE_LENGTH_OFFSET] * TB_MODULE_BLOCK_BYTES;

    return tb_module_is_signed(data) && n_bytes <= g_bytes_get_size(cartridge) &&
           tb_module_crc(data, n_bytes) == 0;
}

static gboolean
probe(GBytes *image)
{
    g_autoptr(GBytes) cartridge = unwrap(image);

    return tb_descriptor_probe(cartridge, TB_IMAGE_CARTRIDGE);
}

static TbVocabulary *
read_cartridge(GBytes *image, const TbJob *job, GError **error)
{
    g_autoptr(GBytes) cartridge = unwrap(image);
    TbVocabulary *vocabulary = tb_directory_read(cartridge, measure_header(image), error);

    if (vocabulary != NULL && !crc_is_right(cartridge))
        tb_vocabulary_add_remark(vocabulary, _("The CRC is wrong, so the image may be damaged."));
    return vocabulary;
}

static gsize
round_up(gsize n_bytes)
{
    gsize size = MIN_BYTES;

    while (size < n_bytes)
        size *= 2;
    return size;
}

static void
seal(guint8 *cartridge, gsize n_bytes)
{
    cartridge[TB_MODULE_LENGTH_OFFSET] = (guint8)(n_bytes / TB_MODULE_BLOCK_BYTES);

    guint16 crc = tb_module_crc(cartridge, n_bytes - CRC_BYTES);
    cartridge[n_bytes - 2] = crc >> 8;
    cartridge[n_bytes - 1] = (guint8)crc;
}

static TbImage *
write_cartridge(const TbVocabulary *vocabulary, const TbBuildOptions *options)
{
    static const TbImageShape shape = {
        .kind = TB_IMAGE_CARTRIDGE,
        .firmware = TB_FIRMWARE_CARTRIDGE_PLAYER,
        .clock = TB_CVSD_CLOCK_PCJR,
        .n_pages = 1,
        .max_page_bytes = MAX_BYTES,
        .check_bytes = CRC_BYTES,
        .round_up = round_up,
        .seal = seal,
    };
    gboolean is_jrc = options != NULL && options->file_suffix != NULL &&
                      g_ascii_strcasecmp(options->file_suffix, JRC_SUFFIX) == 0;
    g_autoptr(GBytes) header = is_jrc ? make_jrc_header() : NULL;

    return tb_image_build(&shape, vocabulary, header);
}

static void
begin_command(TbPcjr *machine, guint index, gpointer data)
{
    g_autofree char *arguments = g_strdup_printf("%u", index);

    tb_pcjr_begin_command(machine, COMMAND, arguments);
}

static gboolean
verify(GBytes *image, TbReport *report, const TbJob *job, GError **error)
{
    g_autoptr(GBytes) cartridge = unwrap(image);
    g_autoptr(GBytes) bios = tb_card_rom_blank(TB_CARD_PCJR);
    TbPcjrOptions options = {TB_CARD_PCJR, bios, cartridge};

    tb_report_add(report, crc_is_right(cartridge), _("The CRC is right"));

    g_autoptr(TbVocabulary) vocabulary = tb_check_directory(cartridge, report);
    return vocabulary == NULL ||
           tb_listen_to_entries(&options, vocabulary, begin_command, NULL, report, job, error);
}

const TbRomLayout tb_cartridge_layout = {
    .name = "cartridge",
    .title = N_("PCjr cartridge"),
    .suffix = JRC_SUFFIX,
    .probe = probe,
    .read = read_cartridge,
    .write = write_cartridge,
    .verify = verify,
};
