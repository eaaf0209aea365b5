/* Sound files in memory, through libsndfile. */
#pragma once

#include "core/audio/audio.h"

typedef enum {
    TB_SOUND_WAV16,
    TB_SOUND_FLAC24,
} TbSoundFileType;

gboolean tb_sound_file_probe(GBytes *file);

/* tb_file_read() for a file that may be sound. If it is large, its header is checked against the
 * limits first. */
GBytes *tb_sound_file_read(const char *path, gsize max_bytes, GError **error);

/* Mixes all channels to one, or takes the first where they would cancel. Rounds to the 24 bits that
 * a project keeps. */
TbAudio *tb_sound_file_decode(GBytes *file, GError **error);

/* The same, with the path in front of any error. */
TbAudio *tb_sound_file_load(const char *path, GError **error);

/* The rate is rounded to whole hertz. 16-bit samples come back exactly. */
GBytes *tb_sound_file_encode(const TbAudio *audio, TbSoundFileType type, GError **error);
