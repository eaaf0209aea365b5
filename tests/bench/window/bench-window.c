/* How quickly the window starts, speaks, and handles a large vocabulary. */
#include "core/formats/open.h"
#include "core/formats/save.h"
#include "tests/support/pulse.h"
#include "tests/ui/window/window-test.h"
#include "ui/vocabulary/list-private.h"

#include <stdlib.h>

#define N_RUNS 9
#define N_ENTRIES 5000
#define AUDIBLE 0.002F

static int
compare_times(const void *a, const void *b)
{
    return (*(const gint64 *)a > *(const gint64 *)b) - (*(const gint64 *)a < *(const gint64 *)b);
}

static void
print_median(const char *what, gint64 *times_us)
{
    qsort(times_us, N_RUNS, sizeof *times_us, compare_times);

    gint64 median_us = times_us[N_RUNS / 2];
    g_print("%-52s %6.1f ms\n", what, (double)median_us / 1000);
}

static gboolean
builtin_words_show(void)
{
    g_autoptr(TbTestRun) run = tb_test_run(
        (const char *[]){"xdotool", "search", "--onlyvisible", "--name", "^Built-in", NULL});

    return run->status == 0;
}

static void
measure_start(void)
{
    g_autofree char *program = g_build_filename(g_getenv("TB_BUILD_DIR"), "app/talkbench", NULL);
    gint64 times_us[N_RUNS];

    for (guint run = 0; run < N_RUNS; run++) {
        gint64 start_us = g_get_monotonic_time();
        g_autoptr(GSubprocess) process = g_subprocess_new(0, NULL, program, NULL);

        tb_test_wait_until(builtin_words_show());
        times_us[run] = g_get_monotonic_time() - start_us;
        g_subprocess_force_exit(process);
        tb_test_wait_until(!builtin_words_show());
    }
    print_median("Process start to window with the built-in words", times_us);
}

static gboolean
is_audible_after(TbTestRoom *room, double time_s)
{
    g_autoptr(TbAudio) heard = tb_test_room_heard(room);
    g_autoptr(TbAudio) latest = tb_audio_slice(heard, time_s, INFINITY);

    return tb_audio_peak(latest) > AUDIBLE;
}

/* The figure includes the capture's own delay. */
static void
measure_key_to_sound(void)
{
    g_autoptr(TbTestRoom) room = tb_test_room_new();
    g_autoptr(TbVocabulary) builtin = tb_open((const char *[]){TB_BUILTIN_NAME, NULL}, NULL, NULL);
    TbWindow *window = tb_test_window_new(builtin);
    TbVocabularyList *list = tb_test_find(window, "TbVocabularyList");
    gint64 times_us[N_RUNS];

    tb_test_room_listen(room);
    for (guint run = 0; run < N_RUNS; run++) {
        g_autoptr(TbAudio) before = tb_test_room_heard(room);
        gint64 start_us = g_get_monotonic_time();

        /* As the arrow keys do; both words start loud. */
        gtk_selection_model_select_item(list->shown, run % 2 == 0 ? 2 : 0, TRUE);
        while (!is_audible_after(room, tb_audio_seconds(before)))
            g_usleep(500);
        times_us[run] = g_get_monotonic_time() - start_us;

        tb_workbench_stop(tb_window_get_workbench(window));
        tb_test_settle(window);
        g_usleep(G_USEC_PER_SEC / 3);
    }
    print_median("Next word chosen to sound captured from the sink", times_us);
    gtk_window_destroy(GTK_WINDOW(window));
}

static void
measure_large_vocabulary(void)
{
    g_autoptr(TbVocabulary) large = tb_test_random_vocabulary(TB_CHIP_TMS5220, N_ENTRIES);
    g_autofree char *path = tb_test_scratch_path("large.talkbench");
    gint64 open_us[N_RUNS];
    gint64 search_us[N_RUNS];
    gint64 scroll_us[N_RUNS];

    g_assert_true(tb_save(large, path, &(TbWriteOptions){0}, NULL));
    for (guint run = 0; run < N_RUNS; run++) {
        TbWindow *window = tb_test_window_new(NULL);
        TbVocabularyList *list = tb_test_find(window, "TbVocabularyList");
        GtkAdjustment *scroll = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(list->view));

        gint64 start_us = g_get_monotonic_time();
        tb_window_open(window, (const char *[]){path, NULL});
        tb_test_settle(window);
        open_us[run] = g_get_monotonic_time() - start_us;

        tb_test_settle(window);
        start_us = g_get_monotonic_time();
        for (guint i = 1; i <= 30; i++) {
            gtk_adjustment_set_value(scroll, i * gtk_adjustment_get_page_size(scroll) / 4);
            tb_test_wait_for_frame(GTK_WIDGET(window));
        }
        scroll_us[run] = (g_get_monotonic_time() - start_us) / 30;

        start_us = g_get_monotonic_time();
        gtk_editable_set_text(GTK_EDITABLE(list->search), "49");
        tb_test_wait_for_frame(GTK_WIDGET(window));
        search_us[run] = g_get_monotonic_time() - start_us;
        gtk_window_destroy(GTK_WINDOW(window));
    }
    print_median("5,000 entries: open, to the first frame", open_us);
    print_median("5,000 entries: a frame while scrolling (60 Hz)", scroll_us);
    print_median("5,000 entries: search, to the next frame", search_us);
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    g_test_add_func("/window/start", measure_start);
    g_test_add_func("/window/key-to-sound", measure_key_to_sound);
    g_test_add_func("/window/large-vocabulary", measure_large_vocabulary);
    return g_test_run();
}
