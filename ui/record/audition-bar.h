/* Plays the take's kept part, coded or as it was recorded, and switches between the two as it
 * plays. */
#pragma once

#include "ui/common/workbench.h"
#include "ui/record/take-view.h"

#define TB_TYPE_AUDITION_BAR (tb_audition_bar_get_type())
G_DECLARE_FINAL_TYPE(TbAuditionBar, tb_audition_bar, TB, AUDITION_BAR, AdwBin)

/* `view` gives the cursor, and shows the playhead. */
void tb_audition_bar_set_up(TbAuditionBar *self, TbWorkbench *workbench, TbTake *take,
                            TbTakeView *view);

/* Plays from the cursor, or stops. */
void tb_audition_bar_toggle(TbAuditionBar *self);
