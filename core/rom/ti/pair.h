/* The two chips of a set: which dump is which, and whether they belong together. */
#pragma once

#include "core/rom/ti/known.h"
#include "core/rom/ti/layouts.h"

/* The dump of one chip, or a whole image. */
typedef struct {
    char *path;    /* may be NULL */
    GBytes *bytes; /* least significant bit first, if the layout is known */
    const TbRomLayout *layout;
    const TbKnownSet *known;
    guint known_number;

    gboolean is_first;   /* of a pair */
    gboolean is_second;  /* as far as can be told from this chip alone */
    gboolean needs_mate; /* a first chip may hold all of a small vocabulary */
    guint n_faults;      /* of a first chip, read alone */
} TbChipDump;

TbChipDump *tb_chip_dump_new(const char *path, GBytes *bytes);
void tb_chip_dump_free(gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbChipDump, tb_chip_dump_free)

/* The image of both chips, or NULL when they do not belong together. `doubt` is 0 for certainty. */
GBytes *tb_pair_join(const TbChipDump *first, const TbChipDump *second, guint *doubt);

/* The one of `others` (TbChipDump) that best goes with `chip`, or NULL. Sets their image. */
const TbChipDump *tb_pair_find_mate(const TbChipDump *chip, const GPtrArray *others,
                                    GBytes **image);

/* Says which chip is missing. */
void tb_pair_set_missing_error(const TbChipDump *chip, GError **error);

GBytes *tb_bytes_join(GBytes *first, GBytes *second);
