/* The bytes of an image, coloured by region. The current word is shaded frame by frame. */
#pragma once

#include "ui/rom/rom-view.h"

#define TB_TYPE_HEX_VIEW (tb_hex_view_get_type())
G_DECLARE_FINAL_TYPE(TbHexView, tb_hex_view, TB, HEX_VIEW, TbRomView)

/* Counts rows. For a scroll bar. */
GtkAdjustment *tb_hex_view_get_adjustment(TbHexView *self);

/* Scrolls no further than it must. */
void tb_hex_view_show_cursor(TbHexView *self);
