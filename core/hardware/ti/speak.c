#include "core/hardware/ti/speak.h"

#include "core/base/limits.h"
#include "core/hardware/ti/sinclair.h"
#include "core/hardware/ti/tms5220.h"

#define MAX_SAMPLES (TB_MAX_AUDIO_SECONDS * TB_LPC_RATE_HZ)

static TbAudio *
speak_51xx(TbLpcFormat format, GBytes *image, guint32 origin, guint32 address, TbTrace **trace)
{
    g_autoptr(TbSinclair) machine = tb_sinclair_new(format.chip, image, origin);

    machine->omits_idle = TRUE;
    tb_sinclair_begin_speaking(machine, address, format.frame_rate == TB_FRAME_RATE_SLOW);
    while (machine->is_busy && machine->samples->len < MAX_SAMPLES)
        tb_sinclair_step(machine);
    if (trace != NULL)
        *trace = g_steal_pointer(&machine->bus.trace);
    return tb_sinclair_take_audio(machine);
}

static TbAudio *
speak_52xx(TbLpcFormat format, GBytes *image, guint32 origin, guint32 address)
{
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(gint16));
    TbTms5220 chip;

    tb_tms5220_init(&chip, format.chip);
    chip.rom = tb_tms6100_new(image, origin);

    /* The ROM loses its first nibble after power-up. */
    tb_tms5220_write(&chip, TB_TMS5220_LOAD_ADDRESS);
    tb_tms5220_write(&chip, TB_TMS5220_RESET);
    tb_tms5220_write(&chip, TB_TMS5220_LOAD_FRAME_RATE | format.frame_rate);
    for (guint i = 0; i < TB_TMS6100_ADDRESS_NIBBLES; i++)
        tb_tms5220_write(&chip, TB_TMS5220_LOAD_ADDRESS | (address >> 4 * i & 0xF));
    tb_tms5220_write(&chip, TB_TMS5220_SPEAK);

    while (tb_tms5220_read(&chip) & TB_TMS5220_TALK_STATUS && samples->len < MAX_SAMPLES) {
        gboolean is_speech = chip.voice.is_sounding;
        gint16 sample = tb_tms5220_step(&chip);

        if (is_speech)
            g_array_append_val(samples, sample);
    }
    return tb_audio_new_from_pcm16(TB_LPC_RATE_HZ, (gconstpointer)samples->data, samples->len);
}

TbAudio *
tb_ti_speak(TbLpcFormat format, GBytes *image, guint32 origin, guint32 address, TbTrace **trace)
{
    if (tb_chip_get(format.chip)->family == TB_FAMILY_51XX)
        return speak_51xx(format, image, origin, address, trace);
    if (trace != NULL)
        *trace = NULL;
    return speak_52xx(format, image, origin, address);
}
