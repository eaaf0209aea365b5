#include "core/hardware/signals/vcd.h"
#include "tests/support/support.h"

enum {
    CLOCK,
    PAGE,
    SECRET
};

static const TbSignal signals[] = {{"CLOCK", 1}, {"PAGE", 2}, {"SECRET", 8, TRUE}};

static void
test_keeps_changes(void)
{
    g_autoptr(TbTrace) trace = tb_trace_new(signals, G_N_ELEMENTS(signals), 1e6, 100);

    tb_trace_set(trace, PAGE, 10, 2);
    tb_trace_set(trace, PAGE, 20, 2);
    tb_trace_set(trace, PAGE, 30, 1);
    tb_trace_set(trace, PAGE, 30, 2);
    g_assert_cmpuint(tb_trace_changes(trace, PAGE).n_items, ==, 2);
    g_assert_cmpuint(tb_trace_value_at(trace, PAGE, 9), ==, 0);
    g_assert_cmpuint(tb_trace_value_at(trace, PAGE, 10), ==, 2);
    g_assert_cmpuint(tb_trace_value_at(trace, PAGE, 99), ==, 2);
}

static void
test_forgets_the_oldest(void)
{
    g_autoptr(TbTrace) trace = tb_trace_new(signals, G_N_ELEMENTS(signals), 1e6, 100);

    tb_trace_set(trace, PAGE, 1, 3);
    for (guint time = 1; time <= 10000; time++) {
        tb_trace_set(trace, CLOCK, time, time & 1);
        tb_trace_mark(trace, time, time);
        g_assert_cmpuint(tb_trace_changes(trace, CLOCK).n_items + tb_trace_marks(trace).n_items, <=,
                         101);
    }
    g_assert_cmpuint(tb_trace_start(trace), <=, 10000 - 24);
    g_assert_cmpuint(tb_trace_value_at(trace, PAGE, tb_trace_start(trace)), ==, 3);
    for (guint64 time = tb_trace_start(trace); time <= tb_trace_end(trace); time++)
        g_assert_cmpuint(tb_trace_value_at(trace, CLOCK, time), ==, time & 1);
}

static void
test_vcd(void)
{
    static const char expected[] = "$version Talkbench $end\n$timescale 100 ns $end\n"
                                   "$scope module card $end\n$var wire 1 ! CLOCK $end\n"
                                   "$var wire 1 # PAGE[1] $end\n$var wire 1 \" PAGE[0] $end\n"
                                   "$upscope $end\n$enddefinitions $end\n"
                                   "#0\n1!\n0\"\n0#\n#10\n0!\n1#\n#100\n";
    g_autoptr(TbTrace) trace = tb_trace_new(signals, G_N_ELEMENTS(signals), 4e6, 100);

    tb_trace_set(trace, CLOCK, 0, 1);
    tb_trace_set(trace, SECRET, 2, 0x55);
    tb_trace_set(trace, CLOCK, 4, 0);
    tb_trace_set(trace, PAGE, 4, 2);
    tb_trace_extend(trace, 40);

    g_autoptr(GBytes) vcd = tb_vcd_write(trace, "card");
    g_assert_cmpmem(g_bytes_get_data(vcd, NULL), g_bytes_get_size(vcd), expected, strlen(expected));
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/hardware/signals/keeps-changes", test_keeps_changes);
    g_test_add_func("/hardware/signals/forgets-the-oldest", test_forgets_the_oldest);
    g_test_add_func("/hardware/signals/vcd", test_vcd);
    return g_test_run();
}
