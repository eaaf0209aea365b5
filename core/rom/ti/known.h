/* Dumps that are known by their CRC. They add a title and a chip; no reader depends on them. */
#pragma once

#include "core/lpc/chip.h"

#define TB_MAX_SET_CHIPS 2

typedef struct {
    const char *title; /* a product's name, which is not translated */
    TbChipId chip;
    struct {
        const char *name; /* NULL for the second of a set of one */
        guint32 crc;
    } roms[TB_MAX_SET_CHIPS];
} TbKnownSet;

/* The set to which the dump of one chip belongs, in either bit order, and its place there. */
const TbKnownSet *tb_known_set_of_chip(GBytes *chip, guint *number);

/* The set with all of whose chips an image begins. */
const TbKnownSet *tb_known_set_of_image(GBytes *image);

static inline guint
tb_known_set_count_chips(const TbKnownSet *set)
{
    return set->roms[1].name != NULL ? 2 : 1;
}
