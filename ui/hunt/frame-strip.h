/* The frames of a word under its spectrogram, with the points where a real chip can start. A click
 * chooses the first frame and a drag a range; either emits "chosen" when it ends. */
#pragma once

#include "core/rom/scan/address.h"

#include <gtk/gtk.h>

#define TB_TYPE_FRAME_STRIP (tb_frame_strip_get_type())
G_DECLARE_FINAL_TYPE(TbFrameStrip, tb_frame_strip, TB, FRAME_STRIP, GtkDrawingArea)

/* `cuts` holds TbCut. */
void tb_frame_strip_show(TbFrameStrip *self, GArray *cuts, const TbAudio *sound);

TbFrameRange tb_frame_strip_get_range(TbFrameStrip *self);
void tb_frame_strip_set_range(TbFrameStrip *self, TbFrameRange range);
