/* The small forms that the window's commands ask with. */
#pragma once

#include "ui/common/setting-list.h"

/* A list of settings that owns a copy of `values`. */
GtkWidget *tb_form_new(gconstpointer values, gsize size);
gpointer tb_form_get_values(GtkWidget *form);

/* A text entry, above a choice unless `choices` is NULL. */
GtkWidget *tb_text_form_new(const char *label, const char *text, const char *choice_label,
                            const TbChoice *choices);
const char *tb_text_form_get_text(GtkWidget *form);
guint tb_text_form_get_choice(GtkWidget *form);
