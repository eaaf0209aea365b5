#include "core/base/address.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

gboolean
tb_address_parse(const char *text, gboolean bare_is_hex, gint64 *address, GError **error)
{
    g_autofree char *plain = g_strstrip(g_ascii_strdown(text, -1));
    char *digits = g_str_has_prefix(plain, "0x") || g_str_has_prefix(plain, "&h")
                       ? plain + 2
                       : plain + strspn(plain, "$>&");
    gboolean is_hex = bare_is_hex || digits != plain || strpbrk(digits, "abcdefh") != NULL;
    guint64 value;

    if (g_str_has_suffix(digits, "h"))
        digits[strlen(digits) - 1] = '\0';
    if (!g_ascii_string_to_unsigned(digits, is_hex ? 16 : 10, 0, G_MAXINT32, &value, NULL)) {
        g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE,
                    _("“%s” is not an address, such as 0x1959"), text);
        return FALSE;
    }
    *address = (gint64)value;
    return TRUE;
}

char *
tb_address_format(gint64 address)
{
    return g_strdup_printf("0x%04" G_GINT64_MODIFIER "X", address);
}
