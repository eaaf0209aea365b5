/* A take on a time axis: scrolling by while it is recorded, and with trim handles afterwards. */
#pragma once

#include "ui/record/take.h"

#include <adwaita.h>

#define TB_LIVE_VIEW_S 5.0

#define TB_TYPE_TAKE_VIEW (tb_take_view_get_type())
G_DECLARE_FINAL_TYPE(TbTakeView, tb_take_view, TB, TAKE_VIEW, AdwBin)

void tb_take_view_set_take(TbTakeView *self, TbTake *take);

/* Shows the last TB_LIVE_VIEW_S of a recording, up to `end_s`; NULL goes back to the take. */
void tb_take_view_show_live(TbTakeView *self, const TbAudio *recent, double end_s);

/* Takes `names`, one for each piece. */
void tb_take_view_set_names(TbTakeView *self, char **names);
void tb_take_view_set_coded_spectrum(TbTakeView *self, gboolean coded_spectrum);

/* Negative hides it. */
void tb_take_view_set_playhead(TbTakeView *self, double time_s);

/* Where the user clicked, or the start of the kept part. */
double tb_take_view_get_cursor_s(TbTakeView *self);
