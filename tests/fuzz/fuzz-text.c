/* Text in any encoding, for every probe, and then for the reader of each text form it may be. */
#include "core/base/text.h"
#include "core/formats/registry.h"
#include "core/formats/save.h"
#include "core/formats/text/formats.h"
#include "tests/fuzz/common.h"

static gboolean
read_as(const TbFormat *format, const TbInput *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) words = format->read(input, &(TbReadOptions){0}, &error);

    if (!tb_fuzz_check_outcome(words, error))
        return FALSE;
    if (format->write != NULL && tb_vocabulary_count(words) == 1) {
        g_autoptr(GBytes) saved =
            tb_save_bytes(words, NULL, &(TbWriteOptions){.format = format->name}, &error);

        g_assert_true((saved == NULL) != (error == NULL));
    }
    return TRUE;
}

static gboolean
run(GBytes *bytes)
{
    g_autofree char *text = tb_text_decode(bytes, NULL, NULL);
    TbInput input = {NULL, bytes, text};
    const TbFormat *recognised = tb_format_recognise(&input);
    gboolean is_accepted = FALSE;

    /* A user may ask for any reader, so the length picks one more. */
    gsize n_formats = 0;
    while (tb_text_formats[n_formats] != NULL)
        n_formats++;
    for (gsize i = 0; i < n_formats; i++) {
        const TbFormat *format = tb_text_formats[i];

        if (format->read != NULL &&
            (format == recognised || i == g_bytes_get_size(bytes) % n_formats))
            is_accepted |= read_as(format, &input);
    }
    return is_accepted;
}

static void
add_seeds(GPtrArray *seeds)
{
    static const char *const others[] = {
        "#if 0\n/* é */\n#endif\nuint8_t spA[4] PROGMEM = {0xA5, 0x28, 0b00100110, -16};\n",
        "TWO BYTE >A5,>28,>26,>C2\n    DATA >DD13,>E7D2,>00C5,>44C0,>0300 ; end\n",
        "0000: a5 28 26 c2 dd 13 e7 d2\n0008: 00 c5 44 c0 03\n",
    };
    g_autoptr(TbVocabulary) words = tb_fuzz_words();
    g_autoptr(TbVocabulary) word = tb_fuzz_one_word();

    for (const TbFormat *const *format = tb_text_formats; *format != NULL; format++) {
        if ((*format)->write != NULL)
            g_ptr_array_add(
                seeds, tb_fuzz_save((*format)->holds_one_entry ? word : words, (*format)->name));
    }
    tb_vocabulary_append(word, tb_fuzz_clip());
    g_ptr_array_add(seeds, tb_fuzz_save(word, tb_c_source_format.name));
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
        g_ptr_array_add(seeds, tb_fuzz_text(others[i]));
}

const TbFuzzTarget tb_text_target = {"text", run, add_seeds};
