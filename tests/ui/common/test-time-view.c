#include "tests/support/window.h"
#include "ui/common/time-view.h"

#define SHORTEST_S 0.5
#define WHOLE_S 10.0

static void
zoom(GtkAdjustment *view, double factor, double fixed_s, TbSpan expected)
{
    tb_time_view_set_span(view, tb_time_view_zoom(view, factor, fixed_s, SHORTEST_S, WHOLE_S),
                          (TbSpan){0, WHOLE_S});
    g_assert_cmpfloat_with_epsilon(tb_time_view_get_span(view).start_s, expected.start_s, 1e-9);
    g_assert_cmpfloat_with_epsilon(tb_time_view_get_span(view).end_s, expected.end_s, 1e-9);
}

static void
test_zoom_keeps_its_point_and_limits(void)
{
    g_autoptr(GtkAdjustment) view =
        g_object_ref_sink(gtk_adjustment_new(0, 0, WHOLE_S, 0, 0, WHOLE_S));

    zoom(view, 2, 8, (TbSpan){4, 9});
    zoom(view, 1000, 8, (TbSpan){7.6, 8.1});
    zoom(view, 2, 8, (TbSpan){7.6, 8.1});
    zoom(view, 0.1, 7.6, (TbSpan){5, WHOLE_S});
    zoom(view, 0.001, 6, (TbSpan){0, WHOLE_S});
}

int
main(int argc, char **argv)
{
    tb_test_init_window(&argc, &argv);
    g_test_add_func("/time-view/zoom", test_zoom_keeps_its_point_and_limits);
    return g_test_run();
}
