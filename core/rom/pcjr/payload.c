#include "core/rom/pcjr/payload.h"

#include "core/base/error.h"
#include "core/hardware/pcjr/machine.h"
#include "core/lpc/edit/convert.h"

#include <glib/gi18n.h>

/* Below this, a pulse of FRAME may fall between two polls of a 4.77 MHz 8088. */
#define MIN_DIVISOR 64

GBytes *
tb_payload_bytes(const TbEntry *entry)
{
    g_autoptr(GBytes) spoken = tb_entry_ref_spoken_data(entry);

    if (entry->coding.codec == TB_CODEC_CVSD || tb_entry_is_empty(entry) ||
        (!entry->lacks_stop &&
         tb_lpc_formats_match(entry->coding.lpc, (TbLpcFormat){TB_CHIP_TMS5220})))
        return g_steal_pointer(&spoken);
    return tb_lpc_make_playable(entry->coding.lpc, spoken, TB_CHIP_TMS5220);
}

guint
tb_payload_rate(const TbEntry *entry, TbCvsdClock clock)
{
    const TbCvsdFormat *format = &entry->coding.cvsd;

    if (entry->coding.codec == TB_CODEC_LPC || tb_entry_is_empty(entry))
        return 0;
    if (format->divisor == 0)
        return format->speed + 1;

    long divisor = lround(tb_cvsd_clock_hz(clock) / tb_cvsd_bit_rate_hz(format));
    return (guint)CLAMP(divisor, TB_CVSD_N_SPEEDS + 1, G_MAXUINT16);
}

gboolean
tb_payload_check(const TbEntry *entry, gsize n_bytes, guint rate, gsize max_bytes, GError **error)
{
    gsize limit = MIN(max_bytes, rate == 0 ? TB_MAX_LPC_CALL_BYTES : TB_MAX_CVSD_CALL_BYTES);

    if (n_bytes > limit) {
        g_set_error(error, TB_ERROR, TB_ERROR_NO_ROOM,
                    _("“%s” takes %zu bytes, but one word may take at most %zu here. Shorten it "
                      "or split it."),
                    entry->name, n_bytes, limit);
        return FALSE;
    }
    if (rate > TB_CVSD_N_SPEEDS && rate < MIN_DIVISOR) {
        g_set_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED,
                    _("“%s” has a higher bit rate than the PCjr can keep up with."), entry->name);
        return FALSE;
    }
    return TRUE;
}
