/* Real ROMs, against listings made by another parser. */
#include "core/base/csv.h"
#include "core/formats/open.h"
#include "core/formats/save.h"
#include "tests/rom/images.h"

typedef struct {
    const char *target;
    const char *chip_file; /* either of a pair */
    const char *listing;
    TbChipId chip;
    gboolean comes_back_exactly;
} Dump;

static const Dump dumps[] = {
    {"speak-and-spell", "tmc0352n2l.vsm", "tmc0351n2l+tmc0352n2l.csv", TB_CHIP_TMS5100},
    {"ti99", "cd2325a.u2a", "cd2325a+cd2326a.csv", TB_CHIP_TMS5200},
    {"acorn", "phroma.bin", "phroma.csv", TB_CHIP_TMS5220, TRUE},
    {"vsm", "vm61002.bin", "vm61002.csv", TB_CHIP_TMS5220, TRUE},
    {"vsm-unindexed", "vm61003.bin", "vm61003.csv", TB_CHIP_TMS5220, TRUE},
};

static TbVocabulary *
open_path(const char *path)
{
    g_autoptr(GError) error = NULL;
    TbVocabulary *vocabulary = tb_open((const char *const[]){path, NULL}, NULL, &error);

    g_assert_no_error(error);
    return vocabulary;
}

static char *
find_file(const char *name)
{
    g_autofree char *relative = g_build_filename("vsm", name, NULL);

    return tb_test_shared_path(relative);
}

static gboolean
add_listed_row(const char *const *cells, guint n_cells, guint line, gpointer rows, GError **error)
{
    if (line > 1)
        g_string_append_printf(rows, "%s,%s,%s,%s\n", cells[0], cells[1], cells[2], cells[3]);
    return TRUE;
}

static void
assert_as_listed(const Dump *dump, const TbVocabulary *vocabulary)
{
    g_autofree char *path = find_file(dump->listing);
    g_autofree char *listing = NULL;
    g_autoptr(GString) listed = g_string_new(NULL);
    g_autoptr(GString) read = g_string_new(NULL);

    g_assert_true(g_file_get_contents(path, &listing, NULL, NULL));
    g_assert_true(tb_csv_parse(listing, ',', add_listed_row, listed, NULL));
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        g_assert_cmpint(entry->coding.lpc.chip, ==, dump->chip);
        g_string_append_printf(read, "%s,0x%04X,%zu,%zu\n", entry->name, (guint)entry->address,
                               entry->n_bytes, entry->n_frames);
    }
    g_assert_cmpstr(read->str, ==, listed->str);
    g_assert_cmpstr(vocabulary->image_layout, ==, dump->target);
}

static void
test_read(gconstpointer data)
{
    const Dump *dump = data;
    g_autofree char *path = find_file(dump->chip_file);
    if (path == NULL)
        return;

    g_autoptr(TbVocabulary) known = open_path(path);
    assert_as_listed(dump, known);
    g_assert_cmpuint(tb_test_count_failures(known->image), ==, 0);

    /* A changed byte that nothing reads gives it another CRC. */
    gsize n_bytes = g_bytes_get_size(known->image);
    gboolean is_full = g_str_equal(dump->target, "acorn");
    g_autoptr(GBytes) changed = tb_test_flip_bits(known->image, is_full ? 0x30 : n_bytes - 1, 0xFF);
    g_autoptr(GBytes) reversed = tb_bytes_reverse_bits(changed);
    g_autoptr(TbVocabulary) unknown = tb_test_read_image(reversed);
    assert_as_listed(dump, unknown);
}

static void
assert_rebuilds(const Dump *dump, const char *file_name, gboolean keeps_addresses)
{
    g_autofree char *path = find_file(dump->chip_file);
    if (path == NULL)
        return;

    g_autoptr(TbVocabulary) original = open_path(path);
    g_autofree char *saved_path = tb_test_scratch_path(file_name);
    g_assert_true(tb_save(original, saved_path, &(TbWriteOptions){0}, NULL));

    g_autoptr(TbVocabulary) saved = open_path(saved_path);
    g_autoptr(TbImage) image = tb_test_lay_out(dump->target, saved);
    g_assert_cmpuint(image->problems->len + image->warnings->len, ==, 0);

    g_autoptr(TbVocabulary) rebuilt = tb_test_read_image(image->bytes);
    tb_test_assert_same_words(original, rebuilt);
    if (!keeps_addresses)
        return;
    assert_as_listed(dump, rebuilt);
    g_assert_cmpuint(tb_test_count_failures(image->bytes), ==, 0);
    g_assert_cmpint(g_bytes_equal(image->bytes, original->image), ==, dump->comes_back_exactly);
    for (guint i = 0; i < tb_vocabulary_count(original); i++) {
        static const char *const keys[] = {"spelling", "level", "slot", "links"};

        for (guint key = 0; key < G_N_ELEMENTS(keys); key++)
            g_assert_cmpstr(tb_entry_get_tag(tb_vocabulary_get(original, i), keys[key]), ==,
                            tb_entry_get_tag(tb_vocabulary_get(rebuilt, i), keys[key]));
    }
}

static void
test_through_project(gconstpointer dump)
{
    assert_rebuilds(dump, "saved.talkbench", TRUE);
}

static void
test_through_table(gconstpointer dump)
{
    assert_rebuilds(dump, "saved.csv", FALSE);
}

static void
test_lonely_chips(void)
{
    static const char *const pairs[][2] = {
        {"tmc0351n2l.vsm", "tmc0352n2l.vsm"},
        {"tmc0352n2l.vsm", "tmc0351n2l.vsm"},
        {"cd2325a.u2a", "cd2326a.u2b"},
        {"cd2326a.u2b", "cd2325a.u2a"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_autofree char *path = find_file(pairs[i][0]);
        if (path == NULL)
            return;

        g_autoptr(GBytes) chip = tb_test_read(path);
        g_autoptr(GError) error = NULL;
        g_assert_null(tb_open_bytes(NULL, chip, &(TbReadOptions){0}, &error));
        tb_assert_contains(error->message, pairs[i][1]);
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    for (const Dump *dump = dumps; dump < dumps + G_N_ELEMENTS(dumps); dump++) {
        g_autofree char *read = g_strdup_printf("/rom/dumps/%s/read", dump->target);
        g_autofree char *project = g_strdup_printf("/rom/dumps/%s/project", dump->target);
        g_autofree char *table = g_strdup_printf("/rom/dumps/%s/table", dump->target);

        g_test_add_data_func(read, dump, test_read);
        g_test_add_data_func(project, dump, test_through_project);
        g_test_add_data_func(table, dump, test_through_table);
    }
    g_test_add_func("/rom/dumps/lonely-chips", test_lonely_chips);
    return g_test_run();
}
