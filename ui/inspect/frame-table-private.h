#pragma once

#include "ui/inspect/frame-table.h"

/* Two columns that only inform come before those of the fields. */
enum {
    TB_COLUMN_NUMBER,
    TB_COLUMN_KIND,
    TB_COLUMN_FIELDS,
    TB_N_COLUMNS = TB_COLUMN_FIELDS + TB_N_FIELDS,
};

struct _TbFrameTable {
    GtkWidget parent_instance;

    TbInspection *inspection;
    GtkAdjustment *adjustments[2]; /* by GtkOrientation, in pixels */
    gboolean real_values;

    int widths[TB_N_COLUMNS]; /* the least that the text needs */
    int edges[TB_N_COLUMNS + 1];
    int row_height; /* of the headings too */

    guint row; /* the cell with the cursor */
    TbField field;
    guint anchor_row; /* the other end of the selection */

    GtkWidget *editor;
    TbFrameRange edited_rows;
};

/* NULL unless it has frames. */
const TbSubject *tb_frame_table_get_subject(TbFrameTable *self);

/* In the widget's coordinates. */
GdkRectangle tb_frame_table_get_cell(TbFrameTable *self, guint row, guint column);

void tb_frame_table_move_cursor(TbFrameTable *self, gint64 row, int field, gboolean extends);

/* frame-table-paint.c */

/* Sets `widths` and `row_height`. */
void tb_frame_table_size_cells(TbFrameTable *self);
void tb_frame_table_paint(TbFrameTable *self, cairo_t *cr);
char *tb_frame_table_heading(TbFrameTable *self, guint column);

/* Empty for a field that means nothing to the frame. */
char *tb_frame_table_text(TbFrameTable *self, guint row, guint column);

/* frame-table-editor.c */

void tb_frame_table_init_editor(TbFrameTable *self);

/* Opens the editor on the cursor's cell, holding `text` or, for NULL, the cell's own. */
void tb_frame_table_start_editing(TbFrameTable *self, const char *text);
void tb_frame_table_stop_editing(TbFrameTable *self, gboolean accept);

/* Raises the value in the cursor's cell by one entry of its table, or for -1 lowers it. */
void tb_frame_table_step(TbFrameTable *self, int direction);
