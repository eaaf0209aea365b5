/* Text files as people save them. */
#pragma once

#include <glib.h>

/* Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252, to
 * UTF-8 with "\n" line ends. Fails on binary data and past TB_MAX_TEXT_BYTES. `is_guess`, if
 * given, tells whether the code page was assumed. */
char *tb_text_decode(GBytes *bytes, gboolean *is_guess, GError **error);

/* Appends `value` with a decimal point, whatever the locale. */
void tb_text_append_number(GString *text, double value, int n_decimals);
