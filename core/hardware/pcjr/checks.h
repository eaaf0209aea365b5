/* The sums that the PCjr's power-on test takes before it runs a ROM module. */
#pragma once

#include <glib.h>

#define TB_MODULE_BLOCK_BYTES 512
#define TB_MODULE_LENGTH_OFFSET 2 /* of the length, in blocks */
#define TB_MODULE_ENTRY_OFFSET 3

/* Whether `data`, of two bytes or more, starts with 55 AA. */
gboolean tb_module_is_signed(const guint8 *data);

/* 0 for a good option ROM, such as a page of the card's. */
guint8 tb_module_sum(const guint8 *data, gsize n_bytes);

/* CRC-16/CCITT-FALSE. A cartridge ends in it, high byte first, so that a good one gives 0. */
guint16 tb_module_crc(const guint8 *data, gsize n_bytes);
