#include "core/formats/text/formats.h"

/* From the most particular form to the loosest, since the earlier of two equal matches wins. */
const TbFormat *const tb_text_formats[] = {
    &tb_speech_json_format, &tb_tms_express_format,
    &tb_videotools_format,  &tb_talkie_format,
    &tb_arduino_format,     &tb_c_source_format,
    &tb_assembler_format,   &tb_basic_format,
    &tb_hex_list_format,    NULL,
};
