#include "core/lpc/stream.h"
#include "core/rom/map.h"
#include "core/vocabulary/speech.h"
#include "tests/rom/images.h"
#include "tests/support/window.h"
#include "ui/rom/hex-view.h"
#include "ui/rom/rom-page.h"

#define N_WORDS 12

typedef struct {
    TbWorkbench *workbench;
    TbDocument *document;
    GtkWidget *page;
    GtkWindow *window;
    TbRomPreview *preview;
} Fixture;

static gboolean
has_label(GtkWidget *widget, const char *part)
{
    if (GTK_IS_LABEL(widget) && strstr(gtk_label_get_text(GTK_LABEL(widget)), part) != NULL)
        return gtk_widget_get_mapped(widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        if (has_label(child, part))
            return TRUE;
    }
    return FALSE;
}

static double
get_fullness(GtkWidget *page)
{
    double fullness;

    g_object_get(page, "fullness", &fullness, NULL);
    return fullness;
}

static void
set_up(Fixture *fixture, gconstpointer target)
{
    g_autoptr(TbVocabulary) words = tb_test_words(target, N_WORDS);
    g_autoptr(GBytes) image = tb_test_build_image(target, words);
    g_autoptr(TbVocabulary) opened = tb_test_read_image(image);

    fixture->workbench = tb_workbench_new();
    fixture->document = tb_workbench_get_document(fixture->workbench);
    fixture->page = tb_rom_page_new(fixture->workbench);
    fixture->window = tb_test_show(fixture->page);
    fixture->preview = tb_rom_view_get_preview(tb_test_find(fixture->page, "hex_view"));
    g_assert_true(has_label(fixture->page, "No Words Yet"));

    tb_document_reset(fixture->document, opened);
    tb_test_wait_until(tb_rom_preview_get_clock(fixture->preview) != NULL);
    tb_test_wait_for_frame(fixture->page);
}

static void
tear_down(Fixture *fixture, gconstpointer target)
{
    g_object_add_weak_pointer(G_OBJECT(fixture->page), (gpointer *)&fixture->page);
    gtk_window_destroy(fixture->window);
    tb_test_wait_until(fixture->page == NULL);
    g_object_unref(fixture->workbench);
}

static void
test_selection_is_linked(Fixture *fixture, gconstpointer target)
{
    const TbEntry *entry = tb_vocabulary_get(tb_document_get_vocabulary(fixture->document), 7);
    g_autoptr(GArray) frames = tb_stream_parse(entry->coding.lpc, entry->data);
    g_autofree TbFramePlace *places =
        tb_stream_locate(entry->coding.lpc, (const TbFrame *)frames->data, frames->len);
    gsize start = entry->address - tb_rom_preview_get_shown(fixture->preview)->base;

    g_assert_cmpstr(tb_rom_preview_get_target(fixture->preview)->name, ==, target);
    g_assert_true(tb_rom_preview_shows_original(fixture->preview));

    tb_rom_preview_pick_bytes(fixture->preview, start + entry->n_bytes / 2,
                              start + entry->n_bytes / 2);
    TbSpan range = tb_workbench_get_range(fixture->workbench);
    TbByteRange bytes = tb_rom_preview_get_selected_bytes(fixture->preview);
    g_assert_cmpuint(tb_workbench_get_position(fixture->workbench), ==, 7);
    g_assert_cmpfloat_with_epsilon(range.end_s - range.start_s, 0.025, 1e-9);
    g_assert_true(tb_byte_range_holds(bytes, start + entry->n_bytes / 2));

    tb_workbench_set_range(fixture->workbench, (TbSpan){0.025, 0.125});
    bytes = tb_rom_preview_get_selected_bytes(fixture->preview);
    g_assert_cmpuint(bytes.first, ==, start + places[1].first_bit / 8);
    g_assert_cmpuint(bytes.end, ==, start + (places[5].first_bit + 7) / 8);

    tb_workbench_select(fixture->workbench, 2);
    g_assert_true(has_label(tb_test_find(fixture->page, "cursor_label"), "WAC"));
}

static gboolean
press(gpointer view, guint key, gboolean with_shift)
{
    return TB_ROM_VIEW_GET_CLASS(view)->press_key(view, key, with_shift);
}

static void
test_keys(Fixture *fixture, gconstpointer target)
{
    GtkWidget *map = tb_test_find(fixture->page, "map");
    TbHexView *hex_view = tb_test_find(fixture->page, "hex_view");

    press(map, GDK_KEY_Right, FALSE);
    press(map, GDK_KEY_Right, FALSE);
    press(map, GDK_KEY_Left, FALSE);
    g_assert_cmpuint(tb_workbench_get_position(fixture->workbench), ==, 1);

    press(hex_view, GDK_KEY_Down, TRUE);
    TbByteRange bytes = tb_rom_preview_get_selected_bytes(fixture->preview);
    g_assert_cmpuint(bytes.end - bytes.first, >=, 16);

    press(hex_view, GDK_KEY_End, FALSE);
    tb_test_wait_for_frame(fixture->page);
    g_assert_cmpfloat(gtk_adjustment_get_value(tb_hex_view_get_adjustment(hex_view)), >, 900);
    g_assert_false(press(hex_view, GDK_KEY_Tab, FALSE));
}

