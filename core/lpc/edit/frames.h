/* Edits to a GArray of TbFrame, as tb_stream_parse() gives it.
 *
 * A repeat frame borrows its filter from earlier frames. An edit that would take that filter away
 * spells the repeat out in full, so frames that were not edited keep their sound. Ranges may run
 * past the end, and never touch the stop frame. */
#pragma once

#include "core/lpc/stream.h"

typedef struct {
    guint first;
    guint end; /* one past the last */
} TbFrameRange;

#define TB_ALL_FRAMES ((TbFrameRange){0, G_MAXUINT})

static inline TbFrame *
tb_frames_at(const GArray *frames, guint position)
{
    return &g_array_index(frames, TbFrame, position);
}

/* The part of `range` that exists and lies before the stop frame. */
TbFrameRange tb_frames_clamp(const GArray *frames, TbFrameRange range);

/* Ends every edit: spells out each repeat frame whose K indices are no longer those in force. */
void tb_frames_settle(GArray *frames, TbChipId chip);

/* Repeat frames follow a new K, as they do on the chip. A silent frame changes only when given an
 * energy, and then takes after the nearest frame that sounds. */
void tb_frames_set_field(GArray *frames, TbChipId chip, TbFrameRange range, TbField field,
                         guint index);

/* Gives each frame of `range` its own index of energy or pitch; unvoiced frames stay unvoiced.
 * Returns whether that changed anything. */
gboolean tb_frames_draw(GArray *frames, TbChipId chip, TbFrameRange range, TbField field,
                        const guint8 *indices);

/* `kind` is not TB_FRAME_STOP. */
void tb_frames_force_kind(GArray *frames, TbChipId chip, TbFrameRange range, TbFrameKind kind);

/* The frames of `range`, able to stand alone, with no stop frame. */
GArray *tb_frames_copy(const GArray *frames, TbChipId chip, TbFrameRange range);

/* Puts `others`, less any stop frame, in the place of `range`, and returns where they now lie.
 * With an empty range this inserts; with NULL it deletes. */
TbFrameRange tb_frames_replace(GArray *frames, TbChipId chip, TbFrameRange range,
                               const GArray *others);

/* Does nothing when there is one. */
void tb_frames_add_stop(GArray *frames);

/* For each frame, whether a real chip can start there: it begins on a byte boundary, and nothing
 * from there on repeats an earlier filter. */
guint8 *tb_frames_find_cut_points(const GArray *frames, const TbFramePlace *places);
