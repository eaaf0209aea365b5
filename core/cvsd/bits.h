/* Work on coded bits that needs no decoder. */
#pragma once

#include "core/audio/trim.h"
#include "core/base/bytes.h"
#include "core/cvsd/format.h"

/* The order in which the bytes hold their bits. TB_BIT_ORDER_DETECT when they do not show it, as
 * with silence, noise or very few bytes. */
TbBitOrder tb_cvsd_detect_bit_order(GBytes *bits);

/* The bytes between the boundaries nearest to both ends of `keep`, untouched. */
GBytes *tb_cvsd_cut(const TbCvsdFormat *format, GBytes *bits, TbSpan keep);
