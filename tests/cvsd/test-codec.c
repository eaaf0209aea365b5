#include "core/cvsd/bits.h"
#include "core/cvsd/codec.h"
#include "core/cvsd/trace.h"
#include "tests/cvsd/measure.h"
#include "tests/support/support.h"

static GBytes *
repeat_byte(guint8 byte, gsize n_bytes)
{
    return g_bytes_new_take(memset(g_malloc(n_bytes), byte, n_bytes), n_bytes);
}

static void
test_rates(void)
{
    static const guint divisors[2][TB_CVSD_N_SPEEDS] = {{331, 249, 199, 166, 142, 124},
                                                        {278, 208, 167, 139, 119, 104}};
    TbCvsdFormat format = tb_cvsd_default_format;

    for (format.speed = 0; format.speed < TB_CVSD_N_SPEEDS; format.speed++) {
        for (format.clock = 0; format.clock <= TB_CVSD_CLOCK_PS2; format.clock++)
            g_assert_cmpuint(tb_cvsd_divisor(&format), ==, divisors[format.clock][format.speed]);
        g_assert_cmpfloat(tb_cvsd_bit_rate_hz(&format), ==, 14400 + 4800 * format.speed);
    }

    tb_cvsd_set_bit_rate(&format, 19168);
    g_assert_true(format.clock == TB_CVSD_CLOCK_PCJR && format.speed == 1 && format.divisor == 0);
    tb_cvsd_set_bit_rate(&format, 16000);
    g_assert_cmpfloat(tb_cvsd_bit_rate_hz(&format), ==, 16000);
}

static void
test_emulator_vector(void)
{
    static const double expected[] = {0, 0.0391, 0.0758, 0.1103, 0.1580, 0.2180, 0.2892, 0.3707};
    TbCvsdFormat format = tb_cvsd_default_format;

    format.model = TB_CVSD_MODEL_FIXED;
    TbCvsdCodec codec = tb_cvsd_codec(&format);
    for (gsize i = 0; i < G_N_ELEMENTS(expected); i++) {
        tb_cvsd_decode_bit(&codec, 1);
        g_assert_cmpfloat_with_epsilon(codec.state.integrator, expected[i], 5e-5);
    }
    for (guint i = 0; i < 2000; i++)
        tb_cvsd_decode_bit(&codec, i % 2);
    g_assert_cmpfloat_with_epsilon(codec.state.integrator, 0.02015, 5e-6);
    g_assert_cmpfloat_with_epsilon(tb_cvsd_decode_bit(&codec, 0) * 32768, -201.5, 0.05);
}

/* The data sheet's steps, written out plainly in double precision. */
static void
check_model(TbCvsdModel model, guint run_bits, int speed)
{
    TbCvsdFormat format = {.speed = speed, .model = model, .charge_ms = 3, .decay_ms = 7};
    double per_bit_ms =
        1000 / (model == TB_CVSD_MODEL_FIXED ? 16000 : tb_cvsd_bit_rate_hz(&format));
    double integrator = 0;
    double step = 0;
    guint last_bit = 0;
    guint run = run_bits;

    format.leak_ms = 1.5;
    TbCvsdCodec codec = tb_cvsd_codec(&format);
    for (guint i = 0; i < 5000; i++) {
        guint bit = g_test_rand_bit();

        run = bit == last_bit ? run + 1 : 1;
        last_bit = bit;
        integrator = (integrator + (bit ? step : -step)) * exp(-per_bit_ms / 1.5);
        if (run >= run_bits)
            step = 1.0954 - (1.0954 - step) * exp(-per_bit_ms / 3);
        else
            step = MAX(step * exp(-per_bit_ms / 7), 0.0416);
        tb_cvsd_decode_bit(&codec, bit);
        g_assert_cmpfloat_with_epsilon(codec.state.integrator, integrator, 1e-3);
    }
}

static void
test_models(void)
{
    for (int speed = 0; speed < TB_CVSD_N_SPEEDS; speed++) {
        check_model(TB_CVSD_MODEL_MC3418, 4, speed);
        check_model(TB_CVSD_MODEL_MC3417, 3, speed);
        check_model(TB_CVSD_MODEL_FIXED, 4, speed);
    }
}

