/* What the vocabulary list shows of each entry, and how it sorts. */
#pragma once

#include "ui/vocabulary/row.h"

#define TB_N_LIST_COLUMNS 4
#define TB_LIST_CELL_PADDING_PX 6 /* the style sheet gives the headings the same */

typedef struct {
    const char *title; /* untranslated */
    int width_chars;   /* 0 takes the room that is left */
    char *(*markup)(const TbVocabularyRow *row);
    int (*compare)(const TbVocabularyRow *a, const TbVocabularyRow *b);
} TbListColumn;

extern const TbListColumn tb_list_columns[TB_N_LIST_COLUMNS];
