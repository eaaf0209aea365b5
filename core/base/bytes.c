#include "core/base/bytes.h"

#include <glib/gi18n.h>
#include <zlib.h>

const TbChoice tb_bit_order_choices[] = {
    {"auto", N_("Automatic")},
    {"lsb", N_("Lowest bit first")},
    {"msb", N_("Highest bit first")},
    {NULL},
};

GBytes *
tb_bytes_reverse_bits(GBytes *bytes)
{
    gsize n_bytes;
    const guint8 *data = g_bytes_get_data(bytes, &n_bytes);
    guint8 *reversed = g_malloc(n_bytes);

    for (gsize i = 0; i < n_bytes; i++)
        reversed[i] = tb_reverse_bits(data[i]);
    return g_bytes_new_take(reversed, n_bytes);
}

guint32
tb_crc32(const void *data, gsize n_bytes)
{
    return (guint32)crc32_z(0, data, n_bytes);
}
