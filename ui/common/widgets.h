/* Small helpers for what GTK 4.8 lacks. */
#pragma once

#include "core/base/setting.h"
#include "ui/common/style.h"

#include <adwaita.h>

/* Sets the tooltip and the accessible label of a control that has no visible label. */
void tb_widget_describe(GtkWidget *widget, const char *text);

/* Works on a GtkListView or a GtkColumnView. */
void tb_list_scroll_to(GtkWidget *view, guint position);

/* Does nothing when no row of the GtkListView is selected. */
void tb_list_focus_selected(GtkWidget *list);

/* Lets the wheel scroll the panel around a slider or spin button, not change its value. */
void tb_widget_ignore_wheel(GtkWidget *widget);

/* The translated labels, shortened on the button when room is short but whole in the list. */
GtkWidget *tb_choice_drop_down_new(const TbChoice *choices);
