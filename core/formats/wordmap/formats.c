#include "core/formats/format.h"

const TbFormat *const tb_word_map_formats[] = {NULL};