static void
test_idle_and_saturation(void)
{
    g_autoptr(GBytes) idle = repeat_byte(0xAA, 1000);
    g_autoptr(GBytes) ones = repeat_byte(0xFF, 1000);
    TbCvsdFormat format = tb_test_bare_format(3);
    g_autoptr(TbAudio) quiet = tb_cvsd_render(&tb_cvsd_default_format, idle);
    g_autoptr(TbAudio) high = tb_cvsd_render(&format, ones);
    g_autoptr(TbCvsdTrace) trace = tb_cvsd_trace_new(&format, ones);
    TbCvsdSummary summary = tb_cvsd_trace_summarise(trace, 0, G_MAXSIZE);

    g_assert_cmpfloat(tb_audio_peak(quiet), <, 0.01);
    g_assert_cmpuint(high->n_samples, ==, 8000);
    for (gsize i = 100; i < high->n_samples; i++)
        g_assert_true(high->samples[i] > 0.9999F && high->samples[i] <= 1);
    g_assert_cmpuint(summary.n_overloads, ==, 8000 - 7);
    g_assert_cmpuint(summary.n_clipped, >, 7900);
    g_assert_cmpfloat_with_epsilon(summary.high_step, tb_cvsd_trace_max_step(trace), 1e-4);
}

static void
test_render_at_any_divisor(void)
{
    static const int divisors[] = {1, 250, 40000, G_MAXUINT16};
    g_autoptr(GBytes) bits = repeat_byte(0x0F, 900);
    g_autoptr(GBytes) none = g_bytes_new(NULL, 0);
    TbCvsdFormat format = tb_cvsd_default_format;

    for (gsize i = 0; i < G_N_ELEMENTS(divisors); i++) {
        format.divisor = divisors[i];
        g_autoptr(TbAudio) sound = tb_cvsd_render(&format, bits);
        g_autoptr(TbAudio) nothing = tb_cvsd_render(&format, none);

        g_assert_cmpfloat_with_epsilon(tb_audio_seconds(sound), 7200 / tb_cvsd_bit_rate_hz(&format),
                                       1 / sound->rate_hz);
        g_assert_cmpfloat(tb_audio_peak(sound), >, 0);
        g_assert_cmpuint(nothing->n_samples, ==, 0);
    }
}

static void
test_trace_windows(void)
{
    g_autoptr(TbAudio) speech = tb_test_sentence();
    TbCvsdFormat format = tb_cvsd_default_format;
    g_autoptr(GBytes) bits = tb_test_cvsd_encode(speech, &format, TB_EFFORT_FAST);
    g_autoptr(TbCvsdTrace) trace = tb_cvsd_trace_new_with_source(
        &format, bits, speech, TB_EFFORT_FAST, &tb_cvsd_default_options);
    gsize n_bits = tb_cvsd_trace_count_bits(trace);
    g_autoptr(GArray) all = tb_cvsd_trace_read(trace, 0, G_MAXSIZE);
    g_autoptr(TbAudio) all_input = tb_cvsd_trace_read_input(trace, 0, G_MAXSIZE);

    /* The input is the very one that the chip's rule followed. */
    g_assert_cmpuint(all->len, ==, n_bits);
    for (gsize i = 1; i < n_bits; i++) {
        float gap = all_input->samples[i] - g_array_index(all, TbCvsdPoint, i - 1).integrator;

        g_assert_true(fabsf(gap) < 1e-5F || (gap > 0) == g_array_index(all, TbCvsdPoint, i).bit);
    }

    for (int round = 0; round < 20; round++) {
        gsize first = g_test_rand_int_range(0, n_bits - 1000);
        gsize end = first + g_test_rand_int_range(1, 1000);
        g_autoptr(GArray) window = tb_cvsd_trace_read(trace, first, end);
        g_autoptr(TbAudio) input = tb_cvsd_trace_read_input(trace, first, end);
        TbCvsdSummary summary = tb_cvsd_trace_summarise(trace, first, end);
        guint n_coincidences = 0;
        float high_step = 0;

        for (gsize i = first; i < end; i++) {
            TbCvsdPoint point = g_array_index(window, TbCvsdPoint, i - first);

            g_assert_cmpfloat(point.integrator, ==, g_array_index(all, TbCvsdPoint, i).integrator);
            g_assert_cmpfloat_with_epsilon(input->samples[i - first], all_input->samples[i], 2e-3);
            n_coincidences += point.coincidence;
            high_step = MAX(high_step, point.step);
        }
        g_assert_cmpuint(summary.n_coincidences, ==, n_coincidences);
        g_assert_cmpfloat(summary.high_step, ==, high_step);
    }
}

