/* One register: a title, a lamp for each named bit, and its value. What changed since the value
 * before is highlighted.
 *
 * Properties, set when it is built:
 *   title     may be empty
 *   signal    the name of the signal in a trace that holds the register
 *   bits      the names from the top bit down, parted by spaces; "-" is unused, "_" is not shown
 *   writable  a mask of the bits that the user may toggle
 *   digits    how many hexadecimal digits of the value are shown; 0 for none
 *
 * Signal: "toggled" (guint), with the mask of the bit. */
#pragma once

#include "core/hardware/signals/trace.h"

#include <gtk/gtk.h>

#define TB_TYPE_REGISTER_VIEW (tb_register_view_get_type())
G_DECLARE_FINAL_TYPE(TbRegisterView, tb_register_view, TB, REGISTER_VIEW, GtkBox)

/* Shows its signal's value. Does nothing when it has no signal. */
void tb_register_view_show(TbRegisterView *self, const TbTrace *trace, guint64 time);

/* For a register that is better read as a word than as a number. */
void tb_register_view_set_text(TbRegisterView *self, const char *text);
