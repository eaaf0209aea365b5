#include "core/hardware/pcjr/checks.h"

#define CRC_POLYNOMIAL 0x1021
#define PARAGRAPH_BYTES 16

gboolean
tb_module_is_signed(const guint8 *data)
{
    return data[0] == 0x55 && data[1] == 0xAA;
}

guint8
tb_module_sum(const guint8 *data, gsize n_bytes)
{
    /* The system BIOS starts from what the length left in AL, which is 0 for multiples of 4 KB. */
    guint8 sum = (guint8)(n_bytes / PARAGRAPH_BYTES);

    for (gsize i = 0; i < n_bytes; i++)
        sum += data[i];
    return sum;
}

guint16
tb_module_crc(const guint8 *data, gsize n_bytes)
{
    guint16 crc = 0xFFFF;

    for (gsize i = 0; i < n_bytes; i++) {
        crc ^= data[i] << 8;
        for (guint bit = 0; bit < 8; bit++)
            crc = (guint16)(crc << 1 ^ (crc & 0x8000 ? CRC_POLYNOMIAL : 0));
    }
    return crc;
}
