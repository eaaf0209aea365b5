/* The card's own 32 KB ROM: four pages, each with the BIOS and a byte that brings its sum to 0. */
#include "core/hardware/pcjr/checks.h"
#include "core/rom/pcjr/build.h"
#include "core/rom/pcjr/foreign.h"
#include "core/rom/pcjr/layouts.h"
#include "core/rom/pcjr/listen.h"

#include <glib/gi18n.h>

static const guint8 *
page_of(GBytes *image, guint page)
{
    return g_bytes_get_region(image, TB_CARD_PAGE_BYTES, (gsize)page * TB_CARD_PAGE_BYTES, 1);
}

static gboolean
page_is_sound(GBytes *image, guint page)
{
    const guint8 *data = page_of(image, page);

    return tb_module_is_signed(data) && tb_module_sum(data, TB_CARD_PAGE_BYTES) == 0;
}

static gboolean
is_ours(GBytes *image, TbImageKind kind)
{
    return g_bytes_get_size(image) == TB_CARD_ROM_BYTES && tb_descriptor_probe(image, kind);
}

/* A cartridge of 8 KB, dumped four times over, differs only in having a CRC. */
static gboolean
is_foreign(GBytes *image)
{
    if (g_bytes_get_size(image) != TB_CARD_ROM_BYTES || is_ours(image, TB_IMAGE_PCJR) ||
        is_ours(image, TB_IMAGE_PS2) || is_ours(image, TB_IMAGE_CARTRIDGE))
        return FALSE;

    const guint8 *data = page_of(image, 0);
    return tb_module_is_signed(data) &&
           data[TB_MODULE_LENGTH_OFFSET] <= TB_CARD_PAGE_BYTES / TB_MODULE_BLOCK_BYTES &&
           tb_module_crc(data, TB_CARD_PAGE_BYTES) != 0;
}

static gboolean
probe_pcjr(GBytes *image)
{
    return is_ours(image, TB_IMAGE_PCJR) || is_foreign(image);
}

static gboolean
probe_ps2(GBytes *image)
{
    return is_ours(image, TB_IMAGE_PS2);
}

static TbVocabulary *
read_card(GBytes *image, const TbJob *job, GError **error)
{
    TbVocabulary *vocabulary = is_foreign(image) ? tb_foreign_rom_read(image, job, error)
                                                 : tb_directory_read(image, 0, error);

    for (guint page = 0; vocabulary != NULL && page < TB_CARD_N_PAGES; page++) {
        if (!page_is_sound(image, page)) {
            tb_vocabulary_add_remark(vocabulary, _("Page %u lacks its signature or its zero sum."),
                                     page);
        }
    }
    return vocabulary;
}

static void
seal_page(guint8 *page, gsize n_bytes)
{
    page[n_bytes - 1] -= tb_module_sum(page, n_bytes);
}

static TbImage *
write_card(const TbVocabulary *vocabulary, TbCardProfile profile)
{
    TbImageShape shape = {
        .kind = profile == TB_CARD_PCJR ? TB_IMAGE_PCJR : TB_IMAGE_PS2,
        .firmware = profile == TB_CARD_PCJR ? TB_FIRMWARE_PCJR_BIOS : TB_FIRMWARE_PS2_BIOS,
        .clock = tb_card_clock(profile),
        .n_pages = TB_CARD_N_PAGES,
        .max_page_bytes = TB_CARD_PAGE_BYTES,
        .check_bytes = 1,
        .seal = seal_page,
    };

    return tb_image_build(&shape, vocabulary, NULL);
}

static TbImage *
write_pcjr(const TbVocabulary *vocabulary, const TbBuildOptions *options)
{
    return write_card(vocabulary, TB_CARD_PCJR);
}

static TbImage *
write_ps2(const TbVocabulary *vocabulary, const TbBuildOptions *options)
{
    return write_card(vocabulary, TB_CARD_PS2);
}

/* Both ways of speaking take their turn; polling costs the model far more, so it has fewer. */
static void
begin_index(TbPcjr *machine, guint index, gpointer data)
{
    static const guint foreground_every = 16;
    TbRegisters registers = {
        .ax = index % foreground_every == 2 ? TB_CALL_FOREGROUND_INDEX : TB_CALL_BACKGROUND_INDEX,
        .bx = index,
    };

    tb_pcjr_begin_call(machine, &registers);
}

static gboolean
verify_card(GBytes *image, TbReport *report, const TbJob *job, GError **error)
{
    gboolean is_others = is_foreign(image);

    for (guint page = 0; page < TB_CARD_N_PAGES; page++) {
        gboolean is_sound = page_is_sound(image, page);

        if (is_others && page > 0 && !is_sound)
            tb_report_add(report, TRUE, _("Page %u has no zero sum, which only page 0 needs"),
                          page);
        else
            tb_report_add(report, is_sound, _("Page %u is signed and sums to zero"), page);
    }
    if (is_others)
        return tb_foreign_rom_verify(image, report, job, error);

    g_autoptr(TbVocabulary) vocabulary = tb_check_directory(image, report);
    TbPcjrOptions options = {probe_ps2(image) ? TB_CARD_PS2 : TB_CARD_PCJR, image};
    return vocabulary == NULL ||
           tb_listen_to_entries(&options, vocabulary, begin_index, NULL, report, job, error);
}

const TbRomLayout tb_pcjr_layout = {
    .name = "pcjr",
    .title = N_("PCjr Speech Attachment ROM"),
    .suffix = ".rom",
    .probe = probe_pcjr,
    .read = read_card,
    .write = write_pcjr,
    .verify = verify_card,
};

const TbRomLayout tb_ps2_layout = {
    .name = "ps2",
    .title = N_("PS/2 Speech Adapter ROM"),
    .suffix = ".rom",
    .probe = probe_ps2,
    .read = read_card,
    .write = write_ps2,
    .verify = verify_card,
};
