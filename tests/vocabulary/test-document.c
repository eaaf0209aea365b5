#include "core/base/error.h"
#include "core/lpc/stream.h"
#include "core/vocabulary/arrange.h"
#include "core/vocabulary/document.h"
#include "tests/support/support.h"

static char *
describe(const TbVocabulary *vocabulary)
{
    g_autofree guint *originals = tb_vocabulary_find_originals(vocabulary);
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);
        g_autofree char *sum = g_compute_checksum_for_bytes(G_CHECKSUM_MD5, entry->data);

        g_string_append_printf(text, "%s %u %s\n", entry->name, originals[i], sum);
    }
    return g_string_free(text, FALSE);
}

static GArray *
random_positions(const TbVocabulary *vocabulary)
{
    GArray *positions = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        if (g_test_rand_int_range(0, 8) == 0)
            g_array_append_val(positions, i);
    }
    return positions;
}

static void
edit_frames_at_random(TbVocabulary *vocabulary, guint position)
{
    TbEntry *entry = tb_entry_copy(tb_vocabulary_get(vocabulary, position));
    g_autoptr(GArray) frames = tb_stream_parse(entry->coding.lpc, entry->data);

    if (frames->len > 0)
        g_array_index(frames, TbFrame, 0).energy = g_test_rand_int_range(0, TB_ENERGY_STOP);
    tb_entry_set_frames(entry, frames);
    tb_vocabulary_replace(vocabulary, position, entry);
}

static void
edit_at_random(TbVocabulary *vocabulary)
{
    g_autoptr(GArray) positions = random_positions(vocabulary);
    g_autoptr(TbVocabulary) picked = tb_vocabulary_pick(vocabulary, positions);
    guint n_entries = tb_vocabulary_count(vocabulary);
    guint target = g_test_rand_int_range(0, (int)n_entries + 1);

    switch (g_test_rand_int_range(0, target < n_entries ? 6 : 4)) {
    case 0:
        tb_vocabulary_remove(vocabulary, positions);
        break;
    case 1:
        tb_vocabulary_move(vocabulary, positions, target);
        break;
    case 2:
        tb_vocabulary_paste(vocabulary, picked, target);
        break;
    case 3:
        tb_vocabulary_empty_slots(vocabulary, positions);
        break;
    case 4:
        tb_vocabulary_add_alias(vocabulary, target, "alias");
        break;
    default:
        edit_frames_at_random(vocabulary, target);
    }
}

/* Keeps a copy of the list from the model's signals alone, as a view does. */
static void
mirror_change(GListModel *model, guint position, guint n_removed, guint n_added, GPtrArray *mirror)
{
    g_ptr_array_remove_range(mirror, position, n_removed);
    for (guint i = position; i < position + n_added; i++)
        g_ptr_array_insert(mirror, (int)i, g_list_model_get_item(model, i));
}

static void
assert_state(TbDocument *document, const GPtrArray *mirror, const char *expected)
{
    const TbVocabulary *vocabulary = tb_document_get_vocabulary(document);
    g_autofree char *state = describe(vocabulary);

    g_assert_cmpstr(state, ==, expected);
    g_assert_cmpmem(mirror->pdata, mirror->len * sizeof(gpointer), vocabulary->entries->pdata,
                    vocabulary->entries->len * sizeof(gpointer));
}

static void
test_undo_restores_every_state(void)
{
    g_autoptr(TbVocabulary) start = tb_test_random_vocabulary(TB_CHIP_TMS5220, 30);
    g_autoptr(TbDocument) document = tb_document_new();
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) mirror = g_ptr_array_new_with_free_func(g_object_unref);

    g_signal_connect(document, "items-changed", G_CALLBACK(mirror_change), mirror);
    tb_document_reset(document, start);
    g_ptr_array_add(states, describe(start));
    for (guint i = 0; i < 200; i++) {
        g_autoptr(TbVocabulary) edited = tb_document_edit(document);

        edit_at_random(edited);
        tb_document_commit(document, edited, "edit", 0);
        g_ptr_array_add(states, describe(edited));
    }
    for (guint i = states->len - 1; i-- > 0;) {
        g_assert_true(tb_document_is_modified(document));
        tb_document_undo(document);
        assert_state(document, mirror, states->pdata[i]);
    }
    g_assert_false(tb_document_is_modified(document));
    g_assert_null(tb_document_get_undo_label(document));
    for (guint i = 1; i < states->len; i++) {
        tb_document_redo(document);
        assert_state(document, mirror, states->pdata[i]);
    }
}

