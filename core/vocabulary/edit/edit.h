/* One edit to an entry's speech, as the window and the command line both ask for it. */
#pragma once

#include "core/vocabulary/edit/pieces.h"

typedef enum {
    /* For either codec */
    TB_EDIT_DELETE,
    TB_EDIT_KEEP,         /* drops all but the range */
    TB_EDIT_PASTE,        /* `other` takes the place of the range */
    TB_EDIT_REVERSE_BITS, /* of every byte */

    /* For LPC */
    TB_EDIT_SET,       /* `field` gets the index `amount` */
    TB_EDIT_STEP,      /* the index of `field`, pitch or energy, grows by `amount` */
    TB_EDIT_FORCE,     /* `amount` is a TbFrameKind */
    TB_EDIT_INSERT,    /* `amount` silent frames, before the range */
    TB_EDIT_TRANSPOSE, /* by `amount` semitones */
    TB_EDIT_FLATTEN,   /* to `amount` hertz, or to the mean for 0 */
    TB_EDIT_STRETCH,   /* to `amount` times the length */
    TB_EDIT_GAIN,      /* by `amount` decibels */
    TB_EDIT_REPAIR,    /* overloads in the range, and a missing stop frame */
    TB_EDIT_CONVERT,   /* all frames; `amount` is a TbChipId */
} TbEditKind;

typedef struct {
    TbEditKind kind;
    double amount;
    TbField field;
    const TbEntry *other;
} TbEdit;

/* The range and unit of `amount`, or NULL for a kind where users do not type it. */
const TbSetting *tb_edit_amount_setting(TbEditKind kind);

/* Translated, for undo. */
const char *tb_edit_label(TbEditKind kind);

/* An edited copy, whose `data` is that of `entry` when the edit changes no frame. Sets `range` to
 * where the edited pieces now lie. */
TbEntry *tb_entry_edit(const TbEntry *entry, const TbEdit *edit, TbFrameRange *range,
                       GError **error);
