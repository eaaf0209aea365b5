#pragma once

#include "ui/inspect/cvsd-panel.h"
#include "ui/inspect/frame-table.h"
#include "ui/inspect/frame-view.h"
#include "ui/inspect/inspect-page.h"
#include "ui/inspect/timeline.h"

struct _TbInspectPage {
    AdwBin parent_instance;

    TbWorkbench *workbench;
    TbInspection *inspection;
    GSimpleActionGroup *actions; /* "inspect" */
    TbEdit asked_edit;           /* what the dialog that is open will do */

    GtkBuilder *menus;
    GtkWidget *context_menu;

    GtkMenuButton *chip_button;
    GtkMenuButton *edit_button;
    GtkMenuButton *view_button;
    GtkWidget *pencil_button;
    GtkLabel *summary;
    GtkStack *states;
    GtkSpinner *spinner;
    GtkWidget *content;
    TbTimeline *timeline;
    GtkScrollbar *scrollbar;
    GtkStack *details;
    GtkWidget *banner;
    GtkLabel *banner_label;
    TbFrameTable *frame_table;
    TbFrameView *frame_view;
    TbCvsdPanel *cvsd_panel;
};

void tb_inspect_page_enable(TbInspectPage *self, const char *action, gboolean enabled);

/* Each sibling file adds its part of the page, and keeps that in step with the entry. */

void tb_inspect_page_init_edits(TbInspectPage *self);
void tb_inspect_page_update_edits(TbInspectPage *self);

void tb_inspect_page_init_view(TbInspectPage *self);
void tb_inspect_page_update_view(TbInspectPage *self);

void tb_inspect_page_init_menus(TbInspectPage *self);
