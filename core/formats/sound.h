/* Sound files: any that libsndfile reads is encoded, and speech is rendered to 16-bit WAV. */
#pragma once

#include "core/formats/format.h"

extern const TbFormat tb_sound_format;
