#include "core/formats/format.h"

const TbFormat *const tb_table_formats[] = {NULL};
