/* Nothing that the user made is lost. */
#include "core/formats/open.h"
#include "core/formats/save.h"
#include "tests/ui/window/window-test.h"
#include "ui/window/window-private.h"

static TbWindow *
open_two_words(void)
{
    g_autoptr(TbVocabulary) vocabulary = tb_test_random_vocabulary(TB_CHIP_TMS5220, 2);

    tb_test_remove_tree(g_get_user_state_dir());
    return tb_test_window_new(vocabulary);
}

static void
delete_a_word(TbWindow *window)
{
    g_assert_true(gtk_widget_activate_action(GTK_WIDGET(window->list), "entries.delete", NULL));
}

static guint
count_saved_words(void)
{
    g_autofree char *path = tb_test_scratch_path("words.talkbench");
    g_autoptr(TbVocabulary) saved =
        tb_open((const char *[]){path, NULL}, &(TbReadOptions){0}, NULL);

    return tb_vocabulary_count(saved);
}

static void
test_closing_asks(void)
{
    g_autoptr(TbWindow) window = g_object_ref(open_two_words());

    delete_a_word(window);
    gtk_window_close(GTK_WINDOW(window));
    tb_test_answer("Save Changes?", "cancel");
    g_assert_true(gtk_widget_get_visible(GTK_WIDGET(window)));
    g_assert_cmpuint(count_saved_words(), ==, 2);

    gtk_window_close(GTK_WINDOW(window));
    tb_test_answer("Save Changes?", "save");
    tb_test_wait_until(!gtk_widget_get_visible(GTK_WIDGET(window)));
    g_assert_cmpuint(count_saved_words(), ==, 1);
    g_assert_null(tb_recovery_claim_abandoned());
}

static void
test_change_on_disk_is_noticed(void)
{
    g_autoptr(TbVocabulary) theirs = tb_test_random_vocabulary(TB_CHIP_TMS5220, 5);
    TbWindow *window = open_two_words();

    delete_a_word(window);
    g_assert_true(tb_save(theirs, window->project_path, &(TbWriteOptions){0}, NULL));
    tb_test_wait_until(gtk_info_bar_get_revealed(window->notice));

    tb_window_save(window);
    tb_test_answer("Replace the Changed Project?", "cancel");
    tb_test_settle(window);
    g_assert_cmpuint(count_saved_words(), ==, 5);

    tb_window_reload(window);
    tb_test_answer("Reload the Project?", "accept");
    tb_test_settle(window);
    g_assert_cmpuint(tb_vocabulary_count(tb_workbench_get_vocabulary(window->workbench)), ==, 5);
    gtk_window_destroy(GTK_WINDOW(window));
}

static void
test_failures_change_nothing(void)
{
    TbWindow *window = open_two_words();

    delete_a_word(window);
    tb_window_save_to(window, "/no/such/folder/words.talkbench");
    tb_test_answer("Could Not Save the Project", "close");
    tb_window_open(window, (const char *[]){"/no/such/file", NULL});
    tb_test_answer("Could Not Open the File", "close");

    g_autofree char *names = tb_test_list_names(window);
    g_assert_cmpstr(names, ==, "word 2");
    g_assert_true(tb_window_has_unsaved_work(window));
    gtk_window_destroy(GTK_WINDOW(window));
}

static void
test_opening_spares_unsaved_work(void)
{
    TbWindow *window = open_two_words();
    GListModel *windows = gtk_window_get_toplevels();
    guint n_windows = g_list_model_get_n_items(windows);

    delete_a_word(window);
    tb_window_open(window, (const char *[]){TB_BUILTIN_NAME, NULL});
    tb_test_settle(window);

    g_autofree char *names = tb_test_list_names(window);
    g_autoptr(GtkWindow) other = g_list_model_get_item(windows, n_windows);
    g_assert_cmpstr(names, ==, "word 2");
    g_assert_true(TB_IS_WINDOW(other));
    gtk_window_destroy(other);
    gtk_window_destroy(GTK_WINDOW(window));
}

static void
test_work_and_take_are_offered_back(void)
{
    g_autoptr(TbAudio) take = tb_test_vowel(16000, 120, 0.5);
    TbWindow *crashing = open_two_words();

    delete_a_word(crashing);
    tb_workbench_show_page(crashing->workbench, "record");
    tb_record_page_set_take(crashing->record_page, take);
    tb_test_wait_until(!crashing->work_changed && !crashing->take_changed);
    g_assert_null(tb_recovery_claim_abandoned());

    /* A crash drops the lock and leaves the files. */
    g_clear_handle_id(&crashing->autosave_source, g_source_remove);
    g_clear_pointer(&crashing->recovery, tb_recovery_free);
    gtk_window_destroy(GTK_WINDOW(crashing));

    g_autoptr(TbWindow) window = g_object_ref(tb_test_window_new(NULL));
    tb_window_offer_recovery(window);
    tb_test_answer("Recover Unsaved Work?", "recover");
    tb_test_settle(window);

    g_autofree char *names = tb_test_list_names(window);
    g_autoptr(TbAudio) recovered = tb_window_ref_unkept_take(window);
    g_assert_cmpstr(names, ==, "word 2");
    g_assert_cmpuint(recovered->n_samples, ==, take->n_samples);

    gtk_window_close(GTK_WINDOW(window));
    tb_test_answer("Save Changes?", "discard");
    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(window)));
    g_assert_null(tb_recovery_claim_abandoned());
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    g_test_add_func("/safety/closing-asks", test_closing_asks);
    g_test_add_func("/safety/changed-on-disk", test_change_on_disk_is_noticed);
    g_test_add_func("/safety/failures", test_failures_change_nothing);
    g_test_add_func("/safety/opening-spares-work", test_opening_spares_unsaved_work);
    g_test_add_func("/safety/recovery", test_work_and_take_are_offered_back);
    return g_test_run();
}
