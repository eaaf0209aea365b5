#include "tests/rom/images.h"

#include "core/lpc/stream.h"

#define WORD_FRAMES 24
#define LETTERS 26

TbVocabulary *
tb_test_words(const char *target, guint n_words)
{
    TbChipId chip = tb_rom_target_chip(tb_rom_find_layout(target), NULL, NULL);
    TbVocabulary *vocabulary = tb_vocabulary_new("Words");

    for (guint i = 0; i < n_words; i++) {
        g_autoptr(GBytes) data = tb_test_random_stream((TbLpcFormat){.chip = chip}, WORD_FRAMES);
        char name[] = {'W', (char)('A' + i / LETTERS), (char)('A' + i % LETTERS), '\0'};

        tb_vocabulary_append(vocabulary, tb_entry_new_lpc(name, chip, data));
    }
    return vocabulary;
}

TbImage *
tb_test_lay_out(const char *target, const TbVocabulary *vocabulary)
{
    return tb_rom_find_layout(target)->write(vocabulary, &(TbBuildOptions){0});
}

GBytes *
tb_test_build_image(const char *target, const TbVocabulary *vocabulary)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TbImage) image =
        tb_rom_build(tb_rom_find_layout(target), vocabulary, &(TbBuildOptions){0}, &error);

    g_assert_no_error(error);
    return g_bytes_ref(image->bytes);
}

TbVocabulary *
tb_test_read_image(GBytes *image)
{
    g_autoptr(GError) error = NULL;
    TbVocabulary *vocabulary = tb_rom_read(image, NULL, &error);

    g_assert_no_error(error);
    return vocabulary;
}

guint
tb_test_count_failures(GBytes *image)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TbReport) report = tb_rom_verify(image, NULL, &error);

    g_assert_no_error(error);
    return report->n_failures;
}

GBytes *
tb_test_flip_bits(GBytes *image, gsize offset, guint8 mask)
{
    GByteArray *copy = g_bytes_unref_to_array(g_bytes_ref(image));

    copy->data[offset] ^= mask;
    return g_byte_array_free_to_bytes(copy);
}

void
tb_test_assert_same_words(const TbVocabulary *a, const TbVocabulary *b)
{
    g_assert_cmpuint(tb_vocabulary_count(a), ==, tb_vocabulary_count(b));
    for (guint i = 0; i < tb_vocabulary_count(a); i++) {
        const TbEntry *first = tb_vocabulary_get(a, i);
        const TbEntry *second = tb_vocabulary_get(b, i);
        g_autoptr(GArray) frames = tb_stream_parse(first->coding.lpc, first->data);
        g_autoptr(GArray) others = tb_stream_parse(second->coding.lpc, second->data);

        g_assert_cmpstr(first->name, ==, second->name);
        g_assert_cmpmem(frames->data, frames->len * sizeof(TbFrame), others->data,
                        others->len * sizeof(TbFrame));
    }
}

void
tb_test_assert_says(const GPtrArray *sentences, const char *part)
{
    g_autoptr(GString) all = g_string_new(NULL);

    for (guint i = 0; i < sentences->len; i++)
        g_string_append_printf(all, "%s\n", (const char *)g_ptr_array_index(sentences, i));
    tb_assert_contains(all->str, part);
}
