/* A trace's marks as a list of GtkStringObject, each made only when it is asked for. */
#pragma once

#include "ui/hardware/timing-diagram.h"

#include <gtk/gtk.h>

#define TB_TYPE_MARK_LIST (tb_mark_list_get_type())
G_DECLARE_FINAL_TYPE(TbMarkList, tb_mark_list, TB, MARK_LIST, GObject)

/* `trace` is borrowed, and may be NULL. */
void tb_mark_list_set_trace(TbMarkList *self, const TbTrace *trace, TbDescribeMarkFunc describe);

/* Catches up with the trace. Returns whether there was anything new. */
gboolean tb_mark_list_update(TbMarkList *self);
