/* What the pages of one window share: the document, the current entry, the selection in time, the
 * player, messages and background work. Pages talk to it and never to each other.
 *
 * Signals, none with arguments:
 *   entry-changed      another entry is current, or the current one was edited
 *   selection-changed  the set of selected entries
 *   range-changed      the selected span of time
 *   audio-changed      the rendering of the current entry is ready, or was dropped
 *   stopped            tb_workbench_stop() was called, so streams should end
 *
 * For the window: "message" (text), "error" (heading, text), "page-requested" (name) and
 * "tasks-changed".
 *
 * Properties: "loop", "listen-to-source" and "digital" (boolean); "playing" (read-only). */
#pragma once

#include "core/vocabulary/document.h"

#include <adwaita.h>

#define TB_RESOURCES "/org/talkbench/Talkbench"

#define TB_TYPE_WORKBENCH (tb_workbench_get_type())
G_DECLARE_FINAL_TYPE(TbWorkbench, tb_workbench, TB, WORKBENCH, GObject)

TbWorkbench *tb_workbench_new(void);

TbDocument *tb_workbench_get_document(TbWorkbench *self);
const TbVocabulary *tb_workbench_get_vocabulary(TbWorkbench *self);

/* The current entry and its position; NULL and GTK_INVALID_LIST_POSITION when there is none. */
TbEntry *tb_workbench_get_entry(TbWorkbench *self);
guint tb_workbench_get_position(TbWorkbench *self);

/* Makes one entry current and the only one selected. */
void tb_workbench_select(TbWorkbench *self, guint position);

/* The positions of all selected entries. `current` is one of them. */
const GtkBitset *tb_workbench_get_selection(TbWorkbench *self);
void tb_workbench_set_selection(TbWorkbench *self, const GtkBitset *positions, guint current);

/* The selected time in the current entry's rendering. An empty span is a cursor. Frame f of LPC
 * is the cycle that fetches it: see tb_stream_locate(). */
TbSpan tb_workbench_get_range(TbWorkbench *self);
void tb_workbench_set_range(TbWorkbench *self, TbSpan range);

/* Puts an edited copy in the place of the entry with its id, as one undo step. For `gesture`, see
 * tb_document_commit(). Does nothing if that entry has been deleted meanwhile. */
void tb_workbench_replace_entry(TbWorkbench *self, TbEntry *edited, const char *label,
                                guint gesture);

/* Appends entries (TbEntry) as one undo step, and selects them. */
void tb_workbench_add_entries(TbWorkbench *self, const GPtrArray *entries, const char *label);
void tb_workbench_add_entry(TbWorkbench *self, TbEntry *entry, const char *label);

/* The defaults, with the chip of the vocabulary's own entries. */
TbCoding tb_workbench_get_new_coding(TbWorkbench *self);

/* The current entry's rendering; NULL while a long one is being made. */
const TbAudio *tb_workbench_get_audio(TbWorkbench *self);

/* Plays the selected range of the current entry, or from the cursor on, following "loop" and
 * "listen-to-source". An edit made while it plays is heard from the same place on. */
void tb_workbench_play(TbWorkbench *self);

/* Plays a part of the current entry once, to audition an edit. */
void tb_workbench_play_span(TbWorkbench *self, TbSpan span);

/* Plays other sound once: a take, a sentence, the modelled card. */
void tb_workbench_play_audio(TbWorkbench *self, const TbAudio *audio, TbSpan span);

/* Plays `piece` straight after the pieces given before it, for sound that is made as it plays. */
void tb_workbench_stream_audio(TbWorkbench *self, const TbAudio *piece);
void tb_workbench_stop(TbWorkbench *self);
gboolean tb_workbench_is_playing(TbWorkbench *self);

/* The time being heard in `audio`, or in the current entry when that is NULL; negative when
 * something else or nothing is playing. Poll it from a tick callback while "playing". */
double tb_workbench_get_playhead(TbWorkbench *self, const TbAudio *audio);

/* Plain text, shown as a toast. */
void tb_workbench_tell(TbWorkbench *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A dialog, unless the error is a cancellation. */
void tb_workbench_show_error(TbWorkbench *self, const char *heading, const GError *error);

/* Says that `path` was written or, with an error, why it was not. */
void tb_workbench_report_export(TbWorkbench *self, const char *path, const GError *error);

/* "inspect", "record", "rom", "hardware" or "hunt" */
void tb_workbench_show_page(TbWorkbench *self, const char *name);
