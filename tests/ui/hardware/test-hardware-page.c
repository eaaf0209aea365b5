#include "core/hardware/pcjr/probe.h"
#include "core/vocabulary/speech.h"
#include "tests/support/pulse.h"
#include "tests/support/window.h"
#include "ui/hardware/hardware-page.h"
#include "ui/hardware/machine-view.h"

typedef struct {
    TbWorkbench *workbench;
    GtkWidget *page;
    GtkWindow *window;
} Fixture;

static void
set_up(Fixture *fixture, gconstpointer chip)
{
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new("words");

    for (guint i = 0; i < 3; i++) {
        g_autoptr(GBytes) word = tb_test_random_stream((TbLpcFormat){GPOINTER_TO_INT(chip)}, 12);

        tb_vocabulary_append(vocabulary, tb_entry_new_lpc("word", GPOINTER_TO_INT(chip), word));
    }
    fixture->workbench = tb_workbench_new();
    tb_document_reset(tb_workbench_get_document(fixture->workbench), vocabulary);
    tb_workbench_select(fixture->workbench, 1);
    fixture->page = tb_hardware_page_new(fixture->workbench);
    fixture->window = tb_test_show(fixture->page);
}

static void
tear_down(Fixture *fixture, gconstpointer chip)
{
    g_object_add_weak_pointer(G_OBJECT(fixture->page), (gpointer *)&fixture->page);
    gtk_window_destroy(fixture->window);
    tb_test_wait_until(fixture->page == NULL);
    g_object_unref(fixture->workbench);
}

static TbMachineView *
get_view(Fixture *fixture)
{
    return TB_MACHINE_VIEW(gtk_stack_get_visible_child(tb_test_find(fixture->page, "views")));
}

static gpointer
find(Fixture *fixture, const char *name)
{
    return tb_test_find(get_view(fixture), name);
}

static const TbTrace *
get_trace(Fixture *fixture)
{
    return TB_MACHINE_VIEW_GET_CLASS(get_view(fixture))->get_trace(get_view(fixture));
}

static gboolean
is_active(Fixture *fixture)
{
    return TB_MACHINE_VIEW_GET_CLASS(get_view(fixture))->is_active(get_view(fixture));
}

static const char *
read_register(Fixture *fixture, const char *name)
{
    return gtk_label_get_text(tb_test_find(find(fixture, name), "value_label"));
}

static GtkWidget *
find_lamp(Fixture *fixture, const char *name, const char *bit)
{
    GtkWidget *lamp = gtk_widget_get_first_child(tb_test_find(find(fixture, name), "lamp_box"));

    while (!g_str_equal(gtk_button_get_label(GTK_BUTTON(lamp)), bit))
        lamp = gtk_widget_get_next_sibling(lamp);
    return lamp;
}

static void
click(gpointer button)
{
    g_signal_emit_by_name(button, "clicked");
}

static void
act(gpointer widget, const char *action)
{
    g_assert_true(gtk_widget_activate_action(widget, action, NULL));
}

static void
wait_until_loaded(Fixture *fixture)
{
    tb_test_wait_until(gtk_widget_get_sensitive(tb_test_find(fixture->page, "speak_button")));
}

static void
choose_machine(Fixture *fixture, TbMachine machine)
{
    gtk_drop_down_set_selected(tb_test_find(fixture->page, "machine_chooser"), machine);
    wait_until_loaded(fixture);
}

static void
test_steps_and_looks_back(Fixture *fixture, gconstpointer chip)
{
    TbAnalyser *analyser = tb_test_find(fixture->page, "analyser");
    g_autofree char *address = g_strdup_printf(
        "%05zX", tb_vocabulary_get(tb_workbench_get_vocabulary(fixture->workbench), 0)->n_bytes);

    wait_until_loaded(fixture);
    act(fixture->page, "hardware.pause");
    act(fixture->page, "hardware.speak");
    for (guint i = 0; i < 13; i++)
        act(fixture->page, "hardware.step");
    g_assert_cmpstr(read_register(fixture, "pulse_register"), ==, "Speak");
    g_assert_cmpstr(read_register(fixture, "address_register"), ==, address);

    act(analyser, "analyser.previous");
    act(analyser, "analyser.previous");
    g_assert_cmpstr(read_register(fixture, "pulse_register"), ==, "Read Bit");
    g_assert_true(
        gtk_widget_has_css_class(find_lamp(fixture, "lines_register", "CTL2"), "changed"));
    g_assert_cmpuint(gtk_single_selection_get_selected(GTK_SINGLE_SELECTION(
                         gtk_list_view_get_model(tb_test_find(analyser, "log")))),
                     ==, 11);

    act(fixture->page, "hardware.pause");
    tb_test_wait_until(!is_active(fixture));
    g_assert_cmpstr(read_register(fixture, "pulse_register"), ==, "Read Bit");
    act(analyser, "analyser.now");
    g_assert_cmpstr(read_register(fixture, "pulse_register"), ==, "Chip releases CTL");
    act(analyser, "analyser.fit");
    tb_test_wait_for_frame(fixture->page);
}

