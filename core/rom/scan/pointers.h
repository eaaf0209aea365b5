/* Finds the 16-bit pointers that an unknown image keeps to its phrases, in any byte and bit order
 * and for any load address. They settle which of several readings is the true start. */
#pragma once

#include "core/rom/scan/phrases.h"

/* Sets `pointer_bits` in `phrases`. `chosen` is a first choice among them, and `is_speech` marks
 * its bytes. */
void tb_pointers_support(GArray *phrases, const GArray *chosen, const guint8 *data,
                         const guint8 *is_speech, gsize n_bytes);
