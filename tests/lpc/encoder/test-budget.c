/* Size limits on one word, and one budget over a vocabulary. */
#include "core/audio/sound-file.h"
#include "core/base/error.h"
#include "core/vocabulary/fit.h"
#include "core/vocabulary/speech.h"
#include "tests/lpc/encoder/trials.h"
#include "tests/support/support.h"

enum {
    BUSY,
    OTHER_BUSY,
    STEADY,
    EDITED,
    SOURCELESS,
    ALIAS,
    N_WORDS
};

static void
test_max_bytes(gconstpointer effort)
{
    g_autoptr(TbAudio) source = tb_trial_babble(120, 1.2);
    TbLpcOptions options = tb_lpc_default_options;
    double last_distance_db = INFINITY;

    for (options.max_bytes = 25; options.max_bytes <= 200; options.max_bytes *= 2) {
        g_autoptr(TbTrial) trial =
            tb_trial_run(source, TB_TRIAL_FORMAT, GPOINTER_TO_INT(effort), &options);
        double distance_db = tb_trial_distance_db(source, trial->sound);

        g_assert_cmpuint(g_bytes_get_size(trial->data), <=, options.max_bytes);
        g_assert_cmpuint(g_bytes_get_size(trial->data), >=, options.max_bytes * 0.85 - 10);
        g_assert_cmpfloat(distance_db, <, last_distance_db + 0.3);
        last_distance_db = distance_db;
    }
}

static void
test_every_limit_holds(gconstpointer effort)
{
    g_autoptr(TbAudio) source = tb_trial_babble(140, 0.3);
    TbLpcOptions options = tb_lpc_default_options;
    gboolean has_fitted = FALSE;

    for (options.max_bytes = 1; options.max_bytes < 75; options.max_bytes += 2) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) data =
            tb_lpc_encode(source, TB_TRIAL_FORMAT, GPOINTER_TO_INT(effort), &options, NULL, &error);

        if (data == NULL) {
            g_assert_error(error, TB_ERROR, TB_ERROR_NO_ROOM);
            g_assert_false(has_fitted);
        } else {
            g_assert_cmpuint(g_bytes_get_size(data), <=, options.max_bytes);
            g_assert_cmpuint(g_bytes_get_size(data), >, 1);
            has_fitted = TRUE;
        }
    }
    g_assert_true(has_fitted);
}

static TbVocabulary *
make_vocabulary(void)
{
    TbAudio *sources[] = {tb_trial_babble(110, 0.8), tb_trial_babble(200, 0.8),
                          tb_trial_vowel(125, 125, 0.5, 0.8), tb_trial_babble(130, 0.3)};
    TbVocabulary *vocabulary = tb_vocabulary_new("words");
    TbCoding coding = tb_coding_default();
    g_autoptr(GBytes) stream = tb_test_random_stream(coding.lpc, 10);

    for (guint i = 0; i < G_N_ELEMENTS(sources); i++) {
        tb_vocabulary_append(vocabulary,
                             tb_entry_new_from_audio("word", sources[i], &coding, NULL, NULL));
        tb_audio_unref(sources[i]);
    }
    tb_vocabulary_get(vocabulary, EDITED)->frames_edited = TRUE;
    tb_vocabulary_append(vocabulary, tb_entry_new_lpc("old", coding.lpc.chip, stream));
    tb_vocabulary_append(vocabulary, tb_entry_duplicate(tb_vocabulary_get(vocabulary, BUSY)));
    tb_vocabulary_get(vocabulary, BUSY)->alias_group =
        tb_vocabulary_get(vocabulary, ALIAS)->alias_group = tb_entry_new_alias_group();
    return vocabulary;
}