static void
test_lines_by_hand(Fixture *fixture, gconstpointer chip)
{
    static const char *const clicks[] = {"CS", "CTL8", "CTL2", "PDC", "PDC"};

    choose_machine(fixture, TB_MACHINE_SPEAK_AND_SPELL);
    for (gsize i = 0; i < G_N_ELEMENTS(clicks); i++)
        click(find_lamp(fixture, "lines_register", clicks[i]));
    g_assert_cmpstr(read_register(fixture, "lines_register"), ==, "2A");
    g_assert_true(is_active(fixture));
    act(get_view(fixture), "spell.pulse");
    g_assert_false(is_active(fixture));

    gtk_editable_set_text(find(fixture, "address_entry"), "40000");
    act(get_view(fixture), "spell.speak");
    g_assert_true(gtk_widget_has_css_class(find(fixture, "address_entry"), "error"));
    g_assert_false(is_active(fixture));
}

static void
test_export_and_capture(Fixture *fixture, gconstpointer chip)
{
    g_autofree char *path = tb_test_scratch_path("bus.vcd");
    g_autoptr(GBytes) word = tb_test_random_stream((TbLpcFormat){TB_CHIP_TMS5100}, 3);
    g_autoptr(TbVocabulary) rom = tb_vocabulary_new("toy");

    tb_workbench_select(fixture->workbench, 0);
    wait_until_loaded(fixture);
    act(fixture->page, "hardware.speak");
    tb_test_wait_until(!is_active(fixture));
    tb_hardware_page_export(TB_HARDWARE_PAGE(fixture->page), path);
    tb_test_wait_until(g_file_test(path, G_FILE_TEST_EXISTS));
    tb_hardware_page_open_capture(TB_HARDWARE_PAGE(fixture->page), path);
    tb_test_wait_until(get_trace(fixture) != NULL);
    g_assert_cmpstr(read_register(fixture, "pulse_register"), ==, "Speak");

    /* The ROM is opened after the capture. */
    tb_vocabulary_set_image(rom, word, NULL, 0);
    tb_document_reset(tb_workbench_get_document(fixture->workbench), rom);
    tb_test_wait_until(gtk_widget_get_sensitive(find(fixture, "add_button")));
    act(get_view(fixture), "capture.add");
    act(get_view(fixture), "capture.add");
    g_assert_cmpuint(tb_vocabulary_count(tb_workbench_get_vocabulary(fixture->workbench)), ==, 1);
    g_assert_true(g_bytes_equal(tb_workbench_get_entry(fixture->workbench)->data, word));
}

/* The BIOS may pad a word. */
static void
assert_entry_was_sent(Fixture *fixture)
{
    const TbEntry *entry = tb_workbench_get_entry(fixture->workbench);
    TbChanges marks = tb_trace_marks(get_trace(fixture));
    g_autoptr(GByteArray) bytes = g_byte_array_new();

    for (gsize i = 0; i < marks.n_items; i++) {
        TbPortAccess access = {marks.items[i].value};

        if (access.port == TB_PORT_B && access.is_write && access.wants_speech)
            g_byte_array_append(bytes, &(guint8){access.value}, 1);
    }
    g_assert_cmpmem(bytes->data, MIN(bytes->len, entry->n_bytes),
                    g_bytes_get_data(entry->data, NULL), entry->n_bytes);
}

static void
test_cards_speak(Fixture *fixture, gconstpointer chip)
{
    for (TbMachine machine = TB_MACHINE_PCJR; machine <= TB_MACHINE_PS2; machine++) {
        choose_machine(fixture, machine);
        act(fixture->page, "hardware.speak");
        tb_test_wait_until(!is_active(fixture));
        assert_entry_was_sent(fixture);
        tb_assert_contains(gtk_label_get_text(find(fixture, "result_label")), "AL = 00");
    }

    gtk_editable_set_text(find(fixture, "bx_entry"), "99");
    click(find(fixture, "call_button"));
    tb_test_wait_until(!is_active(fixture));
    tb_assert_contains(gtk_label_get_text(find(fixture, "result_label")), "AL = 04");
}

