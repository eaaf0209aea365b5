/* The memory that the article's STODATA routine fills: the interface's port, every 12 us. */
#include "core/base/error.h"
#include "core/formats/capture/readers.h"
#include "core/hardware/ti/tms5100.h"

#include <glib/gi18n.h>

/* The port's top two bits are not wired. Either they stay as they are, or they float while the
 * six lines hold each state for many samples. Other files do neither. */
static gboolean
is_plausible(const guint8 *samples, gsize n_samples)
{
    gsize n_line_changes = 0;
    guint8 changed = 0;

    for (gsize i = 1; i < n_samples; i++) {
        n_line_changes += ((samples[i] ^ samples[i - 1]) & TB_TMS5100_ALL_LINES) != 0;
        changed |= samples[i] ^ samples[i - 1];
    }
    return (changed & ~TB_TMS5100_ALL_LINES) == 0 || n_line_changes < n_samples / 4;
}

gboolean
tb_capture_read_sinclair(TbCapture *capture, GBytes *bytes, GError **error)
{
    gsize n_samples;
    const guint8 *samples = g_bytes_get_data(bytes, &n_samples);

    if (!is_plausible(samples, n_samples)) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                            _("This is not a capture. Expected VCD, CSV, or a byte for each sample "
                              "of the bus"));
        return FALSE;
    }
    for (gsize i = 0; i < n_samples; i++) {
        double time_s = (double)i * TB_CAPTURE_SINCLAIR_PERIOD_US / G_USEC_PER_SEC;

        if (!tb_capture_add(capture, time_s, samples[i] & TB_TMS5100_ALL_LINES, error))
            return FALSE;
    }
    return TRUE;
}
