/* The layouts of TI's serial speech ROMs. Each parses into a TbDump and lays out in a TbBuilder;
 * reading, writing and verifying are the same for all. */
#pragma once

#include "core/hardware/ti/tms6100.h"
#include "core/rom/layout.h"

#define TB_TMS6125_BYTES 0x1000 /* the smallest speech ROM */

typedef struct TbDump TbDump;
typedef struct TbBuilder TbBuilder;

/* What follows the stop code of a phrase. */
typedef enum {
    TB_ENDING_PLAIN,
    TB_ENDING_ONES,       /* 1 bits to the end of the byte */
    TB_ENDING_EIGHT_ONES, /* eight 1 bits, then 0 bits to the end of the byte */
} TbEnding;

typedef struct {
    TbRomLayout rom;
    TbChipId chip;         /* the usual synthesizer */
    gboolean implies_chip; /* no other synthesizer was sold with this layout */
    guint base;
    gsize n_bytes;
    TbEnding ending;
    gboolean ends_blank;      /* readers go on until only zeros remain, so there is no label */
    gboolean is_nameless;     /* it has no place for names but the label */
    gboolean keeps_addresses; /* speech stays where it was read from, if it can */

    void (*parse)(TbDump *dump);
    void (*lay_out)(TbBuilder *builder);
} TbTiLayout;

extern const TbTiLayout tb_indexed_layout;
extern const TbTiLayout tb_unindexed_layout;
extern const TbTiLayout tb_spell_layout;
extern const TbTiLayout tb_spell_module_layout;
extern const TbTiLayout tb_ti99_layout;
extern const TbTiLayout tb_acorn_layout;

/* NULL when `layout` is NULL or not one of these. */
static inline const TbTiLayout *
tb_ti_layout(const TbRomLayout *layout)
{
    return layout != NULL && layout->is_serial ? (const TbTiLayout *)layout : NULL;
}

/* The same for the layout of an image that is least significant bit first. */
const TbTiLayout *tb_ti_recognise(GBytes *image);

/* The synthesizer that an image is built for: of the layout's family, and the one asked for, or
 * else the one that a ROM of this layout was read for, or else the usual one. `vocabulary` and
 * `options` may be NULL. */
TbChipId tb_ti_choose_chip(const TbTiLayout *layout, const TbVocabulary *vocabulary,
                           const TbBuildOptions *options);

/* The phrase `speech`, which runs through its stop frame, with an ending. */
GBytes *tb_ending_apply(TbEnding ending, TbChipId chip, GBytes *speech);

/* The TbRomLayout functions of every layout here. */
TbVocabulary *tb_ti_read(GBytes *image, const TbJob *job, GError **error);
gboolean tb_ti_verify(GBytes *image, TbReport *report, const TbJob *job, GError **error);
