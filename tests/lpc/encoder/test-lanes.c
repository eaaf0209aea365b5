/* The vector code against the one synthesizer, the FFT library and the portable code. */
#include "core/lpc/encoder/lanes.h"
#include "core/lpc/stream.h"
#include "tests/lpc/encoder/trials.h"
#include "tests/support/support.h"

#define N_FRAMES 60

/* A frame of the same kind, with other indices. */
static TbFrame
vary(TbFrame frame, TbLpcFormat format)
{
    if (frame.energy == TB_ENERGY_SILENCE || frame.energy == TB_ENERGY_STOP)
        return frame;
    frame.energy = g_test_rand_int_range(1, TB_ENERGY_STOP);
    if (frame.pitch > 0)
        frame.pitch = g_test_rand_int_range(1, 1 << tb_chip_get(format.chip)->pitch_bits);
    for (guint i = 0; i < TB_LPC_ORDER; i++)
        frame.k[i] = g_test_rand_int_range(0, 1 << tb_k_bits[i]);
    return frame;
}

static void
check_cycle(const TbLaneCode *code, TbLanes *lanes, TbSynth *synths, TbFrame kind)
{
    static TbLaneWords output[TB_MAX_FRAME_SAMPLES];
    TbFrame frames[TB_LANES];

    for (guint lane = 0; lane < TB_LANES; lane++)
        frames[lane] = vary(kind, synths->format);

    guint n_samples = tb_lanes_play(code, lanes, frames, TB_MAX_FRAME_SAMPLES, output);
    for (guint lane = 0; lane < TB_LANES; lane++) {
        gint16 wanted[TB_MAX_FRAME_SAMPLES];

        g_assert_cmpuint(tb_synth_play_frame(&synths[lane], &frames[lane], wanted), ==, n_samples);
        for (guint i = 0; i < n_samples; i++)
            g_assert_cmpint(output[i][lane] >> TB_DAC_SHIFT, ==, tb_synth_analog(wanted[i]) >> 8);
    }
}

static void
check_format(const TbLaneCode *code, TbLpcFormat format)
{
    g_autoptr(GBytes) stream = tb_test_random_stream(format, N_FRAMES);
    g_autoptr(GArray) kinds = tb_stream_parse(format, stream);
    gint16 skipped[TB_MAX_FRAME_SAMPLES];
    TbSynth synths[TB_LANES];
    TbLanes lanes;
    guint next = 0;

    tb_synth_init(synths, format);
    for (; next < N_FRAMES / 4; next++)
        tb_synth_play_frame(synths, &g_array_index(kinds, TbFrame, next), skipped);
    for (guint lane = 1; lane < TB_LANES; lane++)
        synths[lane] = synths[0];
    tb_lanes_init(&lanes, synths);
    for (; next < kinds->len; next++)
        check_cycle(code, &lanes, synths, g_array_index(kinds, TbFrame, next));
}

static void
test_play(gconstpointer code)
{
    for (TbChipId chip = 0; chip < TB_N_CHIPS; chip++) {
        for (TbFrameRate rate = 0; rate <= TB_FRAME_RATE_SLOW; rate++) {
            if (tb_lpc_format_check((TbLpcFormat){chip, rate}, NULL))
                check_format(code, (TbLpcFormat){chip, rate});
        }
    }
}

typedef struct {
    TbLaneFloats errors[TB_BANDS];
    TbLaneFloats total;
    TbLaneFloats products[TB_LANES];
} Verdict;

static void
judge(const TbLaneCode *code, const TbListener *listener, const TbLaneWords *samples,
      const TbMoment *moment, Verdict *verdict)
{
    *verdict = (Verdict){0};
    code->listen(listener, samples, moment, verdict->errors, verdict->total);
    code->correlate(verdict->errors, TB_BANDS, verdict->products);
}

static void
test_listen(gconstpointer code)
{
    static TbLaneWords samples[TB_HEARING_WINDOW];
    static Verdict verdict, portable;
    g_autoptr(TbAudio) source = tb_trial_noise(500, 0.2);
    g_autoptr(TbFft) fft = tb_fft_new(TB_HEARING_FFT);
    TbHearing *hearing = tb_hearing_new(source, source->n_samples, TRUE);
    const TbMoment *moment = &hearing->moments[hearing->n_moments / 2];
    TbListener listener;

    for (guint i = 0; i < TB_HEARING_WINDOW * TB_LANES; i++)
        samples[i / TB_LANES][i % TB_LANES] = (gint16)g_test_rand_int_range(-2048, 2048);
    tb_listener_init(&listener, hearing);
    judge(code, &listener, samples, moment, &verdict);
    judge(&tb_lane_code_portable, &listener, samples, moment, &portable);
    g_assert_cmpmem(&verdict, sizeof verdict, &portable, sizeof portable);

    for (guint lane = 0; lane < TB_LANES; lane++) {
        float sound[TB_HEARING_WINDOW];
        float power[TB_HEARING_BINS];
        float levels[TB_BANDS];

        for (guint i = 0; i < TB_HEARING_WINDOW; i++)
            sound[i] = samples[i][lane];
        tb_fft_power(fft, sound, hearing->window, TB_HEARING_WINDOW, power);
        tb_hearing_levels(hearing, power, levels);
        for (guint band = 0; band < TB_BANDS; band++) {
            g_assert_cmpfloat_with_epsilon(
                verdict.errors[band][lane],
                (levels[band] - moment->level[band]) * moment->weight[band], 1e-3);
        }
        g_assert_cmpfloat(verdict.products[lane][lane], ==, verdict.total[lane]);
    }
    tb_hearing_free(hearing);
}

int
main(int argc, char **argv)
{
    const TbLaneCode *code;

    tb_test_init(&argc, &argv);
    for (guint rank = 0; (code = tb_lane_code_get(rank)) != NULL; rank++) {
        g_autofree char *play = g_strdup_printf("/lanes/%s/play", code->name);
        g_autofree char *listen = g_strdup_printf("/lanes/%s/listen", code->name);

        g_test_add_data_func(play, code, test_play);
        g_test_add_data_func(listen, code, test_listen);
    }
    return g_test_run();
}
