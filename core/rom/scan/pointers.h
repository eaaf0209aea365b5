/* Finds the 16-bit pointers that an unknown image keeps to its phrases, in any byte and bit order
 * and for any load address. They settle which of several readings is the true start. */
#pragma once

#include "core/rom/scan/phrases.h"

/* For each address, the support in bits that pointers give it. `chosen` is a first choice of
 * phrases, and `is_speech` marks their bytes. */
float *tb_pointers_find(const GArray *chosen, const guint8 *data, const guint8 *is_speech,
                        gsize n_bytes);
