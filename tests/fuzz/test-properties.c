/* Properties that hold for any speech, tried on random speech from the test's seed. */
#include "core/lpc/edit/values.h"
#include "core/rom/rom.h"
#include "core/vocabulary/arrange.h"
#include "core/vocabulary/document.h"
#include "core/vocabulary/edit/edit.h"
#include "core/vocabulary/edit/split.h"
#include "tests/formats/streams.h"
#include "tests/fuzz/common.h"
#include "tests/rom/images.h"

#define N_EDITS 150
#define MAX_EDITED_PIECES 6
#define N_BUILDS 8
#define MAX_WORDS 40
#define MAX_WORD_FRAMES 30

static guint
random_below(guint end)
{
    return g_test_rand_int_range(0, (int)end);
}

static TbEdit
random_edit(const TbVocabulary *words, TbChipId chip)
{
    TbEdit edit = {.kind = random_below(TB_EDIT_CONVERT + 1)};
    const TbSetting *amount = tb_edit_amount_setting(edit.kind);

    edit.other = tb_vocabulary_get(words, random_below(tb_vocabulary_count(words)));
    if (amount != NULL) {
        edit.amount = g_test_rand_double_range(
            amount->min, edit.kind == TB_EDIT_INSERT ? MAX_EDITED_PIECES : amount->max);
    } else if (edit.kind == TB_EDIT_SET) {
        edit.field = g_test_rand_int_range(TB_FIELD_ENERGY, TB_N_FIELDS);
        edit.amount = random_below(tb_field_max_index(chip, edit.field) + 1);
    } else if (edit.kind == TB_EDIT_STEP) {
        edit.field = g_test_rand_bit() ? TB_FIELD_ENERGY : TB_FIELD_PITCH;
        edit.amount = g_test_rand_int_range(-70, 70);
    } else if (edit.kind == TB_EDIT_FORCE) {
        edit.amount = random_below(TB_FRAME_VOICED + 1);
        if (edit.amount == TB_FRAME_STOP)
            edit.amount = TB_FRAME_SILENCE;
    } else {
        edit.amount = random_below(TB_N_CHIPS);
    }
    return edit;
}

/* Some edits are refused, such as those to the frames of a CVSD clip. */
static void
edit_at_random(TbVocabulary *words)
{
    guint position = random_below(tb_vocabulary_count(words));
    const TbEntry *entry = tb_vocabulary_get(words, position);
    guint first = random_below(tb_entry_count_pieces(entry) + 1);
    TbFrameRange range = {first, first + random_below(MAX_EDITED_PIECES + 1)};
    TbEdit edit = random_edit(words, entry->coding.lpc.chip);
    guint choice = random_below(TB_EDIT_CONVERT);

    if (choice == 0) {
        tb_vocabulary_split(words, position, first, NULL);
    } else if (choice == 1) {
        tb_vocabulary_join(words, position, NULL);
    } else {
        TbEntry *edited = tb_entry_edit(entry, &edit, &range, NULL);

        if (edited != NULL)
            tb_vocabulary_replace(words, position, edited);
    }
}

static GBytes *
save(TbDocument *document)
{
    return tb_fuzz_save(tb_document_get_vocabulary(document), TB_PROJECT_FORMAT);
}

static void
test_edits_then_undo(void)
{
    g_autoptr(TbVocabulary) start = tb_test_random_vocabulary(random_below(TB_N_CHIPS), 4);
    g_autoptr(TbDocument) document = tb_document_new();
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);

    tb_vocabulary_add_alias(start, 0, "alias");
    tb_vocabulary_append(start, tb_fuzz_clip());
    tb_document_reset(document, start);
    for (guint i = 0; i < N_EDITS; i++) {
        g_autoptr(TbVocabulary) edited = tb_document_edit(document);
        g_autofree char *label = g_strdup_printf("%u", i);

        g_ptr_array_add(files, save(document));
        edit_at_random(edited);
        tb_document_commit(document, edited, label, 0);

        g_autoptr(GBytes) file = save(document);
        g_autoptr(TbVocabulary) opened = tb_open_bytes(NULL, file, NULL, NULL);
        tb_test_assert_same_speech(edited, opened);
    }

    g_assert_nonnull(tb_document_get_undo_label(document));
    while (tb_document_get_undo_label(document) != NULL) {
        guint64 step = g_ascii_strtoull(tb_document_get_undo_label(document), NULL, 10);

        tb_document_undo(document);
        g_autoptr(GBytes) file = save(document);
        g_assert_true(g_bytes_equal(file, files->pdata[step]));
    }
    tb_test_assert_same_speech(start, tb_document_get_vocabulary(document));
}

static TbVocabulary *
random_words(const char *target)
{
    TbVocabulary *words = tb_test_words(target, 1 + random_below(MAX_WORDS));

    for (guint i = 0; i < tb_vocabulary_count(words); i++) {
        TbEntry *entry = tb_vocabulary_get(words, i);
        g_autoptr(GBytes) data =
            tb_test_random_stream(entry->coding.lpc, 2 + random_below(MAX_WORD_FRAMES));

        tb_entry_set_data(entry, &entry->coding, data);
        if (i > 0 && random_below(8) == 0) {
            TbEntry *original = tb_vocabulary_get(words, random_below(i));

            if (original->alias_group == 0)
                original->alias_group = tb_entry_new_alias_group();
            entry->alias_group = original->alias_group;
            tb_entry_take_speech(entry, original);
        }
    }
    return words;
}

/* Some layouts sort their words or add their own, and one keeps no names. */
static void
test_build_then_read(gconstpointer data)
{
    const TbRomLayout *layout = data;

    for (guint round = 0; round < N_BUILDS; round++) {
        g_autoptr(TbVocabulary) words = random_words(layout->name);
        g_autoptr(GBytes) image = tb_test_build_image(layout->name, words);
        g_autoptr(TbVocabulary) read = tb_test_read_image(image);
        g_autoptr(TbVocabulary) found = tb_vocabulary_new(NULL);

        g_assert_cmpstr(read->image_layout, ==, layout->name);
        for (guint i = 0; i < tb_vocabulary_count(words); i++) {
            const char *name = tb_vocabulary_get(words, i)->name;
            guint position = i;

            if (!tb_vocabulary_find_name(read, name, &position))
                g_assert_cmpstr(layout->name, ==, "vsm-unindexed");
            TbEntry *entry = tb_entry_copy(tb_vocabulary_get(read, position));
            tb_entry_set_name(entry, name);
            tb_vocabulary_append(found, entry);
        }
        tb_test_assert_same_words(words, found);
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/properties/edits-then-undo", test_edits_then_undo);
    for (const TbRomLayout *const *layout = tb_rom_layouts(); *layout != NULL; layout++) {
        g_autofree char *path = g_strconcat("/properties/build-then-read/", (*layout)->name, NULL);

        g_test_add_data_func(path, *layout, test_build_then_read);
    }
    return g_test_run();
}