static GBytes *
call_for_cvsd(Fixture *fixture, const char *function)
{
    gsize first = tb_trace_marks(get_trace(fixture)).n_items;
    GByteArray *bytes = g_byte_array_new();

    gtk_editable_set_text(find(fixture, "ax_entry"), function);
    gtk_editable_set_text(find(fixture, "bx_entry"), "5");
    gtk_editable_set_text(find(fixture, "cx_entry"), "200");
    click(find(fixture, "call_button"));
    tb_test_wait_until(!is_active(fixture));

    TbChanges marks = tb_trace_marks(get_trace(fixture));
    for (gsize i = first; i < marks.n_items; i++) {
        TbPortAccess access = {marks.items[i].value};

        if (access.port == TB_PORT_SHIFT_REGISTER)
            g_byte_array_append(bytes, &(guint8){access.value}, 1);
    }
    return g_byte_array_free_to_bytes(bytes);
}

static void
test_plays_what_it_recorded(Fixture *fixture, gconstpointer chip)
{
    wait_until_loaded(fixture);

    g_autoptr(GBytes) recorded = call_for_cvsd(fixture, "100");
    g_autoptr(GBytes) played = call_for_cvsd(fixture, "101");
    g_autoptr(GBytes) middle = g_bytes_new_from_bytes(recorded, 0x100, 0x80);
    g_assert_nonnull(memmem(g_bytes_get_data(played, NULL), g_bytes_get_size(played),
                            g_bytes_get_data(middle, NULL), g_bytes_get_size(middle)));
}

static void
test_breaks_on_a_port(Fixture *fixture, gconstpointer chip)
{
    wait_until_loaded(fixture);
    gtk_drop_down_set_selected(find(fixture, "port_chooser"), TB_PORT_B - TB_PORT_A);
    click(find(fixture, "break_button"));
    act(fixture->page, "hardware.speak");
    tb_test_wait_until(gtk_toggle_button_get_active(tb_test_find(fixture->page, "pause_button")));

    TbChanges marks = tb_trace_marks(get_trace(fixture));
    g_assert_cmphex(((TbPortAccess){marks.items[marks.n_items - 1].value}).port, ==, TB_PORT_B);
    g_assert_cmpstr(read_register(fixture, "dx_register"), ==, "FB99");

    g_autofree char *before = g_strdup(read_register(fixture, "ip_register"));
    act(fixture->page, "hardware.step-instruction");
    g_assert_cmpstr(read_register(fixture, "ip_register"), !=, before);
    act(fixture->page, "hardware.step");
    g_assert_cmpuint(tb_trace_marks(get_trace(fixture)).n_items, >, marks.n_items);
}

static void
write_port(Fixture *fixture, TbCardPort port, const char *value)
{
    gtk_drop_down_set_selected(find(fixture, "port_chooser"), port - TB_PORT_A);
    gtk_editable_set_text(find(fixture, "value_entry"), value);
    click(find(fixture, "out_button"));
}

static void
test_tone_by_hand(Fixture *fixture, gconstpointer chip)
{
    TbMachineViewClass *machine = TB_MACHINE_VIEW_GET_CLASS(get_view(fixture));

    wait_until_loaded(fixture);
    write_port(fixture, TB_PORT_MODE, "81");
    write_port(fixture, TB_PORT_TIMER_CONTROL, "B6");
    write_port(fixture, TB_PORT_TIMER_2, "5f");
    write_port(fixture, TB_PORT_TIMER_2, "0x2A");
    click(find_lamp(fixture, "port_a_register", "SRC1"));
    g_assert_cmpstr(read_register(fixture, "port_a_register"), ==, "02");
    if (!gtk_toggle_button_get_active(
            GTK_TOGGLE_BUTTON(find_lamp(fixture, "latch_register", "CHAN"))))
        click(find_lamp(fixture, "latch_register", "CHAN"));
    g_assert_true(is_active(fixture));

    machine->run(get_view(fixture), 0.1);
    g_autoptr(TbAudio) tone = machine->take_audio(get_view(fixture));
    g_assert_cmpfloat(tb_audio_peak(tone), >, 0.1);
    g_assert_cmpfloat_with_epsilon(
        tb_trace_changes(get_trace(fixture), TB_CARD_SIGNAL_OUT + 2).n_items, 2 * 44, 4);

    GtkToggleButton *pause = tb_test_find(fixture->page, "pause_button");
    tb_workbench_stop(fixture->workbench);
    g_assert_true(gtk_toggle_button_get_active(pause));
    gtk_widget_activate_action(fixture->page, "hardware.speak", NULL);
    g_assert_false(gtk_toggle_button_get_active(pause));
}

