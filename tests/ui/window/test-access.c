/* Every page can be read by a screen reader, reached by keyboard, and shown on a small screen. */
#include "core/base/i18n.h"
#include "core/vocabulary/speech.h"
#include "tests/ui/window/window-test.h"
#include "ui/common/dialogs.h"
#include "ui/common/setting-list.h"
#include "ui/hardware/fitting.h"
#include "ui/window/shortcuts.h"

#include <glib/gi18n.h>

#define SCREEN_WIDTH 1280
#define SCREEN_HEIGHT 720
#define N_WORDS 60

static gboolean
is_named(GtkWidget *widget)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(widget);

    if (gtk_widget_get_tooltip_text(widget) != NULL ||
        gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL))
        return TRUE;

    /* GTK labels a button by its own icon, which says nothing. */
    return !GTK_IS_BUTTON(widget) && !GTK_IS_MENU_BUTTON(widget) &&
           gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

static gboolean
shows_text(GtkWidget *widget)
{
    gboolean found = GTK_IS_LABEL(widget) && gtk_label_get_text(GTK_LABEL(widget))[0] != '\0';

    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && !found;
         child = gtk_widget_get_next_sibling(child))
        found = !GTK_IS_POPOVER(child) && shows_text(child);
    return found;
}

static gboolean
is_drawn_by_hand(GtkWidget *widget)
{
    GtkWidgetClass *parent_class = g_type_class_peek_parent(GTK_WIDGET_GET_CLASS(widget));

    return GTK_IS_DRAWING_AREA(widget) ||
           (g_str_has_prefix(G_OBJECT_TYPE_NAME(widget), "Tb") &&
            GTK_WIDGET_GET_CLASS(widget)->snapshot != parent_class->snapshot);
}

static gboolean
needs_name(GtkWidget *widget)
{
    if (GTK_IS_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget))
        return !shows_text(widget);
    return GTK_IS_EDITABLE(widget) || GTK_IS_SWITCH(widget) || GTK_IS_DROP_DOWN(widget) ||
           is_drawn_by_hand(widget);
}

/* The parts that GTK and libadwaita put inside their own controls are theirs to name. */
static void
check_names(GtkWidget *widget, const char *path)
{
    const char *id = gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget));
    g_autofree char *here =
        g_strconcat(path, "/", id != NULL && id[0] != '_' ? id : G_OBJECT_TYPE_NAME(widget), NULL);

    if (GTK_IS_WINDOW_CONTROLS(widget) || ADW_IS_SPLIT_BUTTON(widget) ||
        ADW_IS_PREFERENCES_ROW(widget) || GTK_IS_POPOVER_MENU(widget) || GTK_IS_INFO_BAR(widget))
        return;
    if (needs_name(widget)) {
        if (!is_named(widget)) {
            g_test_message("No accessible label or tooltip: %s", here);
            g_test_fail();
        }
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        check_names(child, here);
}

static void
check_page(TbWindow *window, const char *page)
{
    int width;
    int height;

    tb_workbench_show_page(tb_window_get_workbench(window), page);
    tb_test_settle(window);
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL,
                       NULL);
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_VERTICAL, MAX(width, SCREEN_WIDTH),
                       &height, NULL, NULL, NULL);
    g_test_message("%s needs %d x %d", page, width, height);
    if (width > SCREEN_WIDTH || height > SCREEN_HEIGHT)
        g_test_fail();
}

