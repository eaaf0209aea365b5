/* Value change dumps (IEEE 1364), for GTKWave and PulseView. */
#pragma once

#include "core/hardware/signals/trace.h"

/* `scope` names the machine, without spaces. PulseView reads no vectors, so a bus is written as
 * wires NAME[n], which GTKWave joins again. */
GBytes *tb_vcd_write(const TbTrace *trace, const char *scope);
