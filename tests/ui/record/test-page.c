#include "tests/cvsd/measure.h"
#include "tests/support/pulse.h"
#include "tests/support/window.h"
#include "ui/record/record-page-private.h"

typedef struct {
    TbWorkbench *workbench;
    TbRecordPage *page;
    GtkWindow *window;
    guint n_errors;
    guint n_take_changes;
} Fixture;

static void
count(guint *n_calls)
{
    (*n_calls)++;
}

static void
set_up(Fixture *f, gconstpointer data)
{
    f->workbench = tb_workbench_new();
    f->page = TB_RECORD_PAGE(tb_record_page_new(f->workbench));
    f->window = tb_test_show(GTK_WIDGET(f->page));
    g_signal_connect_swapped(f->workbench, "error", G_CALLBACK(count), &f->n_errors);
    g_signal_connect_swapped(f->page, "take-changed", G_CALLBACK(count), &f->n_take_changes);
}

static void
tear_down(Fixture *f, gconstpointer data)
{
    g_object_add_weak_pointer(G_OBJECT(f->page), (gpointer *)&f->page);
    gtk_window_destroy(f->window);
    tb_test_wait_until(f->page == NULL);
    g_signal_handlers_disconnect_by_data(f->workbench, &f->n_errors);
    g_object_unref(f->workbench);
}

static void
activate(Fixture *f, const char *action)
{
    g_assert_true(gtk_widget_activate_action(GTK_WIDGET(f->page), action, NULL));
}

static double
unkept_seconds(Fixture *f)
{
    g_autoptr(TbAudio) take = tb_record_page_ref_unkept_take(f->page);

    return take != NULL ? tb_audio_seconds(take) : 0;
}

static void
wait_for_preview(Fixture *f)
{
    tb_test_wait_until(f->page->take->preview.peaks != NULL);
    tb_test_wait_for_frame(GTK_WIDGET(f->page));
}

static const TbEntry *
keep_and_wait(Fixture *f, guint n_entries)
{
    activate(f, "take.keep");
    tb_test_wait_until(tb_vocabulary_count(tb_workbench_get_vocabulary(f->workbench)) == n_entries);
    return tb_vocabulary_get(tb_workbench_get_vocabulary(f->workbench), n_entries - 1);
}

static void
test_trim_and_keep(Fixture *f, gconstpointer data)
{
    g_autoptr(TbAudio) sound = tb_test_spaced_words(1, 0.5, 0.5);
    GtkWidget *view = GTK_WIDGET(f->page->view);

    tb_record_page_set_take(f->page, sound);
    g_assert_cmpuint(f->n_take_changes, ==, 1);
    wait_for_preview(f);
    g_assert_cmpfloat_with_epsilon(tb_take_get_kept_span(f->page->take).start_s, 0.47, 0.02);

    gtk_widget_activate_action(view, "view.move-cursor", "i", 10);
    gtk_widget_activate_action(view, "view.trim-to-cursor", "i", 1);
    gtk_widget_activate_action(view, "view.zoom", "i", 30);
    g_assert_cmpfloat_with_epsilon(gtk_spin_button_get_value(tb_test_find(f->page, "start")), 0.62,
                                   0.02);
    gtk_spin_button_set_value(tb_test_find(f->page, "speed"), 5);
    gtk_editable_set_text(GTK_EDITABLE(f->page->name_entry), "<hello>");
    wait_for_preview(f);

    gsize n_promised = f->page->take->preview.n_bytes;
    const TbEntry *entry = keep_and_wait(f, 1);
    g_assert_cmpstr(entry->name, ==, "<hello>");
    g_assert_cmpint(entry->coding.cvsd.speed, ==, 5);
    g_assert_cmpuint(entry->n_bytes, ==, n_promised);
    g_assert_cmpfloat_with_epsilon(entry->seconds, 0.41, 0.03);
    g_assert_true(entry->source == sound);
    g_assert_cmpfloat(unkept_seconds(f), ==, 0);
    g_assert_cmpuint(f->n_take_changes, ==, 2);
}

static void
test_discard_and_keep_as_lpc(Fixture *f, gconstpointer data)
{
    g_autoptr(TbAudio) sound = tb_test_spaced_words(1, 0.2, 0.1);

    tb_record_page_set_take(f->page, sound);
    activate(f, "take.discard");
    g_assert_cmpfloat(unkept_seconds(f), ==, 0);
    activate(f, "take.restore");
    g_assert_cmpfloat(unkept_seconds(f), ==, tb_audio_seconds(sound));

    gtk_drop_down_set_selected(tb_test_find(f->page, "codec"), TB_CODEC_LPC);
    wait_for_preview(f);
    g_assert_cmpint(keep_and_wait(f, 1)->coding.codec, ==, TB_CODEC_LPC);
}

