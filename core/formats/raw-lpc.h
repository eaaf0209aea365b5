/* One LPC stream as bare bytes. */
#pragma once

#include "core/formats/format.h"

extern const TbFormat tb_raw_lpc_format;
