#include "core/base/bytes.h"

#include <glib/gi18n.h>
#include <zlib.h>

const TbChoice tb_bit_order_choices[] = {
    {"auto", N_("Automatic")},
    {"lsb", N_("Lowest bit first")},
    {"msb", N_("Highest bit first")},
    {NULL},
};

gboolean
tb_bit_order_parse(const char *text, TbBitOrder *order, GError **error)
{
    static const TbSetting setting = {"bit-order", TB_SETTING_CHOICE,
                                      .choices = tb_bit_order_choices};

    return tb_setting_parse(&setting, order, text, error);
}

const char *
tb_bit_order_name(TbBitOrder order)
{
    return tb_bit_order_choices[order == TB_BIT_ORDER_DETECT ? TB_BIT_ORDER_LSB_FIRST : order].name;
}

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