static void
test_prompted_stand_in(Fixture *f, gconstpointer data)
{
    static const char list[] = "one\ntwo\nthree\n";
    g_autoptr(TbAudio) sound = tb_test_spaced_words(2, 0.25, 0.9);
    g_autoptr(GBytes) list_bytes = g_bytes_new_static(list, strlen(list));
    g_autofree char *sound_path = tb_test_write_sound("take.wav", sound);
    g_autofree char *list_path = tb_test_write("words.txt", list_bytes);
    GtkLabel *word = tb_test_find(f->page, "word");

    gtk_widget_activate_action(GTK_WIDGET(f->page), "take.open-words", "s", list_path);
    gtk_widget_activate_action(GTK_WIDGET(f->page), "take.open-sound", "s", sound_path);
    wait_for_preview(f);
    g_assert_cmpstr(gtk_label_get_text(word), ==, "one");
    g_assert_cmpuint(f->page->take->pieces->len, ==, 2);

    activate(f, "take.record");
    tb_test_wait_until(!g_str_equal(gtk_label_get_text(word), "one"));
    tb_test_wait_until(!tb_input_bar_is_busy(f->page->input));
    g_assert_cmpfloat(unkept_seconds(f), ==, tb_audio_seconds(sound));
    g_assert_cmpstr(keep_and_wait(f, 2)->name, ==, "two");
    g_assert_cmpstr(gtk_label_get_text(word), ==, "three");
    g_assert_cmpuint(f->n_errors, ==, 0);
}

static void
test_microphone_vanishes(Fixture *f, gconstpointer data)
{
    TbTestRoom *room = tb_test_room_new();
    g_autoptr(TbAudio) loud = tb_test_vowel(16000, 120, 60);

    for (gsize i = 0; i < loud->n_samples; i++)
        loud->samples[i] *= 8;
    tb_test_room_speak(room, loud);
    activate(f, "take.record");
    tb_test_wait_until(gtk_widget_get_visible(tb_test_find(f->page, "clip_warning")));
    g_assert_cmpfloat(gtk_level_bar_get_value(tb_test_find(f->page, "meter")), >, 0.9);
    tb_test_wait_until(unkept_seconds(f) > 0.5);

    tb_test_room_free(room);
    tb_test_wait_until(f->n_errors == 1);
    g_assert_false(tb_input_bar_is_busy(f->page->input));
    g_assert_cmpfloat(unkept_seconds(f), >, 0.5);

    /* Trying again without a microphone leaves the take alone. */
    activate(f, "take.record");
    tb_test_wait_until(f->n_errors == 2);
    g_assert_cmpfloat(unkept_seconds(f), >, 0.5);
}

static void
test_monitor_and_audition(Fixture *f, gconstpointer data)
{
    g_autoptr(TbTestRoom) room = tb_test_room_new();
    g_autoptr(TbAudio) vowel = tb_test_vowel(16000, 120, 1.5);
    g_autoptr(TbAudio) part = tb_audio_slice(vowel, 0.5, 0.7);

    tb_test_room_listen(room);
    gtk_switch_set_active(tb_test_find(f->page, "bypass-filters"), TRUE);
    gtk_toggle_button_set_active(tb_test_find(f->page, "monitor_button"), TRUE);
    tb_input_bar_set_stand_in(f->page->input, vowel, "vowel");
    activate(f, "take.record");
    wait_for_preview(f);

    g_autoptr(TbAudio) monitored = tb_test_room_heard(room);
    g_assert_cmpfloat(tb_test_likeness(monitored, part), >, 0.8);

    const TbAudio *coded = tb_peaks_get_audio(f->page->take->preview.peaks);
    activate(f, "take.play");
    g_assert_cmpfloat(tb_workbench_get_playhead(f->workbench, coded), >=, 0);
    gtk_toggle_button_set_active(tb_test_find(f->page, "source_button"), TRUE);
    g_assert_cmpfloat(tb_workbench_get_playhead(f->workbench, coded), <, 0);

    gboolean is_playing;
    g_object_get(f->workbench, "playing", &is_playing, NULL);
    g_assert_true(is_playing);
    tb_workbench_stop(f->workbench);
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    g_test_add("/record/trim-and-keep", Fixture, NULL, set_up, test_trim_and_keep, tear_down);
    g_test_add("/record/discard-and-keep-as-lpc", Fixture, NULL, set_up,
               test_discard_and_keep_as_lpc, tear_down);
    g_test_add("/record/prompted-stand-in", Fixture, NULL, set_up, test_prompted_stand_in,
               tear_down);
    g_test_add("/record/microphone-vanishes", Fixture, NULL, set_up, test_microphone_vanishes,
               tear_down);
    g_test_add("/record/monitor-and-audition", Fixture, NULL, set_up, test_monitor_and_audition,
               tear_down);
    return g_test_run();
}
