#include "core/rom/ti/layouts.h"

#include "core/lpc/stream.h"

/* The unindexed layout is last because it has the least to be known by. */
const TbRomLayout *const tb_ti_layouts[] = {
    &tb_indexed_layout.rom,
    &tb_spell_layout.rom,
    &tb_spell_module_layout.rom,
    &tb_ti99_layout.rom,
    &tb_acorn_layout.rom,
    &tb_unindexed_layout.rom,
    NULL,
};

const TbTiLayout *
tb_ti_recognise(GBytes *image)
{
    for (const TbRomLayout *const *layout = tb_ti_layouts; *layout != NULL; layout++) {
        if ((*layout)->probe(image))
            return tb_ti_layout(*layout);
    }
    return NULL;
}

TbChipId
tb_ti_choose_chip(const TbTiLayout *layout, const TbVocabulary *vocabulary,
                  const TbBuildOptions *options)
{
    TbChipFamily family = tb_chip_get(layout->chip)->family;

    for (TbChipId chip = 0; options != NULL && chip < TB_N_CHIPS; chip++) {
        if (g_strcmp0(options->chip, tb_chip_name(chip)) == 0 &&
            tb_chip_get(chip)->family == family)
            return chip;
    }
    if (vocabulary == NULL || g_strcmp0(vocabulary->image_layout, layout->rom.name) != 0)
        return layout->chip;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (entry->address != TB_NO_ADDRESS &&
            tb_chip_get(entry->coding.lpc.chip)->family == family)
            return entry->coding.lpc.chip;
    }
    return layout->chip;
}

GBytes *
tb_ending_apply(TbEnding ending, TbChipId chip, GBytes *speech)
{
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(speech, &n_bytes);

    if (ending == TB_ENDING_PLAIN)
        return g_bytes_ref(speech);

    gsize n_bits = tb_stream_measure((TbLpcFormat){.chip = chip}, bytes, n_bytes).n_bits;
    guint8 padding = (guint8)(G_MAXUINT8 << (8 - (n_bytes * 8 - n_bits)));
    GByteArray *ended = g_byte_array_append(g_byte_array_new(), bytes, n_bytes);

    ended->data[n_bytes - 1] |= padding;
    if (ending == TB_ENDING_EIGHT_ONES)
        g_byte_array_append(ended, &(guint8){G_MAXUINT8 >> (n_bytes * 8 - n_bits)}, 1);
    return g_byte_array_free_to_bytes(ended);
}
