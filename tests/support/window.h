/* Tests of widgets, which run on a private X server. */
#pragma once

#include "tests/support/support.h"
#include "ui/common/workbench.h"

#define TB_TEST_DEADLINE_US (60 * G_USEC_PER_SEC)

/* tb_test_init(), GTK, and the program's style. */
void tb_test_init_window(int *argc, char ***argv);

/* Shows a widget in a window of its own, and returns that after its first frame. */
GtkWindow *tb_test_show(GtkWidget *widget);

/* Runs the main loop until `widget` has been drawn once more. */
void tb_test_wait_for_frame(GtkWidget *widget);

/* The descendant with this id in a template, or with this widget name. It must exist. */
gpointer tb_test_find(gpointer widget, const char *name);

/* One turn of the main loop, with a short sleep when it is idle. */
void tb_test_iterate(void);

#define tb_test_wait_until(condition)                                                              \
    for (gint64 deadline_us = g_get_monotonic_time() + TB_TEST_DEADLINE_US; !(condition);          \
         tb_test_iterate())                                                                        \
        if (g_get_monotonic_time() > deadline_us)                                                  \
    g_error("%s: never true: %s", G_STRLOC, #condition)
