/* How much faster than real time the modelled PCjr runs, and what its trace costs in memory. */
#include "core/rom/pcjr/audition.h"
#include "core/rom/pcjr/layouts.h"
#include "core/rom/rom.h"
#include "tests/bench/usage.h"
#include "tests/hardware/pcjr/rig.h"
#include "tests/support/support.h"

#define SECONDS_EACH 20
#define TRACED_SECONDS 120
#define N_BUILDS 100

static TbPcjr *
new_machine(gboolean is_watched)
{
    g_autoptr(GBytes) rom = tb_card_rom_blank(TB_CARD_PCJR);

    return tb_pcjr_new(
        &(TbPcjrOptions){.rom = rom,
                         .makes_audio = TRUE,
                         .trace_capacity = is_watched ? TB_TRACE_DEFAULT_CAPACITY : 0,
                         .traces_registers = TRUE});
}

/* Repeats a call for that much of the machine's time, and returns the ratio to processor time. */
static double
repeat(TbPcjr *machine, const TbEntry *entry, TbSpeechFunction function, double seconds)
{
    double start = tb_bench_process_seconds();
    guint64 first_cycle = machine->cycle;
    TbRegisters registers;

    while ((double)(machine->cycle - first_cycle) < seconds * machine->card.clock_hz) {
        g_assert_true(tb_pcjr_load_entry(machine, entry, &registers, NULL));
        registers.ax = function;
        tb_pcjr_begin_call(machine, &registers);
        g_assert_true(tb_pcjr_finish(machine, entry->seconds));
        tb_audio_unref(tb_pcjr_take_audio(machine));
    }
    return (double)(machine->cycle - first_cycle) / machine->card.clock_hz /
           (tb_bench_process_seconds() - start);
}

static void
bench_speed(void)
{
    g_autoptr(TbEntry) word = tb_rig_lpc_entry("word", 200);
    g_autoptr(TbEntry) clip = tb_rig_cvsd_entry("clip", 4800, 5, 0);
    const struct {
        const char *name;
        const TbEntry *entry;
        TbSpeechFunction function;
    } jobs[] = {
        {"LPC by interrupt", word, TB_CALL_BACKGROUND_BUFFER},
        {"LPC polled", word, TB_CALL_FOREGROUND_BUFFER},
        {"CVSD playback at 4800 bytes/s", clip, TB_CALL_PLAY_AT_SPEED},
        {"CVSD recording at 4800 bytes/s", clip, TB_CALL_RECORD_AT_SPEED},
    };

    for (guint i = 0; i < G_N_ELEMENTS(jobs); i++) {
        g_autoptr(TbPcjr) plain = new_machine(FALSE);
        g_autoptr(TbPcjr) watched = new_machine(TRUE);

        g_print("# %s: %.0f times real time, %.0f with the full trace (target 10)\n", jobs[i].name,
                repeat(plain, jobs[i].entry, jobs[i].function, SECONDS_EACH),
                repeat(watched, jobs[i].entry, jobs[i].function, SECONDS_EACH));
    }
}

static void
bench_memory(void)
{
    g_autoptr(TbEntry) clip = tb_rig_cvsd_entry("clip", 4800, 5, 0);
    g_autoptr(TbPcjr) machine = new_machine(TRUE);

    repeat(machine, clip, TB_CALL_PLAY_AT_SPEED, SECONDS_EACH);
    g_print("# Peak memory after %d s of traced CVSD: %.0f MiB\n", SECONDS_EACH,
            tb_bench_peak_mebibytes());
    repeat(machine, clip, TB_CALL_PLAY_AT_SPEED, TRACED_SECONDS - SECONDS_EACH);
    g_print("# Peak memory after %d s: %.0f MiB\n", TRACED_SECONDS, tb_bench_peak_mebibytes());
}

static void
bench_images(void)
{
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new(NULL);

    for (guint i = 0; i < 196; i++)
        tb_vocabulary_append(vocabulary, tb_rig_lpc_entry("a word", 60 + i % 90));

    double start = tb_bench_process_seconds();
    for (guint i = 0; i < N_BUILDS; i++)
        g_bytes_unref(tb_rig_build(&tb_pcjr_layout, vocabulary));
    g_print("# Building a card ROM of 196 words: %.2f ms\n",
            (tb_bench_process_seconds() - start) * 1000 / N_BUILDS);

    g_autoptr(GBytes) rom = tb_rig_build(&tb_pcjr_layout, vocabulary);
    start = tb_bench_process_seconds();
    g_autoptr(TbReport) report = tb_rom_verify(rom, NULL, NULL);
    g_assert_cmpuint(report->n_failures, ==, 0);
    g_print("# Verifying it: %.2f s of processor time\n", tb_bench_process_seconds() - start);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/machine/memory", bench_memory);
    g_test_add_func("/machine/speed", bench_speed);
    g_test_add_func("/machine/images", bench_images);
    return g_test_run();
}
