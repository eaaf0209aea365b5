#pragma once

#include "core/hardware/signals/trace.h"
#include "ui/common/workbench.h"

/* Writes the trace as it stands now to a VCD file, while its machine runs on. */
void tb_export_trace(TbWorkbench *workbench, const TbTrace *trace, const char *scope,
                     const char *path);
