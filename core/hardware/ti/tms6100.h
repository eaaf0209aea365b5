/* Up to sixteen TMS6100 voice synthesis memories on one bus. They all follow the same address, so
 * together they are one flat space that is read a bit at a time.
 *
 * Not modelled: the bus conflict of Read and Branch when several chips are fitted. */
#pragma once

#include <glib.h>

#define TB_TMS6100_BYTES 0x4000
#define TB_TMS6100_MAX_CHIPS 16
#define TB_TMS6100_ADDRESS_MASK (TB_TMS6100_BYTES * TB_TMS6100_MAX_CHIPS - 1)
#define TB_TMS6100_ADDRESS_NIBBLES 5

/* All zeros is a bus with no chip fitted. Where there is no chip, bits read as 1. */
typedef struct {
    const guint8 *data; /* borrowed; bit 0 of each byte is read first */
    gsize n_bytes;
    guint32 origin; /* the address of data[0] */

    guint32 address;
    guint8 bit;       /* the next to be read from the byte at `address` */
    guint8 n_nibbles; /* loaded since the last read */
    guint8 is_primed; /* FALSE after power-up or a branch, when the next nibble is lost */
    guint8 wants_dummy_read;
} TbTms6100;

/* `image` may be NULL, and must outlive the result. */
TbTms6100 tb_tms6100_new(GBytes *image, guint32 origin);

void tb_tms6100_load_address(TbTms6100 *rom, guint nibble);
guint tb_tms6100_read_bit(TbTms6100 *rom);
void tb_tms6100_branch(TbTms6100 *rom);

/* Makes the dummy read that follows a load. Returns FALSE when none was due. */
gboolean tb_tms6100_settle(TbTms6100 *rom);
