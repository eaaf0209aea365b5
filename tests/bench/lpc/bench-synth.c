/* Samples a second on one core, for each way of driving the synthesizer. Each figure is the best of
 * several runs over a minute of encoded babble, by the thread's processor time. */
#include "core/lpc/encoder/lanes.h"
#include "core/lpc/render.h"
#include "core/lpc/stream.h"
#include "tests/bench/usage.h"
#include "tests/lpc/encoder/trials.h"

#define N_RUNS 15
#define SECONDS 60

/* Returns how many samples or frames it went through. */
typedef gsize (*Run)(const TbTrial *trial, const TbLaneCode *code);

static TbMemoryReader
read_trial(const TbTrial *trial)
{
    return tb_memory_reader(g_bytes_get_data(trial->data, NULL), g_bytes_get_size(trial->data));
}

static gsize
run_by_frame(const TbTrial *trial, const TbLaneCode *code)
{
    TbMemoryReader reader = read_trial(trial);
    gint16 output[TB_MAX_FRAME_SAMPLES];
    gsize n_samples = 0;
    TbSynth synth;

    for (tb_synth_init(&synth, TB_TRIAL_FORMAT); synth.run;)
        n_samples += tb_synth_play_next(&synth, &reader.bits, output);
    return n_samples;
}

static gsize
run_by_sample(const TbTrial *trial, const TbLaneCode *code)
{
    TbMemoryReader reader = read_trial(trial);
    gsize n_samples = 0;
    TbSynth synth;

    for (tb_synth_init(&synth, TB_TRIAL_FORMAT); synth.run; n_samples++) {
        if (tb_synth_wants_frame(&synth))
            tb_synth_fetch(&synth, &reader.bits);
        tb_synth_step(&synth);
    }
    return n_samples;
}

static gsize
run_render(const TbTrial *trial, const TbLaneCode *code)
{
    g_autoptr(TbAudio) sound = tb_lpc_render(TB_TRIAL_FORMAT, trial->data, TB_LPC_ANALOG);

    return sound->n_samples;
}

static gsize
run_lanes(const TbTrial *trial, const TbLaneCode *code)
{
    _Alignas(TB_LANES_ALIGNMENT) TbLaneWords output[TB_MAX_FRAME_SAMPLES];
    _Alignas(TB_LANES_ALIGNMENT) TbLanes lanes;
    gsize n_samples = 0;
    TbSynth synth;

    tb_synth_init(&synth, TB_TRIAL_FORMAT);
    tb_lanes_init(&lanes, &synth);
    for (guint i = 0; i < trial->frames->len; i++) {
        TbFrame frames[TB_LANES];

        for (guint lane = 0; lane < TB_LANES; lane++)
            frames[lane] = g_array_index(trial->frames, TbFrame, i);
        n_samples += tb_lanes_play(code, &lanes, frames, TB_MAX_FRAME_SAMPLES, output);
    }
    return n_samples * TB_LANES;
}

static gsize
run_measure(const TbTrial *trial, const TbLaneCode *code)
{
    TbMemoryReader reader = read_trial(trial);

    return tb_stream_measure(TB_TRIAL_FORMAT, reader.data, reader.n_bits / 8).n_frames;
}

static void
report(const char *name, const char *unit, Run run, const TbTrial *trial, const TbLaneCode *code)
{
    double best_rate = 0;

    for (guint i = 0; i < N_RUNS; i++) {
        double start_ms = tb_bench_thread_ms();
        gsize count = run(trial, code);
        double rate = count * 1e3 / (tb_bench_thread_ms() - start_ms);

        best_rate = MAX(best_rate, rate);
    }
    g_print("%-32s %7.1f million %s a second\n", name, best_rate / 1e6, unit);
}

int
main(void)
{
    g_autoptr(TbAudio) source = tb_trial_babble(120, SECONDS);
    g_autoptr(TbTrial) trial = tb_trial_run(source, TB_TRIAL_FORMAT, TB_EFFORT_FAST, NULL);
    const TbLaneCode *code;

    report("one chip, by the frame", "samples", run_by_frame, trial, NULL);
    report("one chip, to a sound buffer", "samples", run_render, trial, NULL);
    report("one chip, by the sample", "samples", run_by_sample, trial, NULL);
    for (guint rank = 0; (code = tb_lane_code_get(rank)) != NULL; rank++) {
        g_autofree char *name = g_strdup_printf("%d chips at once, %s", TB_LANES, code->name);

        report(name, "samples", run_lanes, trial, code);
    }
    report("measuring a stream", "frames", run_measure, trial, NULL);
    return 0;
}
