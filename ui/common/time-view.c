#include "ui/common/time-view.h"

#include <math.h>

#define SCROLL_STEP 0.1 /* of what is visible */
#define ZOOM_PER_NOTCH 1.3
#define PIXELS_PER_NOTCH 40.0 /* on a touchpad */

TbSpan
tb_time_view_get_span(GtkAdjustment *view)
{
    double start_s = gtk_adjustment_get_value(view);

    return (TbSpan){start_s, start_s + gtk_adjustment_get_page_size(view)};
}

void
tb_time_view_set_span(GtkAdjustment *view, TbSpan visible, TbSpan whole)
{
    double length_s = visible.end_s - visible.start_s;

    gtk_adjustment_configure(view, visible.start_s, whole.start_s,
                             MAX(whole.end_s, whole.start_s + length_s), SCROLL_STEP * length_s,
                             (1 - SCROLL_STEP) * length_s, length_s);
}

TbSpan
tb_time_view_zoom(GtkAdjustment *view, double factor, double fixed_s, double shortest_s,
                  double longest_s)
{
    double old_length_s = gtk_adjustment_get_page_size(view);
    double length_s = MAX(MIN(old_length_s / factor, longest_s), shortest_s);
    double start_s = fixed_s - (fixed_s - gtk_adjustment_get_value(view)) * length_s / old_length_s;

    return (TbSpan){start_s, start_s + length_s};
}

double
tb_time_view_turn_wheel(GtkAdjustment *view, GtkEventControllerScroll *wheel, double across,
                        double down)
{
    GdkModifierType modifiers =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(wheel));
    double per_notch =
        gtk_event_controller_scroll_get_unit(wheel) == GDK_SCROLL_UNIT_WHEEL ? 1 : PIXELS_PER_NOTCH;

    if ((modifiers & GDK_SHIFT_MASK) == 0 && fabs(across) <= fabs(down))
        return pow(ZOOM_PER_NOTCH, -down / per_notch);

    gtk_adjustment_set_value(view, gtk_adjustment_get_value(view) +
                                       gtk_adjustment_get_step_increment(view) * (across + down) /
                                           per_notch);
    return 1;
}
