/* Speech can be cut without coding it again only between pieces: the frames of LPC, or the bytes
 * of CVSD. A TbFrameRange counts either. */
#pragma once

#include "core/lpc/edit/frames.h"
#include "core/vocabulary/entry.h"

/* The stop frame is not counted. */
guint tb_entry_count_pieces(const TbEntry *entry);

TbFrameRange tb_entry_clamp(const TbEntry *entry, TbFrameRange range);

/* When the pieces are heard. */
TbSpan tb_entry_span_of(const TbEntry *entry, TbFrameRange range);

/* A copy with just these pieces, and for LPC a stop frame. Its source is trimmed to match. */
TbEntry *tb_entry_excerpt(const TbEntry *entry, TbFrameRange range);

/* A copy with the speech of `other`, or nothing for NULL, in the place of `range`, which is set to
 * where that speech now lies. Another chip's frames are converted; another codec is refused. */
TbEntry *tb_entry_splice(const TbEntry *entry, TbFrameRange *range, const TbEntry *other,
                         GError **error);
