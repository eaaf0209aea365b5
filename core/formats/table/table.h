/* The vocabulary as a CSV table: one row for each entry, saying how its speech is made. */
#pragma once

#include "core/formats/format.h"

/* In front of the heading of a tag that would be taken for another column. */
#define TB_TABLE_TAG_PREFIX "tag:"

/* Encodes the rows on all cores. Files are named relative to the table. */
TbVocabulary *tb_table_read(const TbInput *input, const TbReadOptions *options, GError **error);

/* Gives coded data only for entries that cannot be made again from their source. */
GBytes *tb_table_write(const TbVocabulary *vocabulary, const char *path,
                       const TbWriteOptions *options, GError **error);

/* Gives every entry's coded data and no sources, so the table stands alone. */
GBytes *tb_table_write_coded(const TbVocabulary *vocabulary, const char *path,
                             const TbWriteOptions *options, GError **error);
