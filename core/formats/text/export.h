/* What the writers of source code share. */
#pragma once

#include "core/formats/format.h"

#define TB_EXPORT_BANNER "Speech data, written by Talkbench."

/* The annotation that the entry needs, if any, as a line that starts with `comment`. */
void tb_export_annotation(GString *text, const char *comment, const TbEntry *entry,
                          const char *name_as_read, const TbWriteOptions *options);

typedef struct {
    const char *line_start;
    const char *byte_prefix;
    const char *separator;
    const char *line_break; /* between lines; the last gets nothing */
    gsize bytes_per_line;
} TbByteStyle;

/* In hexadecimal, and in the bit order that the options ask for. */
void tb_export_bytes(GString *text, const TbEntry *entry, const TbByteStyle *style,
                     const TbWriteOptions *options);

/* A copy in which every entry is for the TMS5220 and ends in a stop frame, with remarks on what
 * that took. Entries for which `is_exempt`, if given, is TRUE keep their chip. CVSD is refused. */
TbVocabulary *tb_export_for_tms5220(const TbVocabulary *vocabulary,
                                    gboolean (*is_exempt)(const TbEntry *entry),
                                    const TbWriteOptions *options, GError **error);
