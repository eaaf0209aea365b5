/* ROM images of every layout: probed, read, built again and verified.
 *
 * Running a card ROM's code takes a thousand times as long as reading its directory, so that is a
 * target of its own. */
#include "core/rom/map.h"
#include "core/rom/pcjr/directory.h"
#include "core/rom/pcjr/layouts.h"
#include "core/rom/pcjr/pointer-table.h"
#include "core/rom/rom.h"
#include "tests/fuzz/common.h"

#define MAX_VERIFIED_SECONDS 10
#define VERIFIED_ONE_IN 8 /* of TI images, as the modelled bus is slow */

static double
count_seconds(const TbVocabulary *words)
{
    double seconds = 0;

    for (guint i = 0; i < tb_vocabulary_count(words); i++)
        seconds += tb_vocabulary_get(words, i)->seconds;
    return seconds;
}

static void
verify(GBytes *image)
{
    g_autoptr(TbReport) report = tb_rom_verify(image, NULL, NULL);

    g_assert_nonnull(report);
    for (guint i = 0; i < report->lines->len; i++)
        g_assert_true(g_utf8_validate(report->lines->pdata[i], -1, NULL));
}

/* Whatever is built without a problem must be read again. */
static void
rebuild(const TbRomLayout *layout, const TbVocabulary *words)
{
    g_autoptr(TbImage) image = layout->write(words, &(TbBuildOptions){0});
    g_autoptr(GError) error = NULL;

    g_assert_true((image->bytes == NULL) == (image->problems->len > 0));
    if (image->bytes == NULL)
        return;

    g_autoptr(TbVocabulary) again G_GNUC_UNUSED = tb_rom_read(image->bytes, NULL, &error);
    g_assert_no_error(error);
}

static TbVocabulary *
read_and_rebuild(GBytes *image)
{
    g_autoptr(GError) error = NULL;
    TbVocabulary *words = tb_rom_read(image, NULL, &error);

    if (tb_fuzz_check_outcome(words, error)) {
        g_autoptr(TbImage) map G_GNUC_UNUSED = tb_rom_map_original(words);

        rebuild(tb_rom_find_layout(words->image_layout), words);
    }
    return words;
}

static gboolean
is_foreign_card(GBytes *image)
{
    return tb_pcjr_layout.probe(image) && !tb_descriptor_probe(image, TB_IMAGE_PCJR);
}

static gboolean
run_ti(GBytes *image)
{
    g_autoptr(TbVocabulary) words = is_foreign_card(image) ? NULL : read_and_rebuild(image);

    if (words == NULL)
        return FALSE;
    if (g_bytes_hash(image) % VERIFIED_ONE_IN == 0 && count_seconds(words) < MAX_VERIFIED_SECONDS &&
        tb_rom_find_layout(words->image_layout)->is_serial)
        verify(image);
    return TRUE;
}

static gboolean
run_pcjr(GBytes *image)
{
    if (is_foreign_card(image)) {
        g_autoptr(GArray) table = tb_find_pointer_table(image);

        return table != NULL;
    }

    g_autoptr(TbVocabulary) words = read_and_rebuild(image);
    return words != NULL;
}

static gboolean
run_pcjr_code(GBytes *image)
{
    if (tb_rom_recognise(image) == NULL)
        return FALSE;
    verify(image);
    return TRUE;
}

static void
add_images(GPtrArray *seeds, const TbRomLayout *const *layouts, const TbVocabulary *words)
{
    for (; *layouts != NULL; layouts++)
        g_ptr_array_add(seeds, tb_fuzz_build(words, (*layouts)->name));
}

static void
add_ti_seeds(GPtrArray *seeds)
{
    g_autoptr(TbVocabulary) words = tb_fuzz_words();

    add_images(seeds, tb_ti_layouts, words);
}

/* A pointer table in a ROM that has no BIOS to ask. */
static GBytes *
make_pointer_table(GBytes *word)
{
    static const guint n_words = 6, table_offset = 0x10, speech_offset = 0x40;
    guint8 *rom = g_malloc0(TB_CARD_ROM_BYTES);
    gsize n_bytes = g_bytes_get_size(word);

    tb_put_le16(rom, 0xAA55);
    for (gsize i = 0; i <= n_words; i++) {
        tb_put_le16(rom + table_offset + 2 * i, speech_offset + i * n_bytes);
        memcpy(rom + speech_offset + i * n_bytes, g_bytes_get_data(word, NULL), n_bytes);
    }
    return g_bytes_new_take(rom, TB_CARD_ROM_BYTES);
}

static void
add_pcjr_seeds(GPtrArray *seeds)
{
    g_autoptr(TbVocabulary) words = tb_fuzz_words();

    tb_vocabulary_append(words, tb_fuzz_clip());
    add_images(seeds, tb_pcjr_layouts, words);
    g_ptr_array_add(seeds, make_pointer_table(tb_vocabulary_get(words, 0)->data));
}

/* Our own BIOS is foreign once it lacks our signature. */
static GBytes *
disown(GBytes *image)
{
    gsize n_bytes;
    guint8 *rom = g_bytes_unref_to_data(g_bytes_ref(image), &n_bytes);
    guint8 *signature = memmem(rom, n_bytes, "Talkbench", strlen("Talkbench"));

    /* The sum stays 0. */
    signature[0]++;
    signature[1]--;
    return g_bytes_new_take(rom, n_bytes);
}

static void
add_pcjr_code_seeds(GPtrArray *seeds)
{
    g_autoptr(TbVocabulary) word = tb_fuzz_one_word();
    g_autoptr(GBytes) card = tb_fuzz_build(word, tb_pcjr_layout.name);

    g_ptr_array_add(seeds, disown(card));
    tb_vocabulary_append(word, tb_fuzz_clip());
    add_images(seeds, tb_pcjr_layouts, word);
}

const TbFuzzTarget tb_ti_rom_target = {"ti-rom", run_ti, add_ti_seeds};
const TbFuzzTarget tb_pcjr_rom_target = {"pcjr-rom", run_pcjr, add_pcjr_seeds};
const TbFuzzTarget tb_pcjr_code_target = {"pcjr-code", run_pcjr_code, add_pcjr_code_seeds};
