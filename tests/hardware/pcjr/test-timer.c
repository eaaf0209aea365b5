/* The waveforms are those of the timing diagrams in Intel's 8254 data sheet. */
#include "core/hardware/pcjr/i8254.h"
#include "tests/support/support.h"

static TbI8254
programmed(guint8 control, guint16 count)
{
    TbI8254 timer;

    tb_i8254_init(&timer);
    tb_i8254_write(&timer, TB_I8254_CONTROL, control);
    tb_i8254_write(&timer, 0, (guint8)count);
    tb_i8254_write(&timer, 0, count >> 8);
    return timer;
}

static TbI8254
in_mode(TbCounterMode mode, guint16 count)
{
    return programmed(0x30 | mode << 1, count);
}

/* One character for each clock: the gate before it, and the output after it. */
static void
assert_wave(TbI8254 *timer, const char *gate, const char *expected)
{
    g_autoptr(GString) wave = g_string_new(NULL);

    for (gsize i = 0; expected[i] != '\0'; i++) {
        tb_counter_set_gate(&timer->counters[0], gate == NULL || gate[i] == '1');
        tb_counter_clock(&timer->counters[0], 1);
        g_string_append_c(wave, timer->counters[0].out ? '1' : '0');
    }
    g_assert_cmpstr(wave->str, ==, expected);
}

static void
test_modes(void)
{
    static const struct {
        TbCounterMode mode;
        guint16 count;
        const char *gate;
        const char *out;
    } cases[] = {
        {TB_COUNTER_TERMINAL_COUNT, 4, NULL, "00001111"},
        {TB_COUNTER_TERMINAL_COUNT, 3, "11001111", "00000111"},
        {TB_COUNTER_ONE_SHOT, 3, "00100000", "11000111"},
        {TB_COUNTER_ONE_SHOT, 3, "01010000", "10000011"},
        {TB_COUNTER_RATE_GENERATOR, 3, NULL, "110110110"},
        {TB_COUNTER_RATE_GENERATOR, 3, "110011111", "111111011"},
        {TB_COUNTER_SQUARE_WAVE, 4, NULL, "1100110011"},
        {TB_COUNTER_SQUARE_WAVE, 5, NULL, "1110011100"},
        {TB_COUNTER_SQUARE_WAVE, 4, "1110111111", "1101110011"},
        {TB_COUNTER_SOFTWARE_STROBE, 3, NULL, "11101111"},
        {TB_COUNTER_SOFTWARE_STROBE, 3, "00011111", "11111011"},
        {TB_COUNTER_HARDWARE_STROBE, 3, "00100000", "11111011"},
        {TB_COUNTER_HARDWARE_STROBE, 3, "01010000", "11111101"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        TbI8254 timer = in_mode(cases[i].mode, cases[i].count);

        assert_wave(&timer, cases[i].gate, cases[i].out);
    }
}

static void
test_new_count_waits_for_the_period(void)
{
    TbI8254 timer = in_mode(TB_COUNTER_RATE_GENERATOR, 4);

    assert_wave(&timer, NULL, "11");
    tb_i8254_write(&timer, 0, 2);
    tb_i8254_write(&timer, 0, 0);
    assert_wave(&timer, NULL, "101010");
}

static guint
read_count(TbI8254 *timer)
{
    guint low = tb_i8254_read(timer, 0);

    return low | tb_i8254_read(timer, 0) << 8;
}

static void
test_bcd(void)
{
    TbI8254 timer = programmed(0x31, 0x0100);

    tb_counter_clock(&timer.counters[0], 1);
    tb_counter_clock(&timer.counters[0], 1);
    g_assert_cmphex(read_count(&timer), ==, 0x0099);
    g_assert_cmpuint(tb_counter_clocks_to_event(&timer.counters[0]), ==, 99);
    tb_counter_clock(&timer.counters[0], 99);
    g_assert_true(timer.counters[0].out);
    tb_counter_clock(&timer.counters[0], 1);
    g_assert_cmphex(read_count(&timer), ==, 0x9999);
}

static void
test_latch_and_read_back(void)
{
    TbI8254 timer = in_mode(TB_COUNTER_RATE_GENERATOR, 0x1234);

    tb_i8254_write(&timer, TB_I8254_CONTROL, 0xE2);
    g_assert_cmphex(tb_i8254_read(&timer, 0), ==, 0xF4); /* output high, count not loaded */

    tb_counter_clock(&timer.counters[0], 1);
    tb_i8254_write(&timer, TB_I8254_CONTROL, 0x00);
    tb_counter_clock(&timer.counters[0], 0x100);
    tb_i8254_write(&timer, TB_I8254_CONTROL, 0x00); /* ignored until the first has been read */
    g_assert_cmphex(read_count(&timer), ==, 0x1234);
    g_assert_cmphex(read_count(&timer), ==, 0x1134);

    tb_i8254_write(&timer, TB_I8254_CONTROL, 0xC2);
    tb_counter_clock(&timer.counters[0], 4);
    g_assert_cmphex(tb_i8254_read(&timer, 0), ==, 0xB4);
    g_assert_cmphex(read_count(&timer), ==, 0x1134);
}

static void
test_single_bytes(void)
{
    TbI8254 timer;

    tb_i8254_init(&timer);
    tb_i8254_write(&timer, TB_I8254_CONTROL, 0x54);
    tb_i8254_write(&timer, 1, 0x12);
    tb_i8254_write(&timer, TB_I8254_CONTROL, 0xAC); /* mode 6 is mode 2 */
    tb_i8254_write(&timer, 2, 0x34);
    tb_counter_clock(&timer.counters[1], 1);
    tb_counter_clock(&timer.counters[2], 1);
    g_assert_cmphex(timer.counters[1].count, ==, 0x0012);
    g_assert_cmphex(timer.counters[2].count, ==, 0x3400);
    g_assert_cmpint(timer.counters[2].mode, ==, TB_COUNTER_RATE_GENERATOR);
    g_assert_cmphex(tb_i8254_read(&timer, 1), ==, 0x12);
    g_assert_cmphex(tb_i8254_read(&timer, 2), ==, 0x34);
}

static void
test_leaps_equal_single_clocks(void)
{
    for (guint trial = 0; trial < 500; trial++) {
        TbI8254 timer =
            programmed(0x30 | g_test_rand_int_range(0, 12), g_test_rand_int_range(0, 300));
        TbCounter leaper = timer.counters[0];
        TbCounter walker = leaper;

        for (guint leap = 0; leap < 40; leap++) {
            gboolean gate = g_test_rand_int_range(0, 5) > 0;
            guint limit = g_test_rand_int_range(1, 200);

            tb_counter_set_gate(&leaper, gate);
            tb_counter_set_gate(&walker, gate);

            guint n_clocks = MIN(limit, tb_counter_clocks_to_event(&leaper));
            for (guint i = 0; i < n_clocks; i++) {
                g_assert_cmpint(walker.out, ==, leaper.out);
                tb_counter_clock(&walker, 1);
            }
            tb_counter_clock(&leaper, n_clocks);
            g_assert_cmphex(leaper.count, ==, walker.count);
            g_assert_cmpint(leaper.out, ==, walker.out);
        }
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/timer/modes", test_modes);
    g_test_add_func("/timer/new-count", test_new_count_waits_for_the_period);
    g_test_add_func("/timer/bcd", test_bcd);
    g_test_add_func("/timer/latch-and-read-back", test_latch_and_read_back);
    g_test_add_func("/timer/single-bytes", test_single_bytes);
    g_test_add_func("/timer/leaps", test_leaps_equal_single_clocks);
    return g_test_run();
}
