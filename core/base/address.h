/* Addresses in a ROM, as people write them. */
#pragma once

#include <glib.h>

/* "0x1959", "1959h", "$1959", ">1959" and "&1959" are hexadecimal; so are bare digits when
 * `bare_is_hex` or when they hold a letter. */
gboolean tb_address_parse(const char *text, gboolean bare_is_hex, gint64 *address, GError **error);

/* "0x1959" */
char *tb_address_format(gint64 address);
