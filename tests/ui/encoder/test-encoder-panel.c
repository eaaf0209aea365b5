#include "core/vocabulary/speech.h"
#include "tests/lpc/encoder/trials.h"
#include "tests/support/window.h"
#include "ui/encoder/encoder-panel.h"

typedef struct {
    TbWorkbench *workbench;
    TbDocument *document;
    GtkWidget *panel;
    GtkWindow *window;
} Fixture;

enum {
    RECORDED,
    OTHER,
    SOURCELESS,
    EDITED
};

static void
set_up(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new("words");
    g_autoptr(TbAudio) source = tb_trial_babble(120, 0.5);
    TbCoding coding = tb_coding_default();
    TbEntry *recorded = tb_entry_new_from_audio("word", source, &coding, NULL, NULL);

    tb_vocabulary_append(vocabulary, recorded);
    tb_vocabulary_append(vocabulary, tb_entry_duplicate(recorded));
    tb_vocabulary_append(vocabulary, tb_entry_new_lpc("old", coding.lpc.chip, recorded->data));
    tb_vocabulary_append(vocabulary, tb_entry_duplicate(recorded));
    tb_vocabulary_get(vocabulary, EDITED)->frames_edited = TRUE;

    fixture->workbench = tb_workbench_new();
    fixture->document = tb_workbench_get_document(fixture->workbench);
    tb_document_reset(fixture->document, vocabulary);
    tb_workbench_select(fixture->workbench, RECORDED);
    fixture->panel = tb_encoder_panel_new(fixture->workbench);
    fixture->window = tb_test_show(fixture->panel);
}

static void
tear_down(Fixture *fixture, gconstpointer data)
{
    g_object_add_weak_pointer(G_OBJECT(fixture->panel), (gpointer *)&fixture->panel);
    gtk_window_destroy(fixture->window);
    tb_test_wait_until(fixture->panel == NULL);
    g_object_unref(fixture->workbench);
}

static const TbEntry *
entry_at(Fixture *fixture, guint position)
{
    return tb_vocabulary_get(tb_workbench_get_vocabulary(fixture->workbench), position);
}

static void
set_number(Fixture *fixture, const char *key, double value)
{
    gtk_spin_button_set_value(tb_test_find(fixture->panel, key), value);
}

static gboolean
shows(Fixture *fixture, const char *name)
{
    return gtk_widget_get_mapped(tb_test_find(fixture->panel, name));
}

static void
wait_for_encoder(Fixture *fixture)
{
    tb_test_wait_until(!gtk_spinner_get_spinning(tb_test_find(fixture->panel, "spinner")));
}

static void
check_bytes_follow_settings(const TbEntry *entry)
{
    g_autoptr(TbEntry) again = tb_entry_encode(entry, &entry->coding, NULL, NULL);

    g_assert_true(g_bytes_equal(entry->data, again->data));
}

static void
test_one_undo_step_for_each_control(Fixture *fixture, gconstpointer data)
{
    for (int semitones = 1; semitones <= 3; semitones++) {
        set_number(fixture, "pitch-shift", semitones);
        tb_test_iterate();
    }
    wait_for_encoder(fixture);
    set_number(fixture, "max-bytes", 60);
    wait_for_encoder(fixture);

    const TbEntry *entry = entry_at(fixture, RECORDED);
    g_autofree char *size = g_strdup_printf("%zu bytes", entry->n_bytes);
    g_assert_cmpint(entry->coding.effort, ==, TB_EFFORT_BEST);
    g_assert_cmpuint(entry->n_bytes, <=, 60);
    tb_assert_contains(gtk_label_get_text(tb_test_find(fixture->panel, "size_label")), size);
    check_bytes_follow_settings(entry);

    tb_document_undo(fixture->document);
    g_assert_cmpfloat(gtk_spin_button_get_value(tb_test_find(fixture->panel, "max-bytes")), ==, 0);
    g_assert_cmpfloat(entry_at(fixture, RECORDED)->coding.lpc_options.pitch_shift, ==, 3);
    tb_document_undo(fixture->document);
    g_assert_null(tb_document_get_undo_label(fixture->document));
}

static void
test_work_outlives_the_selection(Fixture *fixture, gconstpointer data)
{
    set_number(fixture, "brightness", 0.5);
    tb_workbench_select(fixture->workbench, OTHER);
    wait_for_encoder(fixture);

    g_assert_cmpfloat(entry_at(fixture, RECORDED)->coding.lpc_options.brightness, ==, 0.5);
    check_bytes_follow_settings(entry_at(fixture, RECORDED));
    g_assert_cmpfloat(entry_at(fixture, OTHER)->coding.lpc_options.brightness, ==, 0);
    g_assert_cmpfloat(gtk_spin_button_get_value(tb_test_find(fixture->panel, "brightness")), ==, 0);
}

