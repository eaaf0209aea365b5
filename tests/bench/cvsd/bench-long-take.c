/* A ten-minute take at the highest speed on the Record page: the main thread's time for each
 * frame, and the most memory that the process has held. */
#include "tests/bench/usage.h"
#include "tests/cvsd/measure.h"
#include "tests/support/window.h"
#include "ui/record/record-page-private.h"

#define TAKE_S 600
#define N_FRAMES 40

static void
report_memory(const char *moment)
{
    g_print("peak memory %s: %.0f MiB\n", moment, tb_bench_peak_mebibytes());
}

static TbAudio *
make_take(void)
{
    g_autoptr(TbAudio) spoken = tb_test_sentence();
    g_autoptr(TbAudio) sentence = tb_audio_resample(spoken, TB_RECORDING_RATE_HZ);
    TbAudio *take = tb_audio_new(TB_RECORDING_RATE_HZ, (gsize)TAKE_S * TB_RECORDING_RATE_HZ);

    for (gsize i = 0; i < take->n_samples; i++)
        take->samples[i] = sentence->samples[i % sentence->n_samples];
    return take;
}

static void
show_live(TbRecordPage *page, const TbAudio *take, guint frame)
{
    double end_s = TAKE_S - (N_FRAMES - frame) / 30.0;
    g_autoptr(TbAudio) recent = tb_audio_slice(take, end_s - TB_LIVE_VIEW_S, end_s);

    tb_take_view_show_live(page->view, frame + 1 < N_FRAMES ? recent : NULL, end_s);
}

static void
zoom(TbRecordPage *page, const TbAudio *take, guint frame)
{
    gtk_widget_activate_action(GTK_WIDGET(page->view), "view.zoom", "i", frame % 4 == 3 ? -1 : 1);
}

static void
scroll(TbRecordPage *page, const TbAudio *take, guint frame)
{
    GtkAdjustment *window = GTK_ADJUSTMENT(
        gtk_widget_get_template_child(GTK_WIDGET(page->view), TB_TYPE_TAKE_VIEW, "window"));

    gtk_adjustment_set_value(window, frame * (double)TAKE_S / N_FRAMES);
}

static void
time_frames(const char *job, void (*step)(TbRecordPage *, const TbAudio *, guint),
            TbRecordPage *page, const TbAudio *take)
{
    double total_ms = 0;
    double worst_ms = 0;

    for (guint frame = 0; frame < N_FRAMES; frame++) {
        double start_ms = tb_bench_thread_ms();

        step(page, take, frame);
        tb_test_wait_for_frame(GTK_WIDGET(page->view));
        total_ms += tb_bench_thread_ms() - start_ms;
        worst_ms = fmax(worst_ms, tb_bench_thread_ms() - start_ms);
    }
    g_print("%s: %.1f ms a frame, at worst %.1f\n", job, total_ms / N_FRAMES, worst_ms);
}

static void
bench_long_take(void)
{
    g_autoptr(TbWorkbench) workbench = tb_workbench_new();
    TbRecordPage *page = TB_RECORD_PAGE(tb_record_page_new(workbench));
    GtkWindow *window = tb_test_show(GTK_WIDGET(page));
    g_autoptr(TbAudio) take = make_take();

    gtk_spin_button_set_value(tb_test_find(page, "speed"), TB_CVSD_N_SPEEDS - 1);
    tb_record_page_set_take(page, take);
    tb_test_wait_until(page->take->preview.peaks != NULL);
    time_frames("recording", show_live, page, take);
    time_frames("zooming", zoom, page, take);
    time_frames("scrolling", scroll, page, take);
    report_memory("with the take on show");

    gtk_drop_down_set_selected(tb_test_find(page, "effort"), TB_EFFORT_FAST);
    tb_test_wait_until(page->take->preview.peaks != NULL);
    gtk_widget_activate_action(GTK_WIDGET(page), "take.keep", NULL);
    tb_test_wait_until(tb_workbench_get_audio(workbench) != NULL);
    report_memory("once it is coded again and kept");
    gtk_window_destroy(window);
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    g_test_add_func("/cvsd/long-take", bench_long_take);
    return g_test_run();
}