static void
test_export(Fixture *fixture, gconstpointer target)
{
    g_autofree char *path = tb_test_scratch_path("toy.vsm");
    g_autofree char *second = tb_test_scratch_path("toy-1.vsm");

    gtk_widget_activate_action(fixture->page, "rom.split", NULL);
    tb_rom_page_export(TB_ROM_PAGE(fixture->page), path);
    tb_test_wait_until(has_label(fixture->page, "Verified"));
    g_assert_true(has_label(fixture->page, "12 entries speak"));
    g_assert_true(g_file_test(second, G_FILE_TEST_EXISTS));
}

static void
test_spelling(Fixture *fixture, gconstpointer target)
{
    GtkEditable *spelling = tb_test_find(fixture->page, "spelling");

    g_assert_cmpstr(gtk_editable_get_text(spelling), ==, "WAA");
    gtk_editable_set_text(spelling, "TELEPHONE");
    g_signal_emit_by_name(spelling, "apply");
    tb_test_wait_until(has_label(fixture->page, "1 to 8 letters"));
    g_assert_false(tb_rom_preview_shows_original(fixture->preview));
    tb_test_wait_for_frame(fixture->page);

    tb_document_undo(fixture->document);
    g_assert_cmpstr(gtk_editable_get_text(spelling), ==, "WAA");
    adw_combo_row_set_selected(tb_test_find(fixture->page, "level"), 4);
    g_assert_cmpstr(tb_entry_get_tag(tb_workbench_get_entry(fixture->workbench), "level"), ==, "D");
}

static void
test_every_target(Fixture *fixture, gconstpointer target)
{
    GtkDropDown *chooser = tb_test_find(fixture->page, "target_chooser");
    int least_width;
    int least_height;

    for (guint i = 0; i < g_list_model_get_n_items(gtk_drop_down_get_model(chooser)); i++) {
        const TbImage *before = tb_rom_preview_get_built(fixture->preview);

        if (i == gtk_drop_down_get_selected(chooser))
            continue;
        gtk_drop_down_set_selected(chooser, i);
        tb_test_wait_until(tb_rom_preview_get_built(fixture->preview) != before);
        tb_test_wait_for_frame(fixture->page);

        const TbImage *image = tb_rom_preview_get_shown(fixture->preview);
        gsize start = tb_rom_preview_get_cursor(fixture->preview);
        g_assert_cmpint(tb_image_find_region(image, start)->kind, ==, TB_REGION_SPEECH);
        g_assert_cmpuint(tb_rom_preview_get_clock(fixture->preview)->n_frames, ==,
                         tb_workbench_get_entry(fixture->workbench)->n_frames);
    }
    gtk_widget_measure(fixture->page, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL,
                       NULL);
    gtk_widget_measure(fixture->page, GTK_ORIENTATION_VERTICAL, -1, &least_height, NULL, NULL,
                       NULL);
    g_assert_cmpint(least_width, <, 860);
    g_assert_cmpint(least_height, <, 480);
}

static void
test_capacity_while_hidden(Fixture *fixture, gconstpointer target)
{
    g_autoptr(TbVocabulary) more = tb_test_words(target, 240);
    g_autofree char *capacity = NULL;

    gtk_widget_hide(fixture->page);
    tb_workbench_add_entries(fixture->workbench, more->entries, "Add");
    tb_test_wait_until(get_fullness(fixture->page) > 1);
    g_object_get(fixture->page, "capacity", &capacity, NULL);
    tb_assert_contains(capacity, " of 15.");

    gtk_widget_show(fixture->page);
    g_assert_true(has_label(fixture->page, "bytes too large"));
}

static void
test_fit(Fixture *fixture, gconstpointer target)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(TB_LPC_RATE_HZ, 120, 0.3);
    TbCoding coding = tb_coding_default();
    g_autoptr(TbEntry) entry = tb_entry_new_from_audio("AH", vowel, &coding, NULL, NULL);

    tb_workbench_add_entry(fixture->workbench, entry, "Add");
    tb_test_wait_until(has_label(fixture->page, "Converted for the tms5200"));
    gtk_widget_activate_action(fixture->page, "rom.fit", NULL);
    tb_test_wait_until(has_label(fixture->page, "no problems"));
    g_assert_cmpint(tb_workbench_get_entry(fixture->workbench)->coding.lpc.chip, ==,
                    TB_CHIP_TMS5200);
    g_assert_cmpstr(tb_document_get_undo_label(fixture->document), ==, "Fit to ROM");
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    g_test_add("/ui/rom/selection-is-linked", Fixture, "speak-and-spell-module", set_up,
               test_selection_is_linked, tear_down);
    g_test_add("/ui/rom/keys", Fixture, "vsm", set_up, test_keys, tear_down);
    g_test_add("/ui/rom/export", Fixture, "speak-and-spell", set_up, test_export, tear_down);
    g_test_add("/ui/rom/spelling", Fixture, "speak-and-spell", set_up, test_spelling, tear_down);
    g_test_add("/ui/rom/every-target", Fixture, "acorn", set_up, test_every_target, tear_down);
    g_test_add("/ui/rom/capacity-while-hidden", Fixture, "vsm", set_up, test_capacity_while_hidden,
               tear_down);
    g_test_add("/ui/rom/fit", Fixture, "ti99", set_up, test_fit, tear_down);
    return g_test_run();
}
