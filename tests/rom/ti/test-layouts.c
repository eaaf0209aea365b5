#include "core/base/error.h"
#include "core/lpc/stream.h"
#include "core/rom/map.h"
#include "core/rom/ti/layouts.h"
#include "tests/formats/streams.h"
#include "tests/rom/images.h"

#define N_WORDS 20

static void
assert_rebuilds(const char *target, const TbVocabulary *words)
{
    g_autoptr(GBytes) image = tb_test_build_image(target, words);
    g_autoptr(TbVocabulary) read = tb_test_read_image(image);

    g_assert_cmpstr(read->image_layout, ==, target);
    tb_test_assert_same_words(words, read);
}

/* For the layout that stores no names. */
static TbVocabulary *
make_words(const char *target, guint n_words)
{
    TbVocabulary *words = tb_test_words(target, n_words);

    for (guint i = 0; g_str_equal(target, "vsm-unindexed") && i < n_words; i++) {
        g_autofree char *number = g_strdup_printf("#%u", i + 1);

        tb_entry_set_name(tb_vocabulary_get(words, i), number);
    }
    return words;
}

static void
test_round_trip(gconstpointer target)
{
    static const guint sizes[] = {1, 2, N_WORDS};

    for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autoptr(TbVocabulary) words = make_words(target, sizes[i]);
        g_autoptr(GBytes) image = tb_test_build_image(target, words);
        g_autoptr(GBytes) reversed = tb_bytes_reverse_bits(image);
        g_autoptr(TbVocabulary) read = tb_test_read_image(reversed);

        assert_rebuilds(target, words);
        tb_test_assert_same_words(words, read);
        g_assert_true(g_bytes_equal(read->image, image));
        g_assert_cmpuint(tb_test_count_failures(reversed), ==, 0);
    }
}

static void
test_map(gconstpointer target)
{
    g_autoptr(TbVocabulary) words = make_words(target, N_WORDS);
    g_autoptr(TbImage) image = tb_test_lay_out(target, words);
    g_autoptr(TbVocabulary) read = tb_test_read_image(image->bytes);

    tb_entry_set_name(tb_vocabulary_get(read, 0), "OTHER");
    g_autoptr(TbImage) original = tb_rom_map_original(read);

    for (gsize offset = 0; offset < g_bytes_get_size(image->bytes); offset++) {
        g_assert_nonnull(tb_image_find_region(image, offset));
        g_assert_nonnull(tb_image_find_region(original, offset));
    }
    for (guint i = 0; i < N_WORDS; i++) {
        gint64 offset = g_array_index(image->offsets, gint64, i);

        g_assert_cmpint(image->base + offset, ==, tb_vocabulary_get(read, i)->address);
        g_assert_cmpuint(tb_image_find_region(image, offset)->position, ==, i);
        g_assert_cmpuint(tb_image_find_region(original, offset)->position, ==, i);
    }
}

/* A zero byte is two silent frames, so it lengthens a word by exactly one byte. */
static void
lengthen(TbEntry *entry, gssize n_bytes)
{
    gsize n_old = g_bytes_get_size(entry->data);
    gsize n_kept = MIN(n_old, n_old + n_bytes);
    guint8 *bytes = g_malloc0(n_old + n_bytes);

    memcpy(bytes + n_old + n_bytes - n_kept,
           (const guint8 *)g_bytes_get_data(entry->data, NULL) + n_old - n_kept, n_kept);

    g_autoptr(GBytes) data = g_bytes_new_take(bytes, n_old + n_bytes);
    tb_entry_set_data(entry, &entry->coding, data);
}

