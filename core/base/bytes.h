/* Byte and bit order helpers shared by the image layouts and file formats. */
#pragma once

#include "core/base/setting.h"

typedef enum {
    TB_BIT_ORDER_DETECT,
    TB_BIT_ORDER_LSB_FIRST, /* the chips' own order, and the order of all data in memory */
    TB_BIT_ORDER_MSB_FIRST,
} TbBitOrder;

static inline guint8
tb_reverse_bits(guint8 byte)
{
    byte = (guint8)(byte << 4 | byte >> 4);
    byte = (guint8)((byte & 0x33) << 2 | (byte >> 2 & 0x33));
    return (guint8)((byte & 0x55) << 1 | (byte >> 1 & 0x55));
}

static inline guint16
tb_get_le16(const guint8 *bytes)
{
    return (guint16)(bytes[0] | bytes[1] << 8);
}

static inline guint32
tb_get_le32(const guint8 *bytes)
{
    return tb_get_le16(bytes) | (guint32)tb_get_le16(bytes + 2) << 16;
}

static inline void
tb_put_le16(guint8 *bytes, guint value)
{
    bytes[0] = (guint8)value;
    bytes[1] = (guint8)(value >> 8);
}

static inline void
tb_put_le32(guint8 *bytes, guint32 value)
{
    tb_put_le16(bytes, value);
    tb_put_le16(bytes + 2, value >> 16);
}

/* A copy with the bits of every byte reversed. */
GBytes *tb_bytes_reverse_bits(GBytes *bytes);

/* The CRC-32 of zip files and ROM lists. */
guint32 tb_crc32(const void *data, gsize n_bytes);

/* By TbBitOrder. */
extern const TbChoice tb_bit_order_choices[];

gboolean tb_bit_order_parse(const char *text, TbBitOrder *order, GError **error);

/* "lsb" or "msb", for data that is being written: where none was chosen, the chips' own. */
const char *tb_bit_order_name(TbBitOrder order);