static void
test_fit(void)
{
    g_autoptr(TbVocabulary) before = make_vocabulary();
    g_autoptr(GError) error = NULL;
    gsize budget_bytes = tb_vocabulary_count_bytes(before) - 120;
    g_autoptr(TbVocabulary) after = tb_vocabulary_fit(before, budget_bytes, NULL, &error);

    g_assert_no_error(error);
    g_assert_cmpuint(tb_vocabulary_count(after), ==, N_WORDS);
    g_assert_cmpuint(tb_vocabulary_count_bytes(after), <=, budget_bytes);
    g_assert_cmpuint(tb_vocabulary_count_bytes(after), >=, budget_bytes * 0.9);
    g_assert_true(tb_vocabulary_get(after, EDITED) == tb_vocabulary_get(before, EDITED));
    g_assert_true(tb_vocabulary_get(after, SOURCELESS) == tb_vocabulary_get(before, SOURCELESS));
    g_assert_true(
        g_bytes_equal(tb_vocabulary_get(after, ALIAS)->data, tb_vocabulary_get(after, BUSY)->data));

    /* Of words as long as each other, the one that says least gets least. */
    g_assert_cmpuint(tb_vocabulary_get(after, STEADY)->n_bytes, <,
                     tb_vocabulary_get(after, OTHER_BUSY)->n_bytes);
    for (guint i = BUSY; i <= STEADY; i++) {
        const TbEntry *entry = tb_vocabulary_get(after, i);
        g_autoptr(TbEntry) again = tb_entry_encode(entry, &entry->coding, NULL, NULL);

        g_assert_cmpint(entry->coding.lpc_options.max_bytes, >=, entry->n_bytes);
        g_assert_true(g_bytes_equal(again->data, entry->data));
    }
}

static void
test_fit_at_the_limits(void)
{
    g_autoptr(TbVocabulary) words = make_vocabulary();
    gsize fixed_bytes =
        tb_vocabulary_get(words, EDITED)->n_bytes + tb_vocabulary_get(words, SOURCELESS)->n_bytes;
    g_autoptr(TbVocabulary) same =
        tb_vocabulary_fit(words, tb_vocabulary_count_bytes(words), NULL, NULL);
    g_autoptr(TbVocabulary) tiny = tb_vocabulary_fit(words, fixed_bytes + 110, NULL, NULL);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;

    for (guint i = 0; i < N_WORDS; i++) {
        g_assert_true(tb_vocabulary_get(same, i) == tb_vocabulary_get(words, i));
        g_assert_cmpuint(tb_vocabulary_get(tiny, i)->n_frames, >, 1);
    }
    g_assert_cmpuint(tb_vocabulary_count_bytes(tiny), <=, fixed_bytes + 110);

    g_assert_null(tb_vocabulary_fit(words, fixed_bytes + 5, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_NO_ROOM);
    g_clear_error(&error);

    g_cancellable_cancel(cancellable);
    g_assert_null(tb_vocabulary_fit(words, fixed_bytes + 200, &(TbJob){cancellable}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_fit_command(void)
{
    g_autoptr(TbAudio) sound = tb_trial_babble(120, 1);
    g_autoptr(GBytes) file = tb_sound_file_encode(sound, TB_SOUND_WAV16, NULL);
    g_autofree char *source = tb_test_write("word.wav", file);
    g_autofree char *output = tb_test_scratch_path("word.lpc");
    g_autoptr(TbTestRun) fitted = TB_CLI("fit", source, "--bytes", "120", "-o", output);
    g_autoptr(TbTestRun) cramped = TB_CLI("fit", source, "--bytes", "2", "-o", output);
    g_autoptr(TbTestRun) unsized = TB_CLI("fit", source, "-o", output);
    g_autoptr(GBytes) data = tb_test_read(output);

    g_assert_cmpint(fitted->status, ==, 0);
    g_assert_cmpfloat_with_epsilon(g_bytes_get_size(data), 110, 10.5);
    g_assert_cmpint(cramped->status, ==, 1);
    tb_assert_contains(cramped->messages, "needs at least");
    g_assert_cmpint(unsized->status, ==, 2);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    tb_trial_add_for_efforts("/budget/max-bytes", test_max_bytes);
    tb_trial_add_for_efforts("/budget/every-limit-holds", test_every_limit_holds);
    g_test_add_func("/budget/fit", test_fit);
    g_test_add_func("/budget/fit-at-the-limits", test_fit_at_the_limits);
    g_test_add_func("/budget/fit-command", test_fit_command);
    return g_test_run();
}
