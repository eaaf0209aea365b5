#include "tests/ui/window/window-test.h"

#include "core/formats/save.h"
#include "ui/common/tasks.h"

void
tb_test_settle(TbWindow *window)
{
    tb_test_wait_until(tb_task_get_status(tb_window_get_workbench(window), NULL) == NULL);
    tb_test_wait_for_frame(GTK_WIDGET(window));
}

TbWindow *
tb_test_window_new(const TbVocabulary *vocabulary)
{
    TbWindow *window = tb_window_new(NULL);

    gtk_window_present(GTK_WINDOW(window));
    if (vocabulary != NULL) {
        g_autofree char *path = tb_test_scratch_path("words.talkbench");

        g_assert_true(tb_save(vocabulary, path, &(TbWriteOptions){0}, NULL));
        tb_window_open(window, (const char *[]){path, NULL});
    }
    tb_test_settle(window);
    return window;
}

static AdwMessageDialog *
find_dialog(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();

    for (GList *link = windows; link != NULL; link = link->next) {
        if (ADW_IS_MESSAGE_DIALOG(link->data) && gtk_widget_get_visible(link->data))
            return link->data;
    }
    return NULL;
}

void
tb_test_answer(const char *heading, const char *response)
{
    tb_test_wait_until(find_dialog() != NULL);

    g_autoptr(AdwMessageDialog) dialog = g_object_ref(find_dialog());
    g_assert_cmpstr(adw_message_dialog_get_heading(dialog), ==, heading);
    gtk_widget_hide(GTK_WIDGET(dialog));
    adw_message_dialog_response(dialog, response);
    gtk_window_destroy(GTK_WINDOW(dialog));
}

char *
tb_test_list_names(TbWindow *window)
{
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(tb_window_get_workbench(window));
    GString *names = g_string_new(NULL);

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++)
        g_string_append_printf(names, "%s%s", i > 0 ? "," : "",
                               tb_vocabulary_get(vocabulary, i)->name);
    return g_string_free(names, FALSE);
}
