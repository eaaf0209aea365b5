#pragma once

#include "ui/vocabulary/line.h"
#include "ui/vocabulary/list.h"

struct _TbVocabularyList {
    AdwBin parent_instance;

    TbWorkbench *workbench;
    GListStore *rows; /* TbVocabularyRow, in index order */
    GtkFilter *filter;
    GtkCustomSorter *sorter;
    guint sort_column;
    gboolean sort_descends;
    GtkSelectionModel *shown; /* filtered and sorted */
    char *query;
    gboolean following; /* the view is being made to agree with the workbench */
    guint reveal_tick;
    gboolean focus_on_reveal;
    gboolean is_drag_source;
    GtkWidget *drop_row;

    GtkSearchEntry *search;
    GtkStack *states;
    GtkBox *headings;
    GtkListView *view;
    GtkPopover *menu;
    GtkPopover *editor;
    GtkEditable *name_entry;
    GtkEditable *note_entry;
};

/* list.c: the row widget that shows an entry, or that lies under a point of the view; or NULL. */
GtkWidget *tb_vocabulary_list_find_row_widget(TbVocabularyList *self, guint position);
GtkWidget *tb_vocabulary_list_pick_row_widget(TbVocabularyList *self, double x, double y);

/* list-sorting.c */
void tb_vocabulary_list_add_headings(TbVocabularyList *self);
gboolean tb_vocabulary_list_is_sorted(const TbVocabularyList *self);
void tb_vocabulary_list_sort(GtkWidget *widget, const char *action, GVariant *parameter);

/* list-actions.c */
void tb_vocabulary_list_install_actions(GtkWidgetClass *widget_class);
void tb_vocabulary_list_update_actions(TbVocabularyList *self);
void tb_vocabulary_list_move_selection(TbVocabularyList *self, guint target);

/* list-pointer.c */
void tb_vocabulary_list_add_pointer_controllers(TbVocabularyList *self);
