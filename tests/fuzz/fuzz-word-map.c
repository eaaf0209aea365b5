/* A word map or a listing of addresses, for a fixed ROM. */
#include "core/base/text.h"
#include "core/formats/wordmap/word-map.h"
#include "tests/fuzz/common.h"

static gboolean
run(GBytes *bytes)
{
    g_autofree char *text = tb_text_decode(bytes, NULL, NULL);

    if (text == NULL)
        return FALSE;

    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) words = tb_word_map_read(text, tb_fuzz_rom(), TB_CHIP_TMS5100, &error);
    if (!tb_fuzz_check_outcome(words, error))
        return FALSE;

    g_autoptr(GBytes) saved = tb_fuzz_save(words, tb_word_map_format.name);
    g_autofree char *saved_text = tb_text_decode(saved, NULL, NULL);
    g_autoptr(TbVocabulary) again =
        tb_word_map_read(saved_text, tb_fuzz_rom(), TB_CHIP_TMS5100, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(tb_vocabulary_count(again), ==, tb_vocabulary_count(words));
    return TRUE;
}

static void
add_seeds(GPtrArray *seeds)
{
    g_ptr_array_add(seeds, tb_fuzz_save(tb_fuzz_rom(), tb_word_map_format.name));
    g_ptr_array_add(seeds, tb_fuzz_text("001a isle\n$20 two words\n\n30h\n"));
}

const TbFuzzTarget tb_word_map_target = {"word-map", run, add_seeds};
