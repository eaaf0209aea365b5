#include "core/formats/guess.h"

#include "core/lpc/stream.h"

void
tb_guess_streams(TbVocabulary *vocabulary, const guint8 *is_labelled, const TbReadOptions *options)
{
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (options->bit_order == TB_BIT_ORDER_MSB_FIRST) {
            g_autoptr(GBytes) reversed = tb_bytes_reverse_bits(entry->data);

            tb_entry_set_data(entry, &entry->coding, reversed);
        }
    }
}

gboolean
tb_guess_is_one_stream(GBytes *bytes)
{
    gsize n_bytes;
    const guint8 *data = g_bytes_get_data(bytes, &n_bytes);

    return tb_stream_measure((TbLpcFormat){TB_CHIP_TMS5220}, data, n_bytes).n_bytes == n_bytes;
}
