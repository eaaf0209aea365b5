/* The rival of the speech model: how well bytes are explained as code, tables or filler. Without
 * it, any regular data would pass for a steady vowel. */
#pragma once

#include <glib.h>

/* The cost of each byte, in bits. It learns from the bytes whose `is_speech` is 0. */
float *tb_background_costs(const guint8 *data, const guint8 *is_speech, gsize n_bytes);
