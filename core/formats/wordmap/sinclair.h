/* Words for the SPEAK routine of the ZX81 interface to the Speak & Spell (L. Dighera, Computers &
 * Electronics). It takes each address as five bytes of one nibble, lowest first, from RAMTOP on. */
#pragma once

#include "core/formats/format.h"

extern const TbFormat tb_nibble_table_format;
extern const TbFormat tb_sinclair_format;
