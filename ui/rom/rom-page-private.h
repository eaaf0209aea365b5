#pragma once

#include "ui/rom/finding-list.h"
#include "ui/rom/hex-view.h"
#include "ui/rom/rom-map.h"
#include "ui/rom/rom-page.h"
#include "ui/rom/spell-editor.h"

struct _TbRomPage {
    AdwBin parent_instance;

    TbWorkbench *workbench;
    TbRomPreview *preview;
    GPtrArray *targets; /* TbRomLayout, as the chooser lists them */
    gboolean splits;
    gboolean is_msb_first;
    char *export_path; /* while asking whether to replace files */

    AdwBin *target_bin;
    GtkDropDown *target_chooser;
    GtkToggleButton *original_button;
    GtkLabel *capacity_label;
    GtkWidget *options_button;
    GtkStack *stack;
    GtkWidget *empty_page;
    GtkWidget *image_page;
    TbRomMap *map;
    GtkLabel *cursor_label;
    TbHexView *hex_view;
    GtkScrollbar *hex_scrollbar;
    GtkScrolledWindow *side_panel;
    TbFindingList *report;
    TbFindingList *problems;
    TbSpellEditor *spell_editor;
};

void tb_rom_page_install_actions(GtkWidgetClass *widget_class);
void tb_rom_page_update_actions(TbRomPage *self);
