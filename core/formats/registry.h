/* The list of all formats, and the ways to choose one. */
#pragma once

#include "core/formats/format.h"

#define TB_PROJECT_FORMAT "project"
#define TB_PROJECT_SUFFIX ".talkbench"
#define TB_SOUND_FORMAT "wav"

typedef enum {
    TB_FOR_READING,
    TB_FOR_WRITING,
} TbFormatUse;

/* Every format, ending with NULL. */
const TbFormat *const *tb_formats(void);

/* By name, or by a suffix without its dot. The error lists the names that would do. */
const TbFormat *tb_format_find(const char *name, TbFormatUse use, GError **error);

/* The format to write to `path`. */
const TbFormat *tb_format_for_suffix(const char *path, GError **error);

/* The format that the input matches best, or NULL. */
const TbFormat *tb_format_recognise(const TbInput *input);

/* The size of the largest file that is read. `format` is NULL for bytes of no known format. */
gsize tb_format_max_bytes(const TbFormat *format);

/* The usual suffix, with its dot. */
char *tb_format_dup_suffix(const TbFormat *format);
