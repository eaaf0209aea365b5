/* A table with a header row, however it was saved: any usual delimiter, any case and order of
 * columns, blank rows, and titles above the header. */
#pragma once

#include "core/vocabulary/vocabulary.h"

/* Each column that Talkbench knows has several natural headings. */
typedef enum {
    TB_COLUMN_INDEX,
    TB_COLUMN_NAME,
    TB_COLUMN_CODEC,
    TB_COLUMN_FILE,
    TB_COLUMN_TEXT,
    TB_COLUMN_SOURCE, /* a file or text */
    TB_COLUMN_SETTINGS,
    TB_COLUMN_ALIAS,
    TB_COLUMN_NOTE,
    TB_COLUMN_DATA,
    TB_COLUMN_ADDRESS,
    TB_COLUMN_OTHER,
} TbColumn;

#define TB_COLUMN_BIT(column) (1U << (column))
#define TB_SPEECH_COLUMNS                                                                          \
    (TB_COLUMN_BIT(TB_COLUMN_FILE) | TB_COLUMN_BIT(TB_COLUMN_TEXT) |                               \
     TB_COLUMN_BIT(TB_COLUMN_SOURCE) | TB_COLUMN_BIT(TB_COLUMN_DATA))

typedef struct {
    guint line;
    GPtrArray *cells; /* as they were written, and perhaps fewer than the headings */
} TbSheetRow;

typedef struct {
    GPtrArray *headings;           /* in lower case, with hyphens for spaces */
    guint places[TB_COLUMN_OTHER]; /* of each known column; G_MAXUINT when it is absent */
    GArray *rows;                  /* TbSheetRow, without the blank ones */
} TbSheet;

TbColumn tb_column_for_heading(const char *heading);

/* The TB_COLUMN_BIT of each known column in the header; 0 when no header is found. Quick. */
guint tb_sheet_probe(const char *text);

TbSheet *tb_sheet_read(const char *text, GError **error);
void tb_sheet_free(TbSheet *sheet);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbSheet, tb_sheet_free)

/* The text of a cell, or NULL when the cell is blank or the column absent. */
char *tb_sheet_get(const TbSheet *sheet, const TbSheetRow *row, TbColumn column);
char *tb_sheet_get_at(const TbSheetRow *row, guint place);

/* Puts the row's line in front of an error, and returns FALSE. */
gboolean tb_sheet_blame(const TbSheetRow *row, GError **error);

/* Says so when the code page of `file` had to be assumed. */
void tb_sheet_remark_on_encoding(GBytes *file, TbVocabulary *vocabulary);
