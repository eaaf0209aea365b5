#include "core/audio/sound-file.h"
#include "tests/ui/window/window-test.h"
#include "ui/vocabulary/adding.h"
#include "ui/vocabulary/list-private.h"

typedef struct {
    TbWindow *window;
    TbWorkbench *workbench;
    TbVocabularyList *list;
} Fixture;

static void
set_up(Fixture *fixture, gconstpointer data)
{
    static const char *const names[] = {"red", "green", "<b>blue", "greenish"};
    g_autoptr(TbVocabulary) vocabulary = tb_test_random_vocabulary(TB_CHIP_TMS5100, 4);

    for (guint i = 0; i < G_N_ELEMENTS(names); i++)
        tb_entry_set_name(tb_vocabulary_get(vocabulary, i), names[i]);
    fixture->window = tb_test_window_new(vocabulary);
    fixture->workbench = tb_window_get_workbench(fixture->window);
    fixture->list = tb_test_find(fixture->window, "TbVocabularyList");
}

static void
tear_down(Fixture *fixture, gconstpointer data)
{
    gtk_window_destroy(GTK_WINDOW(fixture->window));
}

static void
act(Fixture *fixture, const char *action, const char *expected_names)
{
    g_assert_true(gtk_widget_activate_action(GTK_WIDGET(fixture->list), action, NULL));
    tb_test_settle(fixture->window);

    g_autofree char *names = tb_test_list_names(fixture->window);
    g_assert_cmpstr(names, ==, expected_names);
}

static const char *
current_name(Fixture *fixture)
{
    return tb_workbench_get_entry(fixture->workbench)->name;
}

static void
test_search_picks_the_exact_name(Fixture *fixture, gconstpointer data)
{
    GListModel *shown = G_LIST_MODEL(fixture->list->shown);

    gtk_editable_set_text(GTK_EDITABLE(fixture->list->search), "GREEN");
    g_assert_cmpuint(g_list_model_get_n_items(shown), ==, 2);
    g_assert_cmpstr(current_name(fixture), ==, "green");

    gtk_selection_model_select_item(fixture->list->shown, 1, TRUE);
    g_assert_cmpstr(current_name(fixture), ==, "greenish");

    tb_workbench_select(fixture->workbench, 0);
    g_assert_cmpuint(g_list_model_get_n_items(shown), ==, 4);
}

static void
test_sorting_leaves_the_indexes(Fixture *fixture, gconstpointer data)
{
    /* The second press on a heading reverses the order. */
    for (guint i = 0; i < 2; i++)
        gtk_widget_activate_action(GTK_WIDGET(fixture->list), "entries.sort", "u", 1);
    gtk_selection_model_select_item(fixture->list->shown, 1, TRUE);
    g_assert_cmpstr(current_name(fixture), ==, "greenish");
    g_assert_cmpuint(tb_workbench_get_position(fixture->workbench), ==, 3);
}

static void
test_edits_and_undo(Fixture *fixture, gconstpointer data)
{
    act(fixture, "entries.rename", "red,green,<b>blue,greenish");
    gtk_editable_set_text(fixture->list->name_entry, " pink ");
    gtk_editable_set_text(fixture->list->note_entry, "a & b");
    g_signal_emit_by_name(fixture->list->name_entry, "activate");
    g_assert_cmpstr(tb_workbench_get_entry(fixture->workbench)->note, ==, "a & b");

    act(fixture, "entries.move-down", "green,pink,<b>blue,greenish");
    act(fixture, "entries.add-alias", "green,pink,<b>blue,greenish,pink");

    gtk_selection_model_select_range(fixture->list->shown, 2, 2, TRUE);
    act(fixture, "entries.move-up", "green,<b>blue,greenish,pink,pink");
    act(fixture, "entries.duplicate", "green,<b>blue,greenish,pink,pink,<b>blue,greenish");
    act(fixture, "entries.delete", "green,<b>blue,greenish,pink,pink");
    act(fixture, "entries.insert-slot", "green,<b>blue,greenish,pink,,pink");
    tb_workbench_select(fixture->workbench, 0);
    act(fixture, "entries.empty-slot", ",<b>blue,greenish,pink,,pink");

    for (guint i = 0; i < 7; i++)
        gtk_widget_activate_action(GTK_WIDGET(fixture->window), "win.undo", NULL);
    act(fixture, "win.undo", "red,green,<b>blue,greenish");
    act(fixture, "win.redo", "pink,green,<b>blue,greenish");
}

