#include "core/hardware/ti/voice.h"

void
tb_voice_reset(TbVoice *voice, TbChipId chip)
{
    tb_synth_init(&voice->synth, (TbLpcFormat){.chip = chip});
    voice->synth.run = FALSE;
    voice->is_sounding = FALSE;
    voice->was_reset = TRUE;
}

void
tb_voice_prepare(TbVoice *voice)
{
    voice->synth.zero_all = TRUE;
    voice->synth.zero_high = TRUE;
    voice->synth.was_silent = TRUE;
    voice->synth.was_unvoiced = TRUE;
}

gint16
tb_voice_step(TbVoice *voice, TbBitReader *frames)
{
    TbSynth *synth = &voice->synth;
    gint16 sample = TB_VOICE_IDLE_SAMPLE;

    if (voice->was_reset) {
        voice->was_reset = FALSE;
        return sample;
    }

    if (voice->is_sounding) {
        if (tb_synth_wants_frame(synth))
            tb_synth_fetch(synth, frames);
        sample = tb_synth_analog(tb_synth_step(synth));
    } else {
        tb_synth_idle(synth);
    }
    if (tb_synth_at_cycle_start(synth))
        voice->is_sounding = synth->run;
    return sample;
}