static void
check_bit_order(const TbAudio *speech, int speed, TbEffort effort)
{
    TbCvsdFormat format = tb_cvsd_default_format;

    format.speed = speed;
    g_autoptr(GBytes) bits = tb_test_cvsd_encode(speech, &format, effort);
    g_autoptr(GBytes) reversed = tb_bytes_reverse_bits(bits);
    g_assert_cmpint(tb_cvsd_detect_bit_order(bits), ==, TB_BIT_ORDER_LSB_FIRST);
    g_assert_cmpint(tb_cvsd_detect_bit_order(reversed), ==, TB_BIT_ORDER_MSB_FIRST);
}

static void
test_bit_order(void)
{
    g_autoptr(TbAudio) speech = tb_test_sentence();
    g_autoptr(GBytes) idle = repeat_byte(0x55, 1000);
    g_autoptr(GBytes) few = tb_test_hex("01 80 33");
    guint8 noise[4000];

    for (int speed = 0; speed < TB_CVSD_N_SPEEDS; speed++) {
        check_bit_order(speech, speed, TB_EFFORT_FAST);
        check_bit_order(speech, speed, TB_EFFORT_BEST);
    }
    for (gsize i = 0; i < sizeof noise; i++)
        noise[i] = (guint8)g_test_rand_int();

    g_autoptr(GBytes) random = g_bytes_new(noise, sizeof noise);
    g_assert_cmpint(tb_cvsd_detect_bit_order(random), ==, TB_BIT_ORDER_DETECT);
    g_assert_cmpint(tb_cvsd_detect_bit_order(idle), ==, TB_BIT_ORDER_DETECT);
    g_assert_cmpint(tb_cvsd_detect_bit_order(few), ==, TB_BIT_ORDER_DETECT);
}

static void
test_long_clip_equals_one_pass(void)
{
    const gsize n_bytes = 200000;
    guint8 *noise = g_malloc(n_bytes);
    g_autoptr(GBytes) bits = g_bytes_new_take(noise, n_bytes);
    TbCvsdFormat format = tb_cvsd_default_format;

    for (gsize i = 0; i < n_bytes; i++)
        noise[i] = (guint8)g_test_rand_int();
    format.clock = TB_CVSD_CLOCK_NOMINAL;
    format.bypass_filters = TRUE;
    for (format.model = 0; format.model <= TB_CVSD_MODEL_SOX; format.model++) {
        g_autoptr(TbAudio) sound = tb_cvsd_render(&format, bits);
        TbCvsdCodec codec = tb_cvsd_codec(&format);

        g_assert_cmpuint(sound->n_samples, ==, n_bytes * CHAR_BIT);
        for (gsize i = 0; i < sound->n_samples; i++) {
            float expected = tb_cvsd_decode_bit(&codec, tb_cvsd_get_bit(noise, i));

            g_assert_cmpfloat_with_epsilon(sound->samples[i], expected, 1e-6);
        }
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/cvsd/codec/rates", test_rates);
    g_test_add_func("/cvsd/codec/emulator-vector", test_emulator_vector);
    g_test_add_func("/cvsd/codec/models", test_models);
    g_test_add_func("/cvsd/codec/idle-and-saturation", test_idle_and_saturation);
    g_test_add_func("/cvsd/codec/render-at-any-divisor", test_render_at_any_divisor);
    g_test_add_func("/cvsd/codec/long-clip", test_long_clip_equals_one_pass);
    g_test_add_func("/cvsd/trace/windows", test_trace_windows);
    g_test_add_func("/cvsd/bits/order", test_bit_order);
    return g_test_run();
}
