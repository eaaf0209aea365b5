#include "core/base/bytes.h"
#include "tests/support/window.h"
#include "ui/inspect/inspect-page.h"
#include "ui/inspect/timeline.h"

#define FIVE_FRAMES "A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0 03"

enum {
    WORD,
    OTHER_WORD,
    UNFINISHED_WORD,
    LOUD_WORD,
    EMPTY_SLOT,
    CLIP,
    LONG_CLIP,
};

typedef struct {
    TbWorkbench *workbench;
    TbDocument *document;
    GtkWindow *window;
    GtkWidget *page;
    TbTimeline *timeline;
} Fixture;

static TbEntry *
word_new(const char *name, const char *hex)
{
    g_autoptr(GBytes) data = tb_test_hex(hex);

    return tb_entry_new_lpc(name, TB_CHIP_TMS5220, data);
}

static TbEntry *
loud_word_new(void)
{
    TbEntry *entry = tb_entry_new("loud");
    g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(TbFrame));
    TbFrame frame = {.energy = 14, .pitch = 30, .k = {0, 29, 1, 14, 2, 14, 2, 6, 1, 6}};

    for (guint i = 0; i < 20; i++)
        g_array_append_val(frames, frame);
    tb_frames_add_stop(frames);
    tb_entry_set_frames(entry, frames);
    return entry;
}

static TbEntry *
clip_new(gsize n_bytes)
{
    TbEntry *entry = tb_entry_new("clip");
    guint8 *bytes = g_malloc(n_bytes);

    for (gsize i = 0; i < n_bytes; i++)
        bytes[i] = i;

    g_autoptr(GBytes) data = g_bytes_new_take(bytes, n_bytes);
    entry->coding.codec = TB_CODEC_CVSD;
    tb_entry_set_data(entry, &entry->coding, data);
    return entry;
}

static void
set_up(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new("test");

    tb_vocabulary_append(vocabulary, word_new("word", FIVE_FRAMES));
    tb_vocabulary_append(vocabulary, word_new("other", FIVE_FRAMES));
    tb_vocabulary_append(vocabulary, word_new("unfinished", "A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0"));
    tb_vocabulary_append(vocabulary, loud_word_new());
    tb_vocabulary_append(vocabulary, tb_entry_new("slot"));
    tb_vocabulary_append(vocabulary, clip_new(2000));
    tb_vocabulary_append(vocabulary, clip_new(80000));

    fixture->workbench = tb_workbench_new();
    fixture->document = tb_workbench_get_document(fixture->workbench);
    fixture->page = tb_inspect_page_new(fixture->workbench);
    fixture->timeline = tb_test_find(fixture->page, "timeline");
    fixture->window = tb_test_show(fixture->page);
    tb_document_reset(fixture->document, vocabulary);
    tb_test_wait_for_frame(fixture->page);
}

static void
tear_down(Fixture *fixture, gconstpointer data)
{
    g_object_add_weak_pointer(G_OBJECT(fixture->timeline), (gpointer *)&fixture->timeline);
    gtk_window_destroy(fixture->window);
    tb_workbench_stop(fixture->workbench);
    g_object_unref(fixture->workbench);
    tb_test_wait_until(fixture->timeline == NULL);
}

static const TbEntry *
entry_of(Fixture *fixture)
{
    return tb_workbench_get_entry(fixture->workbench);
}

static TbFrame
frame_of(Fixture *fixture, guint position)
{
    const TbEntry *entry = entry_of(fixture);
    g_autoptr(GArray) frames = tb_stream_parse(entry->coding.lpc, entry->data);

    g_assert_cmpuint(position, <, frames->len);
    return *tb_frames_at(frames, position);
}

static void
act(Fixture *fixture, const char *action)
{
    g_assert_true(gtk_widget_activate_action(fixture->page, action, NULL));
    tb_test_wait_for_frame(fixture->page);
}

static const char *
state_of(Fixture *fixture)
{
    return gtk_stack_get_visible_child_name(tb_test_find(fixture->page, "states"));
}

static const char *
text_of(Fixture *fixture, const char *label)
{
    return gtk_label_get_text(tb_test_find(fixture->page, label));
}

static void
select_frames(Fixture *fixture, guint first, guint end)
{
    tb_workbench_set_range(fixture->workbench,
                           tb_entry_span_of(entry_of(fixture), (TbFrameRange){first, end}));
}

