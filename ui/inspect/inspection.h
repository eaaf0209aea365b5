/* What the parts of the Inspect page share: the current entry analysed, the selection counted in
 * its pieces, and the way to edit it.
 *
 * Signals, none with arguments: subject-changed, selection-changed. */
#pragma once

#include "core/vocabulary/edit/edit.h"
#include "ui/common/workbench.h"
#include "ui/plot/subject.h"

#define TB_TYPE_INSPECTION (tb_inspection_get_type())
G_DECLARE_FINAL_TYPE(TbInspection, tb_inspection, TB, INSPECTION, GObject)

TbInspection *tb_inspection_new(TbWorkbench *workbench);
TbWorkbench *tb_inspection_get_workbench(TbInspection *self);

/* While it is not active it does no work, and has no subject. */
void tb_inspection_set_active(TbInspection *self, gboolean active);

/* NULL when there is no speech, and while a long entry is first analysed. */
const TbSubject *tb_inspection_get_subject(TbInspection *self);

/* An empty range is a cursor, on the piece `first`. */
TbFrameRange tb_inspection_get_selection(TbInspection *self);
void tb_inspection_select(TbInspection *self, TbFrameRange range);

/* The selection, or else the piece at the cursor. */
TbFrameRange tb_inspection_get_focus(TbInspection *self);

/* Edits these pieces of the current entry as one undo step, and plays the result. */
void tb_inspection_edit(TbInspection *self, const TbEdit *edit, TbFrameRange range);

/* Plays the neighbourhood of some pieces, unless the entry is looping already. */
void tb_inspection_audition(TbInspection *self, TbFrameRange range);
