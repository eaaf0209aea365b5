/* What TI's layouts have no place for, kept in the unused end of an image that is built here: the
 * synthesizer, names and a checksum. No machine reads it, and an image is complete without it.
 *
 *   texts    each ends with 0: the layout's name, the chip's name, then any entries' names
 *   2 bytes  the length of the texts, low byte first
 *   1 byte   the version, 1
 *   4 bytes  "TBLB"
 *   4 bytes  the CRC-32 of all the image before them, low byte first */
#pragma once

#include <glib.h>

enum {
    TB_LABEL_LAYOUT,
    TB_LABEL_CHIP,
    TB_LABEL_FIRST_NAME,
};

typedef struct {
    GPtrArray *texts; /* pointing into the image; at least TB_LABEL_FIRST_NAME of them */
    gsize n_bytes;
    gboolean is_intact; /* the checksum is right */
} TbLabel;

/* NULL when the image does not end with a label. */
TbLabel *tb_label_read(const guint8 *image, gsize n_bytes);
void tb_label_free(TbLabel *label);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbLabel, tb_label_free)

/* Ends the image with a label, and returns its size; or 0 when that is over `n_free_bytes`. */
gsize tb_label_write(guint8 *image, gsize n_bytes, gsize n_free_bytes, const GPtrArray *texts);
