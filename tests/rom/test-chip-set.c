#include "core/base/error.h"
#include "core/rom/chip-set.h"
#include "core/rom/ti/layouts.h"
#include "tests/rom/images.h"

#define N_WORDS 260 /* enough to reach well into the second chip */
#define LABEL_END_BYTES 16

typedef struct {
    TbVocabulary *words;
    GBytes *chips[2];
} Set;

/* As someone else's ROM would be: with no label. */
static Set
make_set(const char *target, gboolean is_reversed)
{
    Set set = {tb_test_words(target, N_WORDS)};
    GByteArray *bytes = g_bytes_unref_to_array(tb_test_build_image(target, set.words));

    memset(bytes->data + bytes->len - LABEL_END_BYTES, 0, LABEL_END_BYTES);

    g_autoptr(GBytes) plain = g_byte_array_free_to_bytes(bytes);
    g_autoptr(GBytes) image = is_reversed ? tb_bytes_reverse_bits(plain) : g_bytes_ref(plain);
    for (guint i = 0; i < G_N_ELEMENTS(set.chips); i++)
        set.chips[i] = g_bytes_new_from_bytes(image, i * TB_TMS6100_BYTES, TB_TMS6100_BYTES);
    return set;
}

static void
clear_set(Set *set)
{
    tb_vocabulary_unref(set->words);
    g_bytes_unref(set->chips[0]);
    g_bytes_unref(set->chips[1]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Set, clear_set)

static void
test_mate_beside(gconstpointer target)
{
    g_auto(Set) set = make_set(target, TRUE);
    g_auto(Set) other = make_set(target, TRUE);
    g_autofree char *first = tb_test_write("a0.bin", set.chips[0]);
    g_autoptr(GError) error = NULL;

    g_free(tb_test_write("a1.bin", other.chips[1]));
    g_assert_null(tb_chip_set_read_file(&(TbChipFile){first, set.chips[0]}, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_NOT_FOUND);
    tb_assert_contains(error->message, "the second is missing");

    g_autofree char *second = tb_test_write("z.bin", set.chips[1]);
    g_free(tb_test_write("z0.bin", other.chips[0]));
    const TbChipFile files[] = {{first, set.chips[0]}, {second, set.chips[1]}};
    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(TbVocabulary) read = tb_chip_set_read_file(&files[i], NULL, NULL);

        tb_test_assert_same_words(set.words, read);
        tb_test_assert_says(read->remarks, i == 0 ? "z.bin" : "a0.bin");
    }
}

static void
test_second_chip_alone(void)
{
    g_auto(Set) set = make_set("speak-and-spell", FALSE);
    g_autoptr(GError) error = NULL;

    g_assert_null(tb_chip_set_read_file(&(TbChipFile){NULL, set.chips[1]}, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_NOT_FOUND);
    tb_assert_contains(error->message, "the first is missing");
}

static void
test_files(void)
{
    g_auto(Set) set = make_set("speak-and-spell", FALSE);
    g_auto(Set) other = make_set("ti99", FALSE);
    g_autoptr(TbVocabulary) module_words = tb_test_words("speak-and-spell-module", 5);
    g_autoptr(GBytes) module = tb_test_build_image("speak-and-spell-module", module_words);
    g_autoptr(GBytes) whole = tb_test_build_image("vsm", module_words);
    g_autoptr(GError) error = NULL;

    const TbChipFile shuffled[] = {{"m", module}, {"1", set.chips[1]}, {"0", set.chips[0]}};
    g_autoptr(TbVocabulary) read = tb_chip_set_read_files(shuffled, 3, NULL, NULL);
    g_assert_cmpuint(tb_vocabulary_count(read), ==, N_WORDS + 5);

    const TbChipFile mismatched[] = {{"0", set.chips[0]}, {"1", other.chips[1]}};
    g_assert_null(tb_chip_set_read_files(mismatched, 2, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_INVALID);
    g_clear_error(&error);

    const TbChipFile unrelated[] = {{"a", whole}, {"b", whole}};
    g_assert_null(tb_chip_set_read_files(unrelated, 2, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_UNRECOGNISED);
}

static void
test_pieces(void)
{
    g_autoptr(TbVocabulary) words = tb_test_words("vsm", 120);
    g_autoptr(GBytes) image = tb_test_build_image("vsm", words);
    g_autoptr(GBytes) low = g_bytes_new_from_bytes(image, 0, TB_TMS6100_BYTES / 2);
    g_autoptr(GBytes) high =
        g_bytes_new_from_bytes(image, TB_TMS6100_BYTES / 2, TB_TMS6100_BYTES / 2);
    g_autoptr(TbVocabulary) read =
        tb_chip_set_read_files((TbChipFile[]){{"low", low}, {"high", high}}, 2, NULL, NULL);

    tb_test_assert_same_words(words, read);
}

static void
test_archive(void)
{
    g_auto(Set) parent = make_set("speak-and-spell", FALSE);
    g_auto(Set) clone = make_set("speak-and-spell", FALSE);
    g_autoptr(GBytes) program = g_bytes_new_take(g_strnfill(2048, 'p'), 2048);
    g_autoptr(GError) error = NULL;
    const TbChipFile members[] = {
        {"cpu.bin", program},       {"clone/a.vsm", clone.chips[0]},
        {"y.vsm", parent.chips[1]}, {"clone/b.vsm", clone.chips[1]},
        {"x.vsm", parent.chips[0]},
    };
    g_autoptr(TbVocabulary) read =
        tb_chip_set_read_archive(members, G_N_ELEMENTS(members), NULL, NULL);

    tb_test_assert_same_words(parent.words, read);
    tb_test_assert_says(read->remarks, "several speech ROMs");

    g_assert_null(tb_chip_set_read_archive(members, 2, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_NOT_FOUND);
    g_clear_error(&error);
    g_assert_null(tb_chip_set_read_archive(members, 1, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_UNRECOGNISED);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_data_func("/rom/chip-set/mate/speak-and-spell", "speak-and-spell", test_mate_beside);
    g_test_add_data_func("/rom/chip-set/mate/ti99", "ti99", test_mate_beside);
    g_test_add_func("/rom/chip-set/second-chip-alone", test_second_chip_alone);
    g_test_add_func("/rom/chip-set/files", test_files);
    g_test_add_func("/rom/chip-set/pieces", test_pieces);
    g_test_add_func("/rom/chip-set/archive", test_archive);
    return g_test_run();
}
