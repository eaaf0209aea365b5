/* The operations of the edit command, each an option of its own. */
#pragma once

#include "core/vocabulary/edit/edit.h"
#include "core/vocabulary/vocabulary.h"

typedef struct TbCliOperation TbCliOperation;

/* One option of the command line, with its argument understood. */
typedef struct {
    const TbCliOperation *operation;
    char *text;
    TbEdit edit;
    TbFrameRange range;
    guint number;
} TbCliStep;

typedef struct {
    TbVocabulary *vocabulary;
    GArray *positions; /* of the chosen entries, ascending */
    TbFrameRange range;
    TbEntry *copied;
} TbCliEditing;

struct TbCliOperation {
    const char *option;
    const char *argument; /* NULL when it takes none */
    const char *help;     /* NULL for that of the edit's amount */
    gboolean (*parse)(TbCliStep *step, GError **error);
    gboolean (*apply)(TbCliEditing *editing, const TbCliStep *step, GError **error);
    TbEditKind kind;
    gboolean needs_choice; /* it makes no sense for every entry at once */
    gboolean destroys;     /* it takes all the entries only when they were chosen */
    gboolean chooses;      /* it chooses an entry, as --word does */
};

extern const TbCliOperation tb_cli_operations[];
extern const gsize tb_cli_n_operations;
