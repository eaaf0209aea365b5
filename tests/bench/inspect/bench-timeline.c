/* What one screen frame of the Inspect page costs the main thread, painting by Cairo included. */
#include "core/vocabulary/speech.h"
#include "tests/bench/usage.h"
#include "tests/support/window.h"
#include "ui/inspect/inspect-page.h"
#include "ui/inspect/timeline.h"

#define LONG_S 600
#define N_REDRAWS 30
#define FRAMES_PER_SECOND 40

static TbEntry *
lpc_entry_new(double seconds)
{
    g_autoptr(GBytes) data =
        tb_test_random_stream((TbLpcFormat){TB_CHIP_TMS5220}, seconds * FRAMES_PER_SECOND);

    return tb_entry_new_lpc("lpc", TB_CHIP_TMS5220, data);
}

static TbEntry *
cvsd_entry_new(double seconds)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(16000, 120, seconds);
    TbCoding coding = tb_coding_default();

    coding.codec = TB_CODEC_CVSD;
    coding.cvsd.speed = TB_CVSD_N_SPEEDS - 1;
    coding.effort = TB_EFFORT_FAST;
    return tb_entry_new_from_audio("cvsd", vowel, &coding, NULL, NULL);
}

static void
measure(TbWorkbench *workbench, GtkWidget *page, double view_s)
{
    const TbEntry *entry = tb_workbench_get_entry(workbench);
    TbTimeline *timeline = tb_test_find(page, "timeline");
    double start_s = (entry->seconds - view_s) / 2;

    tb_timeline_show(timeline, (TbSpan){start_s, start_s + view_s});
    tb_test_wait_for_frame(page);

    double started_ms = tb_bench_thread_ms();
    for (guint i = 0; i < N_REDRAWS; i++) {
        double from_s = start_s + view_s * i / (2 * N_REDRAWS);

        tb_workbench_set_range(workbench, (TbSpan){from_s, from_s + view_s / 2});
        tb_test_wait_for_frame(GTK_WIDGET(timeline));
    }

    double selecting_ms = (tb_bench_thread_ms() - started_ms) / N_REDRAWS;
    started_ms = tb_bench_thread_ms();
    for (guint i = 0; i < N_REDRAWS; i++) {
        tb_timeline_zoom(timeline, i % 2 == 0 ? 1.1 : 1 / 1.1);
        tb_test_wait_for_frame(GTK_WIDGET(timeline));
    }
    g_print("%-5s %7.1f s %9.3f s %8.1f ms %8.1f ms\n", entry->name, entry->seconds, view_s,
            selecting_ms, (tb_bench_thread_ms() - started_ms) / N_REDRAWS);
}

static void
run(void)
{
    static const double views_s[] = {LONG_S, 30, 2, 0.1, 0.004};
    g_autoptr(TbWorkbench) workbench = tb_workbench_new();
    GtkWidget *page = tb_inspect_page_new(workbench);
    GtkStack *states = tb_test_find(page, "states");
    GtkWindow *window = tb_test_show(page);
    TbEntry *entries[] = {lpc_entry_new(1), lpc_entry_new(LONG_S), cvsd_entry_new(LONG_S)};

    g_print("codec    length     in view   selecting     zooming\n");
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++) {
        tb_workbench_add_entry(workbench, entries[i], "");
        tb_test_wait_until(g_str_equal(gtk_stack_get_visible_child_name(states), "speech"));
        if (entries[i]->seconds < LONG_S / 2.0)
            measure(workbench, page, entries[i]->seconds);
        for (gsize view = 0; view < G_N_ELEMENTS(views_s) && entries[i]->seconds > LONG_S / 2.0;
             view++)
            measure(workbench, page, views_s[view]);
        g_object_unref(entries[i]);
    }
    g_print("peak memory %.0f MiB\n", tb_bench_peak_mebibytes());
    gtk_window_destroy(window);
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    g_test_add_func("/bench/timeline", run);
    return g_test_run();
}
