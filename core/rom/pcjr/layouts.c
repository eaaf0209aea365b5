#include "core/rom/layout.h"

const TbRomLayout *const tb_pcjr_layouts[] = {NULL};
