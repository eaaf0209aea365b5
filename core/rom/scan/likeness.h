/* Which chip family and bit order make one stream most like speech. */
#pragma once

#include "core/base/bytes.h"
#include "core/lpc/chip.h"

/* The evidence, in bits, that `data` is one phrase for this chip rather than arbitrary bytes.
 * A real word gives about 100, and bytes that are read the wrong way give 0 or less. */
double tb_speech_likeness(GBytes *data, TbChipId chip, TbBitOrder bit_order);

typedef struct {
    TbChipId chip; /* tms5220 or tms5100, for its family, unless the chip was given */
    TbBitOrder bit_order;
    gboolean is_speech; /* FALSE when no reading is like speech, and the rest is the default */
    gboolean is_sure;   /* of family and bit order; the chip within a family is always a guess */
} TbStreamGuess;

/* `chip` is NULL and `bit_order` TB_BIT_ORDER_DETECT unless they are known. In doubt the answer is
 * tms5220, least significant bit first. */
TbStreamGuess tb_guess_stream(GBytes *data, const TbChipId *chip, TbBitOrder bit_order);
