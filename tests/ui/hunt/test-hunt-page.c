#include "core/formats/open.h"
#include "tests/rom/scan/trial.h"
#include "tests/support/window.h"
#include "ui/hunt/cutter.h"
#include "ui/hunt/find-list.h"
#include "ui/hunt/hunt-page.h"

#define IMAGE_BYTES 16384
#define N_GAME_WORDS 12

static TbVocabulary *
hide_phrases(guint n_phrases)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(n_phrases);
    g_autoptr(TbVocabulary) words =
        tb_open((const char *const[]){TB_BUILTIN_NAME, NULL}, NULL, NULL);
    g_autoptr(GBytes) blank = g_bytes_new_take(g_malloc0(IMAGE_BYTES), IMAGE_BYTES);

    g_ptr_array_set_size(words->entries, N_GAME_WORDS);
    return tb_scan_trial_plant(blank, words, n_phrases, random);
}

static void
hunt_in(GtkWidget *page, const TbVocabulary *truth)
{
    g_autofree char *path = tb_test_write("image.bin", truth->image);

    tb_hunt_page_open(page, (const char *const[]){path, NULL});
    tb_test_wait_until(tb_find_list_count(tb_test_find(page, "list")) > 0);
    g_assert_cmpuint(tb_find_list_count(tb_test_find(page, "list")), ==,
                     tb_vocabulary_count(truth));
}

static void
test_adjust_name_and_keep(void)
{
    g_autoptr(TbWorkbench) workbench = tb_workbench_new();
    g_autoptr(TbVocabulary) first = hide_phrases(5);
    g_autoptr(TbVocabulary) second = hide_phrases(3);
    GtkWidget *page = tb_hunt_page_new(workbench);
    GtkWindow *window = tb_test_show(page);
    GtkWidget *cutter = tb_test_find(page, "cutter");
    TbFindList *list = tb_test_find(page, "list");

    hunt_in(page, first);

    TbFind *best = tb_find_list_get_selected(list);
    gint64 address = tb_find_get_entry(best)->address;
    gtk_editable_set_text(tb_test_find(cutter, "name"), "mine");
    gtk_widget_activate_action(cutter, "cutter.step", "i", 1);
    g_assert_cmpint(tb_find_get_entry(best)->address, ==, address + 1);
    gtk_widget_activate_action(cutter, "cutter.step", "i", -1);
    gtk_widget_activate_action(cutter, "cutter.keep", NULL);

    const TbVocabulary *kept = tb_workbench_get_vocabulary(workbench);
    g_assert_cmpstr(tb_vocabulary_get(kept, 0)->name, ==, "mine");
    g_assert_cmpint(tb_vocabulary_get(kept, 0)->address, ==, address);
    g_assert_true(g_bytes_equal(kept->image, first->image));

    gtk_widget_activate_action(GTK_WIDGET(list), "finds.drop", NULL);
    g_assert_cmpuint(tb_find_list_count(list), ==, 4);

    /* Nothing of one image carries over to the next, and its addresses do not join the first's. */
    hunt_in(page, second);
    gtk_widget_activate_action(page, "hunt.keep-all", NULL);
    kept = tb_workbench_get_vocabulary(workbench);
    g_assert_cmpuint(tb_vocabulary_count(kept), ==, 4);
    for (guint i = 1; i < 4; i++) {
        g_assert_true(g_str_has_prefix(tb_vocabulary_get(kept, i)->name, "0x"));
        g_assert_cmpint(tb_vocabulary_get(kept, i)->address, ==, TB_NO_ADDRESS);
    }
    gtk_window_destroy(window);
}

static void
test_cut_from_vocabulary(void)
{
    g_autoptr(TbWorkbench) workbench = tb_workbench_new();
    g_autoptr(TbVocabulary) rom = hide_phrases(4);
    GtkWidget *page = tb_hunt_page_new(workbench);
    GtkWindow *window = tb_test_show(page);
    GtkWidget *cutter = tb_test_find(page, "cutter");
    const TbEntry *word = tb_vocabulary_get(rom, 1);

    tb_document_reset(tb_workbench_get_document(workbench), rom);
    tb_test_wait_until(tb_find_list_count(tb_test_find(page, "list")) == 4);
    tb_workbench_select(workbench, 1);
    g_assert_true(tb_cutter_get_entry(TB_CUTTER(cutter)) == word);

    gtk_spin_button_set_value(tb_test_find(cutter, "first_spin"), 4);
    gtk_widget_activate_action(cutter, "cutter.keep", NULL);
    g_assert_cmpuint(tb_vocabulary_get(tb_workbench_get_vocabulary(workbench), 4)->n_frames, ==,
                     word->n_frames - 3);
    gtk_window_destroy(window);
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    g_test_add_func("/hunt-page/adjust-name-and-keep", test_adjust_name_and_keep);
    g_test_add_func("/hunt-page/cut-from-vocabulary", test_cut_from_vocabulary);
    return g_test_run();
}
