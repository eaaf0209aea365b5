#include "core/rom/layout.h"

const TbRomLayout *const tb_ti_layouts[] = {NULL};
