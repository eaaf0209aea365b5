/* Small helpers for what GTK 4.8 lacks. */
#pragma once

#include <adwaita.h>

/* Sets the tooltip and the accessible label of a control that has no visible label. */
void tb_widget_describe(GtkWidget *widget, const char *text);

/* Works on a GtkListView or a GtkColumnView. */
void tb_list_scroll_to(GtkWidget *view, guint position);
