/* A byte that picks the chip and frame rate, and then an LPC stream. */
#include "core/formats/raw-lpc.h"
#include "core/lpc/edit/convert.h"
#include "tests/fuzz/common.h"

#define MAX_STREAM_BYTES 256 /* longer ones only take longer to render */

static void
check_repacking(TbLpcFormat format, GBytes *stream)
{
    g_autoptr(GArray) frames = tb_stream_parse(format, stream);
    g_autoptr(GBytes) packed = tb_stream_pack(format, (const TbFrame *)frames->data, frames->len);
    const guint8 *bytes = g_bytes_get_data(stream, NULL);
    TbStreamSize size = tb_stream_measure(format, bytes, g_bytes_get_size(stream));

    g_assert_cmpuint(g_bytes_get_size(packed), ==, (size.n_bits + 7) / 8);
    g_assert_cmpmem(g_bytes_get_data(packed, NULL), size.n_bits / 8, bytes, size.n_bits / 8);
}

static void
check_sound(TbLpcFormat format, GBytes *stream)
{
    g_autoptr(TbAudio) sound = tb_lpc_render(format, stream, TB_LPC_ANALOG);
    g_autoptr(GBytes) overloads = tb_lpc_find_overloads(format, stream);

    g_assert_cmpuint(g_bytes_get_size(overloads), ==, sound->n_samples);
}

static void
check_conversion(TbLpcFormat format, GBytes *stream, TbChipId chip)
{
    g_autoptr(GBytes) playable = tb_lpc_make_playable(format, stream, chip);
    g_autoptr(TbEntry) entry = tb_entry_new_lpc("", chip, playable);

    g_assert_false(entry->lacks_stop);
}

static gboolean
run(GBytes *input)
{
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(input, &n_bytes);

    if (n_bytes < 2 || n_bytes > MAX_STREAM_BYTES)
        return FALSE;

    /* A project may give any chip any frame rate. */
    TbLpcFormat format = {bytes[0] % TB_N_CHIPS, bytes[0] / TB_N_CHIPS % (TB_FRAME_RATE_SLOW + 1)};
    g_autoptr(GBytes) stream = g_bytes_new(bytes + 1, n_bytes - 1);
    check_repacking(format, stream);
    check_sound(format, stream);
    check_conversion(format, stream, n_bytes % TB_N_CHIPS);

    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) guessed =
        tb_raw_lpc_format.read(&(TbInput){.bytes = stream}, &(TbReadOptions){0}, &error);
    return tb_fuzz_check_outcome(guessed, error);
}

static void
add_seeds(GPtrArray *seeds)
{
    g_autoptr(TbVocabulary) words = tb_fuzz_one_word();
    const TbEntry *word = tb_vocabulary_get(words, 0);

    for (TbChipId chip = 0; chip < TB_N_CHIPS; chip++) {
        GByteArray *seed =
            g_bytes_unref_to_array(tb_lpc_make_playable(word->coding.lpc, word->data, chip));

        g_byte_array_prepend(seed, &(guint8){chip}, 1);
        g_ptr_array_add(seeds, g_byte_array_free_to_bytes(seed));
    }
}

const TbFuzzTarget tb_lpc_target = {"lpc", run, add_seeds};
