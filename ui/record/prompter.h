/* Shows the word of a list that is to be spoken next. Emits "changed" when that is another. */
#pragma once

#include "core/audio/devices/recorder.h"

#include <adwaita.h>

#define TB_TYPE_PROMPTER (tb_prompter_get_type())
G_DECLARE_FINAL_TYPE(TbPrompter, tb_prompter, TB, PROMPTER, AdwBin)

/* Takes `words` and shows the first. NULL hides the prompter. */
void tb_prompter_set_words(TbPrompter *self, char **words);

/* The words that have not been kept yet, in order; NULL when there are none. */
const char *const *tb_prompter_get_words_left(TbPrompter *self);
void tb_prompter_advance(TbPrompter *self, int n_words);

/* During a take, shows the next word after each pause. NULL goes back to the take's first word. */
void tb_prompter_follow(TbPrompter *self, TbRecorder *recorder, double min_pause_s);
