/* Lays a vocabulary out behind a piece of 8088 code. A page holds the code, the word table if it
 * is the first, speech, a piece of the directory, free space, and check bytes. */
#pragma once

#include "core/hardware/bios/firmware.h"
#include "core/rom/layout.h"
#include "core/rom/pcjr/directory.h"

typedef struct {
    TbImageKind kind;
    TbFirmware firmware;
    TbCvsdClock clock; /* that divisors are for */
    guint n_pages;
    gsize max_page_bytes;
    gsize check_bytes;

    /* The size of a page that needs `n_bytes`; NULL for always the largest. */
    gsize (*round_up)(gsize n_bytes);
    void (*seal)(guint8 *page, gsize n_bytes);
} TbImageShape;

/* `header`, which may be NULL, goes before the first page and counts in the image's offsets. */
TbImage *tb_image_build(const TbImageShape *shape, const TbVocabulary *vocabulary, GBytes *header);
