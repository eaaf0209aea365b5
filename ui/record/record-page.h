#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_RECORD_PAGE (tb_record_page_get_type())
G_DECLARE_FINAL_TYPE(TbRecordPage, tb_record_page, TB, RECORD_PAGE, AdwBin)

GtkWidget *tb_record_page_new(TbWorkbench *workbench);

/* The take that is being recorded or has not been kept yet; NULL when there is none. The signal
 * "take-changed" follows when one starts, ends, is kept or is discarded. */
TbAudio *tb_record_page_ref_unkept_take(TbRecordPage *self);

/* Shows `audio` as a take that has just been recorded. */
void tb_record_page_set_take(TbRecordPage *self, const TbAudio *audio);
