/* Whole processes, on the same sound and at the same 32000 bits a second. */
#include "tests/cvsd/measure.h"
#include "tests/support/support.h"

#include <sys/resource.h>

#define SAME_RATE "--clock", "ps2", "--divisor", "125"

typedef struct {
    double wall_ms;
    double processor_ms;
} Cost;

static double
children_processor_ms(void)
{
    struct rusage usage;

    getrusage(RUSAGE_CHILDREN, &usage);
    return (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1e3 +
           (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e3;
}

/* The least of several runs. */
static Cost
measure(guint n_runs, const char *const *argv)
{
    Cost least = {INFINITY, INFINITY};

    for (guint i = 0; i < n_runs; i++) {
        double before_ms = children_processor_ms();
        gint64 start_us = g_get_monotonic_time();
        g_autoptr(TbTestRun) run = tb_test_run(argv);

        least.wall_ms = fmin(least.wall_ms, (g_get_monotonic_time() - start_us) / 1e3);
        least.processor_ms = fmin(least.processor_ms, children_processor_ms() - before_ms);
        g_assert_cmpint(run->status, ==, 0);
    }
    return least;
}

#define MEASURE(n_runs, ...) measure(n_runs, (const char *const[]){__VA_ARGS__, NULL})

static void
report(const char *job, double seconds, Cost ours, Cost theirs)
{
    g_print("%s, %.0f s: talkbench %.1f ms (%.1f of processor), sox %.1f ms (%.1f)\n", job, seconds,
            ours.wall_ms, ours.processor_ms, theirs.wall_ms, theirs.processor_ms);
}

static void
write_speech(double seconds)
{
    g_autoptr(TbAudio) sentence = tb_test_sentence();
    g_autoptr(TbAudio) speech =
        tb_audio_new(sentence->rate_hz, (gsize)(seconds * sentence->rate_hz));

    for (gsize i = 0; i < speech->n_samples; i++)
        speech->samples[i] = sentence->samples[i % sentence->n_samples];
    g_free(tb_test_write_sound("in.wav", speech));
}

static void
compare(double seconds, guint n_runs)
{
    write_speech(seconds);

    Cost ours = MEASURE(n_runs, "talkbench-cli", "encode", "in.wav", "--codec", "cvsd", SAME_RATE,
                        "--effort", "fast", "-o", "ours.cvsd");
    Cost theirs = MEASURE(n_runs, "sox", "in.wav", "-r", "32000", "-t", "cvsd", "theirs.cvsd");
    report("fast encoding", seconds, ours, theirs);

    ours = MEASURE(n_runs, "talkbench-cli", "render", "ours.cvsd", SAME_RATE, "-o", "ours.wav");
    theirs = MEASURE(n_runs, "sox", "-r", "32000", "-t", "cvsd", "theirs.cvsd", "theirs.wav");
    report("decoding", seconds, ours, theirs);
}

static void
bench_beside_sox(void)
{
    compare(3, 15);
    compare(30, 7);
    compare(600, 3);
}

static void
bench_best(void)
{
    write_speech(60);

    Cost cost = MEASURE(2, "talkbench-cli", "encode", "in.wav", "--codec", "cvsd", "--speed", "5",
                        "-o", "ours.cvsd");
    g_print("best encoding at speed 5: %.0f times real time (%.0f by processor time)\n",
            60e3 / cost.wall_ms, 60e3 / cost.processor_ms);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/cvsd/beside-sox", bench_beside_sox);
    g_test_add_func("/cvsd/best", bench_best);
    return g_test_run();
}
