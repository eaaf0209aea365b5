/* ROM images as people keep them: one file, a file for each chip, or a zipped set. */
#pragma once

#include "core/formats/format.h"

/* Its probe knows only zip files. Reading is the test of any other, and fails with
 * TB_ERROR_UNRECOGNISED on what is no ROM. */
extern const TbFormat tb_rom_set_format;