static void
assert_one_undo_step(Fixture *fixture)
{
    g_assert_true(tb_document_is_modified(fixture->document));
    tb_document_undo(fixture->document);
    g_assert_null(tb_document_get_undo_label(fixture->document));
}

static void
xdotool(const char *arguments)
{
    g_autofree char *command = g_strconcat("xdotool ", arguments, NULL);
    int status;

    g_assert_true(g_spawn_command_line_sync(command, NULL, NULL, &status, NULL));
    g_assert_true(g_spawn_check_wait_status(status, NULL));
}

/* Moves the real pointer to a time and a value in a lane, and then does `more`. */
static void
point_at(Fixture *fixture, TbLaneId id, double time_s, double value, const char *more)
{
    GtkWidget *timeline = GTK_WIDGET(fixture->timeline);
    g_autoptr(TbSubject) subject = tb_subject_new(tb_workbench_get_entry(fixture->workbench),
                                                  tb_workbench_get_audio(fixture->workbench));
    TbPlotLayout layout =
        tb_plot_lay_out(subject, &tb_plot_default_options, tb_timeline_get_view(fixture->timeline),
                        gtk_widget_get_width(timeline), gtk_widget_get_height(timeline));
    double x, y, border_x, border_y;

    gtk_widget_translate_coordinates(timeline, GTK_WIDGET(fixture->window),
                                     tb_lane_x(&layout.lanes[id], time_s),
                                     tb_lane_y(&layout.lanes[id], value), &x, &y);
    gtk_native_get_surface_transform(GTK_NATIVE(fixture->window), &border_x, &border_y);

    g_autofree char *arguments =
        g_strdup_printf("mousemove %ld %ld %s", lround(x + border_x), lround(y + border_y), more);
    xdotool(arguments);
    tb_test_wait_for_frame(fixture->page);
    tb_test_wait_for_frame(fixture->page);
}

static void
test_states(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TbVocabulary) nothing = tb_vocabulary_new("");
    GtkRequisition least;

    g_assert_cmpstr(state_of(fixture), ==, "speech");
    gtk_widget_get_preferred_size(fixture->page, &least, NULL);
    g_assert_cmpint(least.width, <=, 660);
    g_assert_cmpint(least.height, <=, 480);

    tb_workbench_select(fixture->workbench, LONG_CLIP);
    g_assert_cmpstr(state_of(fixture), ==, "busy");
    tb_test_wait_until(g_str_equal(state_of(fixture), "speech"));
    tb_workbench_select(fixture->workbench, EMPTY_SLOT);
    g_assert_cmpstr(state_of(fixture), ==, "empty-slot");
    act(fixture, "inspect.insert");
    g_assert_cmpuint(entry_of(fixture)->n_frames, ==, 2);
    tb_document_reset(fixture->document, nothing);
    g_assert_cmpstr(state_of(fixture), ==, "no-entry");
}

static void
test_a_frame_is_linked_to_its_bytes(Fixture *fixture, gconstpointer data)
{
    select_frames(fixture, 1, 1);
    g_assert_cmpstr(text_of(fixture, "frame_heading"), ==, "Frame 2 · Repeat · 11 bits");
    g_assert_cmpstr(text_of(fixture, "frame_address"), ==, "Offset 0x0006, bit 2 · E7 D2");
}

static void
test_each_edit_is_one_undo_step(Fixture *fixture, gconstpointer data)
{
    static const char *const actions[] = {
        "cut",    "delete", "keep",           "split",         "join",         "reverse-bits",
        "insert", "higher", "force-unvoiced", "force-silence", "force-repeat", "force-voiced",
        "lower",  "louder", "softer",         "paste",
    };
    g_autoptr(GBytes) original = g_bytes_ref(entry_of(fixture)->data);

    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        g_autofree char *action = g_strconcat("inspect.", actions[i], NULL);

        select_frames(fixture, 1, g_str_equal(actions[i], "paste") ? 1 : 3);
        act(fixture, action);
        g_assert_false(g_bytes_equal(entry_of(fixture)->data, original));
        assert_one_undo_step(fixture);
        g_assert_true(entry_of(fixture)->data == original);
    }
}