static void
test_excess_is_exact(gconstpointer target)
{
    g_autoptr(TbVocabulary) words = make_words(target, 10);
    g_autoptr(TbImage) roomy = tb_test_lay_out(target, words);
    g_autoptr(GError) error = NULL;

    lengthen(tb_vocabulary_get(words, 3),
             (gssize)(roomy->capacity_bytes - roomy->speech_bytes) + 7);
    g_assert_null(tb_rom_build(tb_rom_find_layout(target), words, &(TbBuildOptions){0}, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_NO_ROOM);
    tb_assert_contains(error->message, " 7 bytes too large");

    lengthen(tb_vocabulary_get(words, 3), -7);
    g_autoptr(GBytes) image = tb_test_build_image(target, words);
    g_autoptr(TbVocabulary) read = tb_test_read_image(image);
    g_assert_cmpuint(tb_vocabulary_count_bytes(read), ==, roomy->capacity_bytes);
}

static void
test_other_speech(gconstpointer target)
{
    g_autoptr(TbVocabulary) words = make_words(target, 4);
    TbEntry *unstopped = tb_vocabulary_get(words, 0);
    TbEntry *foreign = tb_vocabulary_get(words, 1);
    g_autoptr(GArray) frames = tb_stream_parse(unstopped->coding.lpc, unstopped->data);
    TbCoding coding = foreign->coding;

    g_array_set_size(frames, frames->len - 1);
    tb_entry_set_frames(unstopped, frames);
    coding.lpc.chip = TB_CHIP_TMS5110A;
    g_autoptr(GBytes) data = tb_test_random_stream(coding.lpc, 10);
    tb_entry_set_data(foreign, &coding, data);

    g_autoptr(TbImage) image = tb_test_lay_out(target, words);
    g_autoptr(TbVocabulary) read = tb_test_read_image(image->bytes);
    tb_test_assert_says(image->warnings, "Converted");
    g_assert_false(tb_vocabulary_get(read, 0)->lacks_stop);
    g_assert_cmpuint(tb_vocabulary_get(read, 1)->n_frames, ==, foreign->n_frames);
    g_assert_cmpuint(tb_test_count_failures(image->bytes), ==, 0);

    coding.codec = TB_CODEC_CVSD;
    tb_entry_set_data(foreign, &coding, data);
    g_autoptr(TbImage) refused = tb_test_lay_out(target, words);
    tb_test_assert_says(refused->problems, "CVSD");
    g_assert_null(refused->bytes);
}

static void
test_no_words(gconstpointer target)
{
    g_autoptr(TbVocabulary) nothing = tb_vocabulary_new(NULL);
    g_autoptr(TbImage) image = tb_test_lay_out(target, nothing);

    tb_test_assert_says(image->problems, "no speech");
}

/* With the label spoiled as well, only the structure is left to tell. */
static void
test_lost_word(gconstpointer target)
{
    g_autoptr(TbVocabulary) words = make_words(target, N_WORDS);
    g_autoptr(TbImage) image = tb_test_lay_out(target, words);
    GByteArray *bytes = g_bytes_unref_to_array(g_bytes_ref(image->bytes));
    const TbRegion *word = tb_image_find_region(image, g_array_index(image->offsets, gint64, 9));

    memset(bytes->data + word->offset, 0, word->n_bytes);
    memset(bytes->data + bytes->len - 16, 0, 16);

    g_autoptr(GBytes) damaged = g_byte_array_free_to_bytes(bytes);
    g_autoptr(TbVocabulary) read = tb_test_read_image(damaged);
    if (g_str_equal(target, "vsm-unindexed")) {
        /* Zeros are silent frames, and there is no index to disagree. */
        g_assert_cmpuint(tb_vocabulary_count(read), ==, N_WORDS - 1);
        return;
    }
    tb_test_assert_says(read->remarks, "damaged");
    g_assert_cmpuint(tb_test_count_failures(damaged), >, 0);
}

static void
test_random_damage(gconstpointer target)
{
    g_autoptr(TbVocabulary) words = make_words(target, 8);
    g_autoptr(GBytes) image = tb_test_build_image(target, words);

    for (guint i = 0; i < 40; i++) {
        g_autoptr(GBytes) damaged =
            tb_test_flip_bits(image, g_test_rand_int_range(0, 900), g_test_rand_int_range(1, 256));
        g_autoptr(GBytes) cut = g_bytes_new_from_bytes(damaged, 0, g_test_rand_int_range(0, 400));
        g_autoptr(GError) error = NULL;
        g_autoptr(TbVocabulary) read = tb_rom_read(cut, NULL, &error);
        g_autoptr(TbReport) report = tb_rom_verify(damaged, NULL, NULL);
        g_autoptr(TbVocabulary) salvaged = tb_rom_read(damaged, NULL, NULL);
        g_autoptr(TbImage) map = salvaged != NULL ? tb_rom_map_original(salvaged) : NULL;

        g_assert_true((read == NULL) == (error != NULL));
        g_assert_true(map == NULL || tb_image_count_bytes(map) == g_bytes_get_size(image));
        if (report != NULL && !g_str_equal(target, "vsm-unindexed"))
            g_assert_cmpuint(report->n_failures, >, 0);
    }
}

static void
test_cut_short(void)
{
    g_autoptr(TbVocabulary) words = tb_test_words("vsm", N_WORDS);
    g_autoptr(GBytes) image = tb_test_build_image("vsm", words);
    g_autoptr(GBytes) half = g_bytes_new_from_bytes(image, 0, tb_vocabulary_count_bytes(words) / 2);
    g_autoptr(GBytes) small_chip = g_bytes_new_from_bytes(image, 0, TB_TMS6125_BYTES);
    g_autoptr(TbVocabulary) read = tb_test_read_image(small_chip);
    g_autoptr(GError) error = NULL;

    g_assert_cmpuint(tb_vocabulary_count(read), ==, N_WORDS);
    g_assert_cmpstr(tb_vocabulary_get(read, 1)->name, ==, "#2");
    tb_test_assert_says(read->remarks, "tms5220 is a guess");

    g_assert_null(tb_rom_read(half, NULL, &error));
    tb_assert_contains(error->message, "cut short");
}

static void
test_not_images(void)
{
    static const guint8 first_bytes[] = {0x00, 0x55, 0xAA, 0xFF};

    for (guint i = 0; i < 200; i++) {
        guint8 bytes[TB_TMS6100_BYTES];

        for (gsize n = 0; n < sizeof bytes; n++)
            bytes[n] = i < G_N_ELEMENTS(first_bytes) ? first_bytes[i] : g_test_rand_int();
        bytes[0] = first_bytes[i % G_N_ELEMENTS(first_bytes)];

        g_autoptr(GBytes) noise = g_bytes_new(bytes, sizeof bytes);
        g_autoptr(GBytes) stream = tb_test_random_stream((TbLpcFormat){i % TB_N_CHIPS}, i * 10);
        g_autoptr(GBytes) array = tb_ending_apply(TB_ENDING_EIGHT_ONES, i % TB_N_CHIPS, stream);
        g_assert_null(tb_ti_recognise(noise));
        g_assert_null(tb_ti_recognise(stream));
        g_assert_null(tb_ti_recognise(array));
    }
}

static void
append_alias(TbVocabulary *words, guint position, const char *name)
{
    TbEntry *original = tb_vocabulary_get(words, position);

    original->alias_group = tb_entry_new_alias_group();

    TbEntry *alias = tb_entry_duplicate(original);
    alias->alias_group = original->alias_group;
    tb_entry_set_name(alias, name);
    tb_vocabulary_append(words, alias);
}

static void
test_aliases_and_empty_slots(void)
{
    g_autoptr(TbVocabulary) words = tb_test_words("vsm", 3);

    append_alias(words, 1, "ZED");
    tb_vocabulary_insert(words, 0, tb_entry_new("unused"));
    assert_rebuilds("vsm", words);
    assert_rebuilds("acorn", words);

    g_autoptr(GBytes) image = tb_test_build_image("vsm", words);
    g_autoptr(TbVocabulary) read = tb_test_read_image(image);
    g_assert_cmpuint(tb_vocabulary_get(read, 4)->alias_group, !=, 0);
    g_assert_cmpint(tb_vocabulary_get(read, 4)->address, ==, tb_vocabulary_get(read, 2)->address);

    g_autoptr(TbImage) tree = tb_test_lay_out("ti99", words);
    tb_test_assert_says(tree->warnings, "Left out");
}

static void
test_indexed_limits(void)
{
    g_autoptr(TbVocabulary) words = tb_test_words("vsm", 2);
    g_autofree char *long_name = g_strnfill(TB_TMS6100_BYTES, 'x');

    tb_entry_set_name(tb_vocabulary_get(words, 0), long_name);
    g_autoptr(TbImage) nameless = tb_test_lay_out("vsm", words);
    tb_test_assert_says(nameless->warnings, "no room for names");

    while (tb_vocabulary_count(words) < 256)
        tb_vocabulary_append(words, tb_entry_new(""));
    g_autoptr(TbImage) crowded = tb_test_lay_out("vsm", words);
    tb_test_assert_says(crowded->problems, "at most 255 entries");
}

static void
test_other_chip_of_the_family(void)
{
    g_autoptr(TbVocabulary) words = tb_test_words("ti99", 3);
    g_autoptr(TbImage) image =
        tb_rom_build(tb_rom_find_layout("vsm"), words, &(TbBuildOptions){.chip = "tms5200"}, NULL);
    g_autoptr(TbVocabulary) read = tb_test_read_image(image->bytes);
    g_autoptr(GBytes) again = tb_test_build_image("vsm", read);

    g_assert_cmpint(tb_vocabulary_get(read, 0)->coding.lpc.chip, ==, TB_CHIP_TMS5200);
    tb_test_assert_same_words(words, read);
    g_assert_true(g_bytes_equal(again, image->bytes));
}

/* As the computer sees the tree: most significant bit first, and high byte first. */
static guint
measure_depth(const guint8 *bytes, guint address)
{
    if (address == 0)
        return 0;

    const guint8 *links = bytes + address + 1 + bytes[address];
    guint less = measure_depth(bytes, links[0] << 8 | links[1]);
    guint greater = measure_depth(bytes, links[2] << 8 | links[3]);
    return 1 + MAX(less, greater);
}

static void
test_tree(void)
{
    g_autoptr(TbVocabulary) words = tb_test_words("ti99", 127);
    g_autoptr(GBytes) image = tb_test_build_image("ti99", words);
    g_autoptr(GBytes) as_read = tb_bytes_reverse_bits(image);

    g_assert_cmpuint(measure_depth(g_bytes_get_data(as_read, NULL), 1), ==, 7);

    tb_entry_set_name(tb_vocabulary_get(words, 0), "café");
    lengthen(tb_vocabulary_get(words, 1), 300);
    g_autoptr(TbImage) renamed = tb_test_lay_out("ti99", words);
    tb_test_assert_says(renamed->warnings, "“café” → “CAFE”");
    tb_test_assert_says(renamed->warnings, "at most 255 bytes");
    g_assert_cmpuint(tb_test_count_failures(renamed->bytes), ==, 0);

    tb_entry_set_name(tb_vocabulary_get(words, 1), "Cafe");
    tb_entry_set_name(tb_vocabulary_get(words, 2), "CAFE1");
    g_autoptr(TbImage) clashing = tb_test_lay_out("ti99", words);
    tb_test_assert_says(clashing->warnings, "“Cafe” → “CAFE2”");
    g_assert_cmpuint(tb_test_count_failures(clashing->bytes), ==, 0);
}

static void
test_addresses_stay(void)
{
    g_autoptr(TbVocabulary) words = tb_test_words("ti99", N_WORDS);
    g_autoptr(GBytes) image = tb_test_build_image("ti99", words);
    g_autoptr(TbVocabulary) edited = tb_test_read_image(image);

    lengthen(tb_vocabulary_get(edited, 5), 40);
    g_autoptr(GBytes) again = tb_test_build_image("ti99", edited);
    g_autoptr(TbVocabulary) read = tb_test_read_image(again);

    tb_test_assert_same_words(edited, read);
    for (guint i = 0; i < N_WORDS; i++) {
        if (i != 5)
            g_assert_cmpint(tb_vocabulary_get(read, i)->address, ==,
                            tb_vocabulary_get(edited, i)->address);
    }
}

static void
test_erased_index(void)
{
    static const guint8 erased[100];
    g_autoptr(TbVocabulary) words = make_words("vsm-unindexed", N_WORDS);
    g_autoptr(GBytes) first = tb_test_hex(TB_STREAM_TMS5220);
    TbEntry *entry = tb_vocabulary_get(words, 0);

    tb_entry_set_data(entry, &entry->coding, first);

    g_autoptr(GByteArray) bytes =
        g_bytes_unref_to_array(tb_test_build_image("vsm-unindexed", words));
    g_byte_array_prepend(bytes, erased, sizeof erased);

    g_autoptr(GBytes) image = g_bytes_new(bytes->data, bytes->len - sizeof erased);
    g_autoptr(TbVocabulary) read = tb_test_read_image(image);
    tb_test_assert_same_words(words, read);
    g_assert_cmpint(tb_vocabulary_get(read, 0)->address, ==, sizeof erased);
}

int
main(int argc, char **argv)
{
    static const struct {
        const char *name;
        GTestDataFunc run;
    } for_each_layout[] = {
        {"round-trip", test_round_trip},       {"map", test_map},
        {"excess", test_excess_is_exact},      {"other-speech", test_other_speech},
        {"no-words", test_no_words},           {"lost-word", test_lost_word},
        {"random-damage", test_random_damage},
    };

    tb_test_init(&argc, &argv);
    for (const TbRomLayout *const *layout = tb_ti_layouts; *layout != NULL; layout++) {
        for (guint i = 0; i < G_N_ELEMENTS(for_each_layout); i++) {
            g_autofree char *path =
                g_strdup_printf("/rom/ti/%s/%s", (*layout)->name, for_each_layout[i].name);

            g_test_add_data_func(path, (*layout)->name, for_each_layout[i].run);
        }
    }
    g_test_add_func("/rom/ti/cut-short", test_cut_short);
    g_test_add_func("/rom/ti/not-images", test_not_images);
    g_test_add_func("/rom/ti/aliases-and-empty-slots", test_aliases_and_empty_slots);
    g_test_add_func("/rom/ti/indexed-limits", test_indexed_limits);
    g_test_add_func("/rom/ti/other-chip-of-the-family", test_other_chip_of_the_family);
    g_test_add_func("/rom/ti/erased-index", test_erased_index);
    g_test_add_func("/rom/ti/tree", test_tree);
    g_test_add_func("/rom/ti/addresses-stay", test_addresses_stay);
    return g_test_run();
}
