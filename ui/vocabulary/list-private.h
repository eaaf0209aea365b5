#pragma once

#include "ui/vocabulary/list.h"
#include "ui/vocabulary/row.h"

struct _TbVocabularyList {
    AdwBin parent_instance;

    TbWorkbench *workbench;
    GListStore *rows; /* TbVocabularyRow, in index order */
    GtkFilter *filter;
    GtkSelectionModel *shown; /* filtered and sorted */
    char *query;
    gboolean following; /* the view is being made to agree with the workbench */
    guint reveal_tick;
    gboolean focus_on_reveal;
    gboolean is_drag_source;
    GtkWidget *drop_row;

    GtkSearchEntry *search;
    GtkStack *states;
    GtkColumnView *view;
    GtkPopover *menu;
    GtkPopover *editor;
    GtkEditable *name_entry;
    GtkEditable *note_entry;
};

/* list.c: the row widget that shows an entry, or that lies under a point of the view; or NULL. */
GtkWidget *tb_vocabulary_list_find_row_widget(TbVocabularyList *self, guint position);
GtkWidget *tb_vocabulary_list_pick_row_widget(TbVocabularyList *self, double x, double y);

/* list-columns.c */
void tb_vocabulary_list_add_columns(TbVocabularyList *self);
TbVocabularyRow *tb_vocabulary_row_of_widget(GtkWidget *row_widget);

/* list-actions.c */
void tb_vocabulary_list_install_actions(GtkWidgetClass *widget_class);
void tb_vocabulary_list_update_actions(TbVocabularyList *self);
void tb_vocabulary_list_move_selection(TbVocabularyList *self, guint target);

/* list-pointer.c */
void tb_vocabulary_list_add_pointer_controllers(TbVocabularyList *self);