static void
test_asked_edits(Fixture *fixture, gconstpointer data)
{
    GListModel *windows = gtk_window_get_toplevels();

    act(fixture, "inspect.stretch");

    g_autoptr(GtkWidget) dialog =
        g_list_model_get_item(windows, g_list_model_get_n_items(windows) - 1);
    tb_test_wait_for_frame(dialog);
    xdotool("mousemove 60 30 key 3 Return");
    tb_test_wait_until(entry_of(fixture)->n_frames != 5);
    g_assert_cmpuint(entry_of(fixture)->n_frames, ==, 13);
    assert_one_undo_step(fixture);
}

static void
test_clipboard_between_words(Fixture *fixture, gconstpointer data)
{
    select_frames(fixture, 1, 2);
    act(fixture, "inspect.copy");
    tb_workbench_select(fixture->workbench, OTHER_WORD);
    gtk_widget_activate_action(fixture->page, "inspect.convert", "i", TB_CHIP_TMS5100);
    select_frames(fixture, 4, 4);
    act(fixture, "inspect.paste");

    TbFrame pasted = frame_of(fixture, 4);
    g_assert_cmpint(tb_frame_kind(&pasted), ==, TB_FRAME_VOICED);
    g_assert_cmpint(tb_chip_get(TB_CHIP_TMS5100)->pitch[pasted.pitch], ==, 70);
}

static void
test_the_chip_changes_sound_but_not_bytes(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TbAudio) before = tb_audio_ref(tb_workbench_get_audio(fixture->workbench));
    GBytes *bytes = entry_of(fixture)->data;

    gtk_widget_activate_action(fixture->page, "inspect.chip", "i", TB_CHIP_TMS5220C);
    gtk_widget_activate_action(fixture->page, "inspect.frame-rate", "i", TB_FRAME_RATE_100);
    g_assert_cmpuint(tb_workbench_get_audio(fixture->workbench)->n_samples, ==, 500);
    gtk_widget_activate_action(fixture->page, "inspect.chip", "i", TB_CHIP_TMS5200);

    const TbAudio *after = tb_workbench_get_audio(fixture->workbench);
    g_assert_true(entry_of(fixture)->data == bytes);
    g_assert_cmpuint(after->n_samples, ==, before->n_samples);
    g_assert_cmpfloat(tb_audio_peak(after), !=, tb_audio_peak(before));
    g_assert_cmpstr(gtk_menu_button_get_label(tb_test_find(fixture->page, "chip_button")), ==,
                    "TMS5200");
}

static void
test_the_banner_repairs(Fixture *fixture, gconstpointer data)
{
    GtkWidget *banner = tb_test_find(fixture->page, "banner");

    for (guint position = UNFINISHED_WORD; position <= LOUD_WORD; position++) {
        tb_workbench_select(fixture->workbench, position);
        g_assert_true(gtk_widget_get_visible(banner));
        tb_assert_contains(text_of(fixture, "banner_label"),
                           position == LOUD_WORD ? "wrap" : "stop");
        act(fixture, "inspect.repair");
        g_assert_false(gtk_widget_get_visible(banner));
        assert_one_undo_step(fixture);
        g_assert_true(gtk_widget_get_visible(banner));
    }
}

static void
test_cvsd(Fixture *fixture, gconstpointer data)
{
    tb_workbench_select(fixture->workbench, CLIP);

    g_autoptr(GBytes) original = g_bytes_ref(entry_of(fixture)->data);
    gtk_spin_button_set_value(tb_test_find(fixture->page, "speed"), 0);
    gtk_drop_down_set_selected(tb_test_find(fixture->page, "model"), TB_CVSD_MODEL_MC3417);
    g_assert_true(entry_of(fixture)->data == original);
    g_assert_cmpstr(text_of(fixture, "cvsd_heading"), ==, "MC3417 · 14419 bit/s");

    select_frames(fixture, 3, 20);
    act(fixture, "inspect.zoom-selection");
    act(fixture, "inspect.keep");
    act(fixture, "inspect.reverse-bits");

    g_autoptr(GBytes) kept = g_bytes_new_from_bytes(original, 3, 17);
    g_autoptr(GBytes) expected = tb_bytes_reverse_bits(kept);
    g_assert_true(g_bytes_equal(entry_of(fixture)->data, expected));
}

