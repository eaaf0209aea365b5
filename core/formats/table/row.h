/* One row of a vocabulary table, made into an entry. */
#pragma once

#include "core/formats/format.h"
#include "core/formats/table/sheet.h"

/* What a column that TbColumn does not know is taken for. */
typedef enum {
    TB_EXTRA_IGNORED, /* it has no heading, or holds figures that follow from the speech */
    TB_EXTRA_SETTING,
    TB_EXTRA_TAG,
} TbExtraColumn;

TbExtraColumn tb_row_classify_heading(const char *heading);

/* Applies the row's codec and settings over `coding`. */
gboolean tb_row_read_coding(const TbSheet *sheet, const TbSheetRow *row, TbCoding *coding,
                            GError **error);

/* An entry with the row's name, note, tags, coding, data and the name or text of its source. The
 * source itself is not loaded. The options' settings override the row's. */
TbEntry *tb_row_describe(const TbSheet *sheet, const TbSheetRow *row, const TbReadOptions *options,
                         const char *folder, GError **error);

/* A copy of such an entry with its source loaded, and encoded unless it has data already. */
TbEntry *tb_row_make_speech(const TbEntry *described, const TbJob *job, GError **error);
