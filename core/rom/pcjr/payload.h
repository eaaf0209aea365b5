/* An entry as the card can play it. */
#pragma once

#include "core/hardware/pcjr/card.h"
#include "core/vocabulary/entry.h"

/* TMS5220 frames through a stop frame and no further, or CVSD bits. */
GBytes *tb_payload_bytes(const TbEntry *entry);

/* The `rate` of a TbWordRecord, for a card with this clock. */
guint tb_payload_rate(const TbEntry *entry, TbCvsdClock clock);

/* Fails if INT 4Dh cannot play that many bytes at that rate, or if they exceed `max_bytes`. */
gboolean tb_payload_check(const TbEntry *entry, gsize n_bytes, guint rate, gsize max_bytes,
                          GError **error);
