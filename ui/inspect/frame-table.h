/* The frames as a spreadsheet, to go in a GtkScrolledWindow. It paints only the rows in view and
 * has one shared editor, so its cost does not grow with the word.
 *
 * Property: "real-values" (boolean), which shows hertz and coefficients in place of indices. */
#pragma once

#include "ui/inspect/inspection.h"

#define TB_TYPE_FRAME_TABLE (tb_frame_table_get_type())
G_DECLARE_FINAL_TYPE(TbFrameTable, tb_frame_table, TB, FRAME_TABLE, GtkWidget)

void tb_frame_table_attach(TbFrameTable *self, TbInspection *inspection);