static void
test_too_much_for_one_rom(Fixture *fixture, gconstpointer chip)
{
    g_autoptr(TbVocabulary) vocabulary =
        tb_vocabulary_copy(tb_workbench_get_vocabulary(fixture->workbench));

    for (guint i = 0; i < 40; i++) {
        g_autoptr(GBytes) word = tb_test_random_stream((TbLpcFormat){TB_CHIP_TMS5220}, 600);

        tb_vocabulary_append(vocabulary, tb_entry_new_lpc("long", TB_CHIP_TMS5220, word));
    }
    tb_document_reset(tb_workbench_get_document(fixture->workbench), vocabulary);
    tb_workbench_select(fixture->workbench, 2);
    wait_until_loaded(fixture);
    tb_assert_contains(gtk_label_get_text(tb_test_find(fixture->page, "image_label")), "alone");
    act(fixture->page, "hardware.speak");
    tb_test_wait_until(!is_active(fixture));
    assert_entry_was_sent(fixture);
}

static gboolean
is_playing(Fixture *fixture)
{
    gboolean playing;

    g_object_get(fixture->workbench, "playing", &playing, NULL);
    return playing;
}

static void
test_reaches_the_speakers(Fixture *fixture, gconstpointer chip)
{
    g_autoptr(TbTestRoom) room = tb_test_room_new();
    g_autoptr(TbAudio) vowel = tb_test_vowel(TB_LPC_RATE_HZ, 125, 1);
    TbCoding coding = tb_workbench_get_new_coding(fixture->workbench);

    coding.effort = TB_EFFORT_FAST;
    g_autoptr(TbEntry) entry = tb_entry_new_from_audio("ah", vowel, &coding, NULL, NULL);
    tb_workbench_add_entry(fixture->workbench, entry, "Add");
    wait_until_loaded(fixture);
    tb_test_room_listen(room);
    act(fixture->page, "hardware.speak");
    tb_test_wait_until(!is_active(fixture) && !is_playing(fixture));

    g_autoptr(TbAudio) heard = tb_test_room_heard(room);
    double likeness = tb_test_likeness(heard, tb_workbench_get_audio(fixture->workbench));
    g_test_message("likeness %.3f", likeness);
    g_assert_cmpfloat(likeness, >, 0.6);
}

static void
test_fits_a_small_window(Fixture *fixture, gconstpointer chip)
{
    for (TbMachine machine = 0; machine < TB_N_MACHINES; machine++) {
        GtkRequisition least;

        gtk_drop_down_set_selected(tb_test_find(fixture->page, "machine_chooser"), machine);
        if (machine != TB_MACHINE_CAPTURE)
            wait_until_loaded(fixture);
        gtk_widget_get_preferred_size(fixture->page, &least, NULL);
        g_assert_cmpint(least.width, <, 800);
        g_assert_cmpint(least.height, <, 480);
    }
}

static void
add_test(const char *name, TbChipId chip, void (*test)(Fixture *, gconstpointer))
{
    g_autofree char *path = g_strconcat("/ui/hardware/", name, NULL);

    g_test_add(path, Fixture, GINT_TO_POINTER(chip), set_up, test, tear_down);
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    add_test("steps-and-looks-back", TB_CHIP_TMS5100, test_steps_and_looks_back);
    add_test("lines-by-hand", TB_CHIP_TMS5220, test_lines_by_hand);
    add_test("export-and-capture", TB_CHIP_TMS5100, test_export_and_capture);
    add_test("cards-speak", TB_CHIP_TMS5220, test_cards_speak);
    add_test("plays-what-it-recorded", TB_CHIP_TMS5220, test_plays_what_it_recorded);
    add_test("breaks-on-a-port", TB_CHIP_TMS5220, test_breaks_on_a_port);
    add_test("tone-by-hand", TB_CHIP_TMS5220, test_tone_by_hand);
    add_test("too-much-for-one-rom", TB_CHIP_TMS5220, test_too_much_for_one_rom);
    add_test("toy-reaches-the-speakers", TB_CHIP_TMS5100, test_reaches_the_speakers);
    add_test("card-reaches-the-speakers", TB_CHIP_TMS5220, test_reaches_the_speakers);
    add_test("fits-a-small-window", TB_CHIP_TMS5220, test_fits_a_small_window);
    return g_test_run();
}