static void
test_undo_drops_work_under_way(Fixture *fixture, gconstpointer data)
{
    set_number(fixture, "level", -6);
    wait_for_encoder(fixture);
    set_number(fixture, "brightness", 0.5);
    tb_document_undo(fixture->document);
    wait_for_encoder(fixture);
    g_assert_false(tb_document_is_modified(fixture->document));
}

static void
test_error_then_reset(Fixture *fixture, gconstpointer data)
{
    set_number(fixture, "max-bytes", 1);
    wait_for_encoder(fixture);
    g_assert_true(shows(fixture, "error_label"));
    g_assert_false(tb_document_is_modified(fixture->document));

    gtk_widget_activate_action(fixture->panel, "encoder.reset", NULL);
    wait_for_encoder(fixture);
    g_assert_false(shows(fixture, "error_label"));
    g_assert_true(g_bytes_equal(entry_at(fixture, RECORDED)->data, entry_at(fixture, OTHER)->data));
}

static void
test_codec(Fixture *fixture, gconstpointer data)
{
    g_assert_false(shows(fixture, "speed"));
    gtk_drop_down_set_selected(tb_test_find(fixture->panel, "codec"), TB_CODEC_CVSD);
    wait_for_encoder(fixture);
    g_assert_true(shows(fixture, "speed"));
    g_assert_false(shows(fixture, "chip"));
    g_assert_cmpint(entry_at(fixture, RECORDED)->coding.codec, ==, TB_CODEC_CVSD);
    check_bytes_follow_settings(entry_at(fixture, RECORDED));
}

static void
test_listening(Fixture *fixture, gconstpointer data)
{
    GtkToggleButton *result = tb_test_find(fixture->panel, "result_button");
    gboolean to_source;

    g_signal_emit_by_name(tb_test_find(fixture->panel, "source_button"), "clicked");
    g_object_get(fixture->workbench, "listen-to-source", &to_source, NULL);
    g_assert_true(to_source);
    g_assert_false(gtk_toggle_button_get_active(result));

    /* A change is heard, whichever was being listened to. */
    set_number(fixture, "level", -3);
    wait_for_encoder(fixture);
    g_object_get(fixture->workbench, "listen-to-source", &to_source, NULL);
    g_assert_false(to_source);
    g_assert_true(gtk_toggle_button_get_active(result));
}

static AdwMessageDialog *
find_dialog(void)
{
    GListModel *windows = gtk_window_get_toplevels();

    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GObject) window = g_list_model_get_item(windows, i);

        if (ADW_IS_MESSAGE_DIALOG(window))
            return ADW_MESSAGE_DIALOG(window);
    }
    return NULL;
}

static void
test_no_source_and_edited_frames(Fixture *fixture, gconstpointer data)
{
    tb_workbench_select(fixture->workbench, SOURCELESS);
    g_assert_true(shows(fixture, "empty_page"));

    tb_workbench_select(fixture->workbench, EDITED);
    g_assert_true(shows(fixture, "edited_notice"));
    g_assert_false(gtk_widget_is_sensitive(tb_test_find(fixture->panel, "level")));
    gtk_widget_activate_action(fixture->panel, "encoder.discard-edits", NULL);
    tb_test_wait_until(find_dialog() != NULL);
    g_assert_true(entry_at(fixture, EDITED)->frames_edited);

    g_autoptr(AdwMessageDialog) dialog = g_object_ref(find_dialog());
    adw_message_dialog_response(dialog, "accept");
    gtk_window_destroy(GTK_WINDOW(dialog));
    wait_for_encoder(fixture);
    g_assert_false(entry_at(fixture, EDITED)->frames_edited);
    g_assert_true(gtk_widget_is_sensitive(tb_test_find(fixture->panel, "level")));
}

static void
test_closing_under_way(Fixture *fixture, gconstpointer data)
{
    int width;

    gtk_widget_measure(fixture->panel, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    g_assert_cmpint(width, <=, 320);
    set_number(fixture, "voicing", 0.5);
}

int
main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*test)(Fixture *fixture, gconstpointer data);
    } tests[] = {
        {"/encoder-panel/one-undo-step", test_one_undo_step_for_each_control},
        {"/encoder-panel/selection", test_work_outlives_the_selection},
        {"/encoder-panel/undo-under-way", test_undo_drops_work_under_way},
        {"/encoder-panel/error-then-reset", test_error_then_reset},
        {"/encoder-panel/codec", test_codec},
        {"/encoder-panel/listening", test_listening},
        {"/encoder-panel/no-source-and-edited", test_no_source_and_edited_frames},
        {"/encoder-panel/narrow-and-closable", test_closing_under_way},
    };

    tb_test_init_window(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add(tests[i].path, Fixture, NULL, set_up, tests[i].test, tear_down);
    return g_test_run();
}
