#include "core/formats/wordmap/sinclair.h"
#include "core/formats/wordmap/word-map.h"

const TbFormat *const tb_word_map_formats[] = {&tb_word_map_format, &tb_nibble_table_format,
                                               &tb_sinclair_format, NULL};