static void
test_copy_between_windows(Fixture *fixture, gconstpointer data)
{
    TbWindow *other = tb_test_window_new(NULL);
    TbWorkbench *workbench = tb_window_get_workbench(other);

    gtk_selection_model_select_range(fixture->list->shown, 0, 2, TRUE);
    g_autoptr(TbEntry) red = g_object_ref(tb_workbench_get_entry(fixture->workbench));
    act(fixture, "entries.cut", "<b>blue,greenish");

    gtk_widget_activate_action(GTK_WIDGET(other), "win.add-clipboard", NULL);
    tb_test_wait_until(tb_vocabulary_count(tb_workbench_get_vocabulary(workbench)) == 2);
    g_assert_true(g_bytes_equal(tb_workbench_get_entry(workbench)->data, red->data));
    gtk_window_destroy(GTK_WINDOW(other));
}

static void
test_pasted_text_is_imported(Fixture *fixture, gconstpointer data)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(fixture->window)),
                           "hello: A5,28,26,C2,DD,13,E7,D2,00,C5,44,C0,03");
    gtk_widget_activate_action(GTK_WIDGET(fixture->list), "entries.paste", NULL);
    tb_test_wait_until(tb_workbench_get_position(fixture->workbench) == 4);
    g_assert_cmpstr(current_name(fixture), ==, "hello");
    g_assert_cmpint(tb_workbench_get_entry(fixture->workbench)->coding.lpc.chip, ==,
                    TB_CHIP_TMS5220);
}

static void
test_sound_fills_a_slot_for_the_same_chip(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(44100, 120, 0.3);
    g_autoptr(GBytes) wav = tb_sound_file_encode(vowel, TB_SOUND_WAV16, NULL);
    g_autofree char *path = tb_test_write("ah.wav", wav);

    act(fixture, "entries.empty-slot", ",green,<b>blue,greenish");
    tb_add_files(fixture->workbench, (const char *[]){path, NULL});
    tb_test_settle(fixture->window);

    const TbEntry *entry = tb_workbench_get_entry(fixture->workbench);
    g_assert_cmpuint(tb_workbench_get_position(fixture->workbench), ==, 0);
    g_assert_cmpstr(entry->name, ==, "ah");
    g_assert_cmpint(entry->coding.lpc.chip, ==, TB_CHIP_TMS5100);
    g_assert_nonnull(entry->source);
}

static void
test_typed_text_is_spoken(Fixture *fixture, gconstpointer data)
{
    tb_add_spoken_text(fixture->workbench, "yellow", NULL);
    tb_test_settle(fixture->window);
    g_assert_cmpstr(current_name(fixture), ==, "yellow");
    g_assert_cmpuint(tb_workbench_get_entry(fixture->workbench)->n_frames, >, 8);
}

static void
test_gauge_warns_when_overfull(Fixture *fixture, gconstpointer data)
{
    GtkWidget *gauge = tb_test_find(fixture->window, "capacity_bar");
    g_autoptr(TbVocabulary) many = tb_test_random_vocabulary(TB_CHIP_TMS5100, 1000);

    g_assert_false(gtk_widget_has_css_class(gauge, "error"));
    tb_document_reset(tb_workbench_get_document(fixture->workbench), many);
    tb_test_wait_until(gtk_widget_has_css_class(gauge, "error"));
    g_assert_cmpfloat(gtk_progress_bar_get_fraction(GTK_PROGRESS_BAR(gauge)), ==, 1);
}

static void
add_test(const char *path, void (*test)(Fixture *, gconstpointer))
{
    g_test_add(path, Fixture, NULL, set_up, test, tear_down);
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    add_test("/list/search", test_search_picks_the_exact_name);
    add_test("/list/sort", test_sorting_leaves_the_indexes);
    add_test("/list/edits", test_edits_and_undo);
    add_test("/list/copy-between-windows", test_copy_between_windows);
    add_test("/list/paste-text", test_pasted_text_is_imported);
    add_test("/list/add-sound", test_sound_fills_a_slot_for_the_same_chip);
    add_test("/list/add-text", test_typed_text_is_spoken);
    add_test("/list/overfull", test_gauge_warns_when_overfull);
    return g_test_run();
}
