#include "core/formats/format.h"

const TbFormat *const tb_cvsd_formats[] = {NULL};
