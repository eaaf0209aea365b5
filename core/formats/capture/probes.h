/* Which of a logic analyser's channels were clipped to which lines, judged by their names. */
#pragma once

#include "core/formats/capture/capture.h"

#define TB_MAX_PROBES 6

typedef struct {
    guint channel;
    guint8 lines; /* TbTms5100Lines: one line, or all of CTL */
    gboolean is_inverted;
} TbProbe;

typedef struct {
    TbProbe items[TB_MAX_PROBES];
    guint n_items;
    guint8 levels; /* of all six lines */
} TbProbes;

/* `names` (char *) has an item for each channel, NULL for one that is no logic channel. When no
 * name tells a line, the channels are taken in the Sinclair interface's order, with a remark. */
gboolean tb_probes_find(TbProbes *probes, const GPtrArray *names, TbCapture *capture,
                        GError **error);

void tb_probes_set(TbProbes *probes, const TbProbe *probe, guint value);
