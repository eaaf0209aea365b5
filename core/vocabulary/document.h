/* A vocabulary under edit, with undo. It is a GListModel of TbEntry.
 *
 * To edit: take tb_document_edit(), change that copy, and commit it. The "changed" signal follows
 * every commit, undo, redo, reset and change of the modified state. */
#pragma once

#include "core/vocabulary/vocabulary.h"

#define TB_TYPE_DOCUMENT (tb_document_get_type())
G_DECLARE_FINAL_TYPE(TbDocument, tb_document, TB, DOCUMENT, GObject)

/* Empty. */
TbDocument *tb_document_new(void);

/* Starts again from `vocabulary`, unmodified and with nothing to undo. */
void tb_document_reset(TbDocument *self, const TbVocabulary *vocabulary);

/* The present state. A reference to it stays valid and unchanged, on any thread. */
const TbVocabulary *tb_document_get_vocabulary(TbDocument *self);

TbVocabulary *tb_document_edit(TbDocument *self);

/* One undo step, named by the translated `label`. Commits in a row with the same `gesture`, other
 * than 0, are one step: a drag, or a slider being moved. */
void tb_document_commit(TbDocument *self, const TbVocabulary *edited, const char *label,
                        guint gesture);
guint tb_document_begin_gesture(TbDocument *self);

/* The label of the step, or NULL when there is none. */
const char *tb_document_get_undo_label(TbDocument *self);
const char *tb_document_get_redo_label(TbDocument *self);
void tb_document_undo(TbDocument *self);
void tb_document_redo(TbDocument *self);

gboolean tb_document_is_modified(TbDocument *self);

/* `saved` is the state that is on disk; NULL when none is. */
void tb_document_mark_saved(TbDocument *self, const TbVocabulary *saved);
