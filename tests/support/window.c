#include "tests/support/window.h"

#include "ui/common/widgets.h"

void
tb_test_init_window(int *argc, char ***argv)
{
    tb_test_init(argc, argv);
    adw_init();
    tb_style_init();
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
}

void
tb_test_iterate(void)
{
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(1000);
}

static void
count_frame(guint *n_frames)
{
    (*n_frames)++;
}

void
tb_test_wait_for_frame(GtkWidget *widget)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(widget);
    guint n_frames = 0;
    gulong handler =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(count_frame), &n_frames);

    gtk_widget_queue_draw(widget);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    tb_test_wait_until(n_frames > 0);
    g_signal_handler_disconnect(clock, handler);
}

GtkWindow *
tb_test_show(GtkWidget *widget)
{
    GtkWindow *window = GTK_WINDOW(gtk_window_new());

    gtk_window_set_default_size(window, 980, 620);
    gtk_window_set_child(window, widget);
    gtk_window_present(window);
    tb_test_wait_for_frame(GTK_WIDGET(window));
    return window;
}

static GtkWidget *
find_descendant(GtkWidget *widget, const char *name)
{
    if (g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)), name) == 0 ||
        g_str_equal(gtk_widget_get_name(widget), name))
        return widget;

    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        GtkWidget *found = find_descendant(child, name);

        if (found != NULL)
            return found;
    }
    return NULL;
}

gpointer
tb_test_find(gpointer widget, const char *name)
{
    GtkWidget *found = find_descendant(widget, name);

    if (found == NULL)
        g_error("There is no widget “%s”", name);
    return found;
}
