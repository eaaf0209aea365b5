/* What Talkbench refuses to read. The manual lists the same figures. */
#pragma once

#define TB_MEBIBYTE ((gsize)1 << 20)

#define TB_MAX_FILE_BYTES (1024 * TB_MEBIBYTE)     /* sound files and projects */
#define TB_MAX_UNZIPPED_BYTES (1024 * TB_MEBIBYTE) /* all members of one archive */
#define TB_MAX_TEXT_BYTES (32 * TB_MEBIBYTE)       /* tables, source code, JSON, captures */
#define TB_MAX_STREAM_BYTES (32 * TB_MEBIBYTE)     /* one entry's coded bytes; a ROM image */
#define TB_MAX_AUDIO_SECONDS 3600
#define TB_MAX_AUDIO_SAMPLES ((gsize)48000 * TB_MAX_AUDIO_SECONDS)
#define TB_MAX_ENTRIES 65535
#define TB_MAX_JSON_DEPTH 32
