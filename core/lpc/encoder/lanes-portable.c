#define VECTOR_BYTES 16
#define TARGET

#include "core/lpc/encoder/lanes-kernel.h"

static inline Words
multiply_high(Words a, Words b)
{
    Words result = {0};

    for (guint i = 0; i < WORD_LANES; i++)
        result[i] = (gint16)(a[i] * b[i] >> 16);
    return result;
}

static inline Words
minimum(Words a, Words b)
{
    Words result = {0};

    for (guint i = 0; i < WORD_LANES; i++)
        result[i] = MIN(a[i], b[i]);
    return result;
}

static inline Words
maximum(Words a, Words b)
{
    Words result = {0};

    for (guint i = 0; i < WORD_LANES; i++)
        result[i] = MAX(a[i], b[i]);
    return result;
}

static inline Words
look_up_chirp(const gint16 *chirp, Words phase)
{
    Words result = {0};

    for (guint i = 0; i < WORD_LANES; i++)
        result[i] = chirp[phase[i]];
    return result;
}

static inline Floats
widen(const gint16 *words)
{
    Floats result = {0};

    for (guint i = 0; i < FLOAT_LANES; i++)
        result[i] = words[i];
    return result;
}

static inline Floats
square_root(Floats x)
{
    Floats result = {0};

    for (guint i = 0; i < FLOAT_LANES; i++)
        result[i] = sqrtf(x[i]);
    return result;
}

const TbLaneCode tb_lane_code_portable = {"portable", play, listen, correlate};
