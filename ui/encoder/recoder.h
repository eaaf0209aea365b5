/* Codes the workbench's current entry again in the background: a fast preview first, then with the
 * effort that was asked for. Both are one undo step.
 *
 * Signals: "previewed" when new settings can first be heard, and "failed" (message).
 * Property: "busy" (read-only). */
#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_RECODER (tb_recoder_get_type())
G_DECLARE_FINAL_TYPE(TbRecoder, tb_recoder, TB, RECODER, GObject)

TbRecoder *tb_recoder_new(TbWorkbench *workbench);

/* Replaces what is under way for this entry; other entries' work goes on. A result is dropped if
 * the entry's speech has changed meanwhile. For `gesture`, see tb_document_commit(). */
void tb_recoder_start(TbRecoder *self, const TbCoding *coding, guint gesture);

/* TRUE while the workbench is being told of one of the recoder's own results. */
gboolean tb_recoder_is_committing(TbRecoder *self);
