#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_SENTENCE_BAR (tb_sentence_bar_get_type())
G_DECLARE_FINAL_TYPE(TbSentenceBar, tb_sentence_bar, TB, SENTENCE_BAR, AdwBin)

GtkWidget *tb_sentence_bar_new(TbWorkbench *workbench);
