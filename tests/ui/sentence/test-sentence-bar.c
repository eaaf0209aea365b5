#include "core/formats/open.h"
#include "tests/support/window.h"
#include "ui/sentence/sentence-bar.h"

static void
test_type_and_keep(void)
{
    g_autoptr(TbWorkbench) workbench = tb_workbench_new();
    g_autoptr(TbVocabulary) words =
        tb_open((const char *const[]){TB_BUILTIN_NAME, NULL}, NULL, NULL);
    TbDocument *document = tb_workbench_get_document(workbench);
    GtkWidget *bar = tb_sentence_bar_new(workbench);
    GtkWindow *window = tb_test_show(bar);
    GtkEditable *entry = tb_test_find(bar, "entry");
    GtkLabel *status = tb_test_find(bar, "status");

    gtk_editable_set_text(entry, "47 zebras");
    g_assert_cmpstr(gtk_label_get_text(status), ==, "Not in this vocabulary: 47, zebras");
    tb_document_reset(document, words);
    g_assert_cmpstr(gtk_label_get_text(status), ==, "Not in this vocabulary: zebras");

    g_assert_true(gtk_widget_grab_focus(bar));
    gtk_editable_set_text(entry, "47 hou");

    GtkListBox *names = tb_test_find(bar, "names");
    g_signal_emit_by_name(names, "row-activated", gtk_list_box_get_selected_row(names));
    g_assert_cmpstr(gtk_editable_get_text(entry), ==, "47 hour ");
    g_assert_cmpstr(gtk_label_get_text(status), ==, "four · -ty · seven · hour");

    gtk_widget_activate_action(bar, "sentence.keep", NULL);
    tb_test_wait_until(tb_document_is_modified(document));
    g_assert_cmpstr(tb_workbench_get_entry(workbench)->name, ==, "47 hour");
    g_assert_cmpfloat(tb_workbench_get_entry(workbench)->seconds, >, 1);
    gtk_window_destroy(window);
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    g_test_add_func("/sentence-bar/type-and-keep", test_type_and_keep);
    return g_test_run();
}
