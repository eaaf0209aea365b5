/* Port accesses and return codes in words. All results are translated. */
#pragma once

#include "core/hardware/pcjr/probe.h"

/* NULL for a port at which nothing answers. */
const char *tb_port_name(guint16 port);

/* What the value means at that port; "" when it is only a number. */
char *tb_port_access_describe(TbPortAccess access);

/* For AL after INT 4Dh. */
const char *tb_speech_result_describe(guint8 result);
