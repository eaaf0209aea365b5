#include "core/formats/format.h"

const TbFormat *const tb_text_formats[] = {NULL};