static void
test_zoom_and_export(Fixture *fixture, gconstpointer data)
{
    g_autofree char *path = tb_test_scratch_path("plot.png");

    select_frames(fixture, 1, 3);
    act(fixture, "inspect.zoom-selection");
    act(fixture, "inspect.louder");
    g_assert_cmpfloat_with_epsilon(tb_timeline_get_view(fixture->timeline).start_s, 0.025, 1e-9);
    act(fixture, "inspect.zoom-out");
    act(fixture, "inspect.zoom-out");
    g_assert_cmpfloat_with_epsilon(tb_timeline_get_view(fixture->timeline).end_s, 0.125, 1e-9);

    tb_inspect_page_export_plot(TB_INSPECT_PAGE(fixture->page), path);
    tb_test_wait_until(g_file_test(path, G_FILE_TEST_EXISTS));

    g_autoptr(GdkTexture) picture = gdk_texture_new_from_filename(path, NULL);
    g_assert_nonnull(picture);
}

static void
test_pointer(Fixture *fixture, gconstpointer data)
{
    point_at(fixture, TB_LANE_WAVEFORM, 0.03, 0, "mousedown 1");
    point_at(fixture, TB_LANE_WAVEFORM, 0.06, 0, "mouseup 1");
    tb_test_wait_until(tb_workbench_get_range(fixture->workbench).end_s == 0.075);
    g_assert_cmpfloat(tb_workbench_get_range(fixture->workbench).start_s, ==, 0.025);

    /* Dragging a mark in the selection moves all of it. */
    point_at(fixture, TB_LANE_ENERGY, 0.04, 9, "mousedown 1");
    point_at(fixture, TB_LANE_ENERGY, 0.04, 11, "");
    point_at(fixture, TB_LANE_ENERGY, 0.04, 13, "mouseup 1");
    tb_test_wait_until(frame_of(fixture, 1).energy == 13);
    g_assert_cmpuint(frame_of(fixture, 0).energy, ==, 10);
    g_assert_cmpuint(frame_of(fixture, 2).energy, ==, 10);
    assert_one_undo_step(fixture);

    act(fixture, "inspect.pencil");
    point_at(fixture, TB_LANE_PITCH, 0.02, 200, "mousedown 1");
    point_at(fixture, TB_LANE_PITCH, 0.09, 200, "mouseup 1");
    tb_test_wait_until(frame_of(fixture, 1).pitch != 41);
    g_assert_cmpint(ABS(tb_chip_get(TB_CHIP_TMS5220)->pitch[frame_of(fixture, 1).pitch] - 40), <=,
                    2);
    g_assert_cmpuint(frame_of(fixture, 2).pitch, ==, 0);
    assert_one_undo_step(fixture);
}

static void
test_keys(Fixture *fixture, gconstpointer data)
{
    point_at(fixture, TB_LANE_WAVEFORM, 0.01, 0, "click 1 key Right shift+Right shift+Right s");
    tb_test_wait_until(frame_of(fixture, 2).energy == TB_ENERGY_SILENCE);
    g_assert_cmpuint(frame_of(fixture, 1).energy, ==, TB_ENERGY_SILENCE);
    g_assert_cmpuint(frame_of(fixture, 0).energy, ==, 10);
    assert_one_undo_step(fixture);

    gtk_widget_grab_focus(tb_test_find(fixture->page, "frame_table"));
    xdotool("key Home 9 9 Return Home 5 Escape Right Right 3 3 Return");
    tb_test_wait_until(frame_of(fixture, 0).pitch == 33);
    assert_one_undo_step(fixture);

    xdotool("key n 1 0 0 Tab minus period 9 8 Return");
    tb_test_wait_until(frame_of(fixture, 1).k[0] == 0);
    g_assert_cmpint(tb_chip_get(TB_CHIP_TMS5220)->pitch[frame_of(fixture, 1).pitch], ==, 80);
}

int
main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*run)(Fixture *, gconstpointer);
    } tests[] = {
        {"/inspect/states", test_states},
        {"/inspect/frame", test_a_frame_is_linked_to_its_bytes},
        {"/inspect/undo", test_each_edit_is_one_undo_step},
        {"/inspect/asked", test_asked_edits},
        {"/inspect/clipboard", test_clipboard_between_words},
        {"/inspect/chip", test_the_chip_changes_sound_but_not_bytes},
        {"/inspect/banner", test_the_banner_repairs},
        {"/inspect/cvsd", test_cvsd},
        {"/inspect/zoom", test_zoom_and_export},
        {"/inspect/pointer", test_pointer},
        {"/inspect/keys", test_keys},
    };

    tb_test_init_window(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add(tests[i].path, Fixture, NULL, set_up, tests[i].run, tear_down);
    return g_test_run();
}