static void
test_pages(gconstpointer language)
{
    static const char *const pages[] = {"inspect", "record", "rom", "hunt", "hardware"};

    g_setenv("LANGUAGE", language, TRUE);
    tb_i18n_init();
    if (!g_str_equal(language, "C") && g_str_equal(_("Search words"), "Search words")) {
        g_test_skip("The catalogue is not built, or this locale ignores LANGUAGE");
        return;
    }

    g_autoptr(TbVocabulary) vocabulary = tb_test_random_vocabulary(TB_CHIP_TMS5220, 2);
    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 120, 0.3);
    for (TbCodec codec = TB_CODEC_LPC; codec <= TB_CODEC_CVSD; codec++) {
        TbCoding coding = tb_coding_default();

        coding.codec = codec;
        tb_vocabulary_append(vocabulary, tb_entry_new_from_audio("ah", vowel, &coding, NULL, NULL));
    }

    TbWindow *window = tb_test_window_new(vocabulary);
    gtk_widget_show(tb_test_find(window, "encoder_side"));
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        tb_workbench_select(tb_window_get_workbench(window), i);
        check_page(window, "inspect");
    }
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++)
        check_page(window, pages[i]);
    for (TbMachine machine = 0; machine < TB_N_MACHINES; machine++) {
        gtk_drop_down_set_selected(tb_test_find(window, "machine_chooser"), machine);
        check_page(window, "hardware");
    }
    check_names(GTK_WIDGET(window), "");
    gtk_window_destroy(GTK_WINDOW(window));
}

static GtkWidget *
press_tab(TbWindow *window, GtkDirectionType direction)
{
    g_signal_emit_by_name(window, "move-focus", direction);
    tb_test_settle(window);
    return gtk_window_get_focus(GTK_WINDOW(window));
}

static void
test_a_list_is_one_tab_stop(void)
{
    g_autoptr(TbVocabulary) vocabulary = tb_test_random_vocabulary(TB_CHIP_TMS5220, N_WORDS);
    TbWindow *window = tb_test_window_new(vocabulary);
    GtkWidget *list = tb_test_find(window, "TbVocabularyList");

    tb_workbench_select(tb_window_get_workbench(window), N_WORDS / 2);
    tb_test_settle(window);

    GtkWidget *row = gtk_window_get_focus(GTK_WINDOW(window));
    g_assert_true(gtk_widget_is_ancestor(row, list));
    g_assert_false(gtk_widget_is_ancestor(press_tab(window, GTK_DIR_TAB_FORWARD), list));
    g_assert_true(press_tab(window, GTK_DIR_TAB_BACKWARD) == row);
    g_assert_null(
        gtk_widget_get_ancestor(press_tab(window, GTK_DIR_TAB_BACKWARD), GTK_TYPE_LIST_VIEW));
    g_assert_true(press_tab(window, GTK_DIR_TAB_FORWARD) == row);
    gtk_window_destroy(GTK_WINDOW(window));
}

static void
test_a_form_takes_the_focus(void)
{
    static const TbSetting settings[] = {
        {"count", TB_SETTING_INTEGER, 0, "Count", "How many", .min = 0, .max = 9, .step = 1},
        {NULL},
    };
    TbWindow *window = tb_test_window_new(NULL);
    GtkWidget *form = tb_setting_list_new();
    int count = 0;

    tb_setting_list_add(TB_SETTING_LIST(form), settings, &count, NULL);
    tb_ask(window, "Question", form, "Apply", NULL);

    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(form));
    g_assert_true(GTK_IS_TEXT(focus));
    g_assert_true(gtk_text_get_activates_default(GTK_TEXT(focus)));
    tb_test_answer("Question", "cancel");
    gtk_window_destroy(GTK_WINDOW(window));
}

static void
test_shortcuts_list_the_frame_edits(void)
{
    GtkWindow *window = tb_shortcuts_window_new();
    g_autofree char *keys = NULL;

    g_object_get(gtk_widget_get_last_child(tb_test_find(window, "frame_group")), "accelerator",
                 &keys, NULL);
    g_assert_cmpstr(keys, ==, "p");
    gtk_window_destroy(window);
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    g_test_add_func("/access/list-is-one-tab-stop", test_a_list_is_one_tab_stop);
    g_test_add_func("/access/form-takes-the-focus", test_a_form_takes_the_focus);
    g_test_add_func("/access/shortcuts", test_shortcuts_list_the_frame_edits);
    g_test_add_data_func("/access/pages-in-c", "C", test_pages);
    g_test_add_data_func("/access/pages-in-de", "de", test_pages);
    g_test_add_data_func("/access/pages-in-fr", "fr", test_pages);
    return g_test_run();
}
