#include "core/formats/cvsd/clip-file.h"

const TbFormat *const tb_cvsd_formats[] = {
    &tb_bare_cvsd_format,
    &tb_cvsd_wav_format,
    &tb_cvu_format,
    NULL,
};
