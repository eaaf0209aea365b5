/* The choice of microphone, its level, and the recording itself.
 *
 * Signals: "state-changed" when a recording is asked for, starts or ends; "advanced" as sound comes
 * in; and "finished" (const TbAudio *) with a take that is not empty, however it ended. */
#pragma once

#include "core/audio/devices/recorder.h"
#include "ui/common/workbench.h"

#define TB_TYPE_INPUT_BAR (tb_input_bar_get_type())
G_DECLARE_FINAL_TYPE(TbInputBar, tb_input_bar, TB, INPUT_BAR, AdwBin)

/* Monitoring follows `coding`, which must outlive the bar. */
void tb_input_bar_set_up(TbInputBar *self, TbWorkbench *workbench, const TbCoding *coding);

/* Offers `sound` among the microphones, and chooses it. */
void tb_input_bar_set_stand_in(TbInputBar *self, const TbAudio *sound, const char *label);

void tb_input_bar_start(TbInputBar *self);
void tb_input_bar_stop(TbInputBar *self);

/* TRUE from the start on; the recorder is NULL until the device has opened. */
gboolean tb_input_bar_is_busy(TbInputBar *self);
TbRecorder *tb_input_bar_get_recorder(TbInputBar *self);