static void
test_a_gesture_is_one_step(void)
{
    g_autoptr(TbDocument) document = tb_document_new();
    guint gesture = tb_document_begin_gesture(document);

    for (guint i = 0; i < 3; i++) {
        g_autoptr(TbVocabulary) edited = tb_document_edit(document);

        tb_vocabulary_append(edited, tb_entry_new("slot"));
        tb_document_commit(document, edited, "drag", gesture);
    }
    tb_document_undo(document);
    g_assert_cmpuint(g_list_model_get_n_items(G_LIST_MODEL(document)), ==, 0);
    g_assert_cmpstr(tb_document_get_redo_label(document), ==, "drag");
}

static void
test_aliases_share_edits_until_detached(void)
{
    g_autoptr(TbVocabulary) vocabulary = tb_test_random_vocabulary(TB_CHIP_TMS5220, 1);
    g_autoptr(GBytes) speech = tb_test_hex("00 0F");

    tb_vocabulary_add_alias(vocabulary, 0, "stays");
    tb_vocabulary_add_alias(vocabulary, 0, "leaves");
    tb_vocabulary_detach_alias(vocabulary, 2);

    TbEntry *edited = tb_entry_copy(tb_vocabulary_get(vocabulary, 0));
    tb_entry_set_data(edited, &edited->coding, speech);
    tb_vocabulary_replace(vocabulary, 0, edited);

    g_assert_true(tb_vocabulary_get(vocabulary, 1)->data == speech);
    g_assert_cmpstr(tb_vocabulary_get(vocabulary, 1)->name, ==, "stays");
    g_assert_true(tb_vocabulary_get(vocabulary, 2)->data != speech);
    g_assert_cmpuint(tb_vocabulary_count_bytes(vocabulary), ==,
                     2 + tb_vocabulary_get(vocabulary, 2)->n_bytes);
}

static void
test_move_gathers_in_order(void)
{
    g_autoptr(TbVocabulary) vocabulary = tb_test_random_vocabulary(TB_CHIP_TMS5220, 5);
    g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(guint));
    char order[6] = "";

    g_array_append_vals(positions, (guint[]){0, 4}, 2);
    tb_vocabulary_move(vocabulary, positions, 3);
    for (guint i = 0; i < 5; i++)
        order[i] = tb_vocabulary_get(vocabulary, i)->name[strlen("word ")];
    g_assert_cmpstr(order, ==, "23154");
}

static void
test_settings_are_checked(void)
{
    static const char *const refused[][2] = {
        {"chip", "tms9900"}, {"speed", "6"},         {"speed", "1.5"},
        {"gain", "nan"},     {"max-bytes", "1,000"}, {"colour", "red"},
    };
    TbCoding defaults = tb_coding_default();
    TbCoding coding = defaults;

    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_false(tb_coding_set(&coding, refused[i][0], refused[i][1], &error));
        g_assert_error(error, TB_ERROR, TB_ERROR_BAD_VALUE);
        tb_assert_contains(error->message, refused[i][0]);
    }
    g_assert_true(tb_coding_equal(&coding, &defaults));
    g_assert_true(tb_coding_set(&coding, "Gain", " -1,5 ", NULL));
    g_assert_cmpfloat(coding.trim.gain_db, ==, -1.5);
    g_assert_false(tb_coding_equal(&coding, &defaults));
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/document/undo", test_undo_restores_every_state);
    g_test_add_func("/document/gesture", test_a_gesture_is_one_step);
    g_test_add_func("/vocabulary/aliases", test_aliases_share_edits_until_detached);
    g_test_add_func("/vocabulary/move", test_move_gathers_in_order);
    g_test_add_func("/coding/settings", test_settings_are_checked);
    return g_test_run();
}
