#pragma once

#include "core/base/bytes.h"

/* The order in which the bytes hold their bits. TB_BIT_ORDER_DETECT when they do not show it, as
 * with silence, noise or very few bytes. */
TbBitOrder tb_cvsd_detect_bit_order(GBytes *bits);

/* Whether bytes of unknown origin have the statistics of CVSD, in either bit order. */
gboolean tb_cvsd_is_likely(GBytes *bits);
