/* One line of the vocabulary list. GTK keeps 200 of them ready whatever is in view, so a line is a
 * single widget that lays its columns out only when it is drawn. */
#pragma once

#include "ui/vocabulary/row.h"

#include <gtk/gtk.h>

#define TB_TYPE_VOCABULARY_LINE (tb_vocabulary_line_get_type())
G_DECLARE_FINAL_TYPE(TbVocabularyLine, tb_vocabulary_line, TB, VOCABULARY_LINE, GtkWidget)

/* For a list view of TbVocabularyRow. */
GtkListItemFactory *tb_vocabulary_line_factory_new(void);

/* What a child of that view shows, or NULL. */
TbVocabularyRow *tb_vocabulary_row_of_widget(GtkWidget *row_widget);
