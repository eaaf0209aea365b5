/* The forms in which speech is passed around as text. */
#pragma once

#include "core/formats/format.h"

extern const TbFormat tb_arduino_format;
extern const TbFormat tb_assembler_format;
extern const TbFormat tb_basic_format;
extern const TbFormat tb_c_source_format;
extern const TbFormat tb_hex_list_format;
extern const TbFormat tb_speech_json_format;
extern const TbFormat tb_talkie_format;
extern const TbFormat tb_tms_express_format;
extern const TbFormat tb_videotools_format;
