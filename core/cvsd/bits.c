#include "core/cvsd/bits.h"

#include <math.h>

#define N_PATTERNS 64 /* of six bits */
#define MAX_EXAMINED_BYTES ((gsize)1 << 16)
#define N_STRETCHES 16

/* What the better order must save, in nats, over all the bits and for each. */
#define MARGIN 12.0
#define MARGIN_PER_BIT 0.002

typedef struct {
    guint counts[N_PATTERNS];
    guint history;
} Tally;

static void
tally_byte(Tally *tally, guint byte)
{
    for (int bit = 0; bit < CHAR_BIT; bit++) {
        tally->history = tally->history << 1 | (byte >> bit & 1);
        tally->counts[tally->history % N_PATTERNS]++;
    }
}

/* How surprising the bits are, each given the five before it. */
static double
measure_entropy(const Tally *tally)
{
    double entropy = 0;

    for (guint pattern = 0; pattern < N_PATTERNS; pattern++) {
        double count = tally->counts[pattern];

        if (count > 0)
            entropy -= count * log(count / (count + tally->counts[pattern ^ 1]));
    }
    return entropy;
}

/* A codec's bits follow from the bits before them, wherever the bytes part. The wrong order breaks
 * that at every boundary, so it is the less predictable. */
TbBitOrder
tb_cvsd_detect_bit_order(GBytes *bits)
{
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(bits, &n_bytes);
    gsize stretch_bytes = MIN(n_bytes, MAX_EXAMINED_BYTES) / N_STRETCHES;
    Tally as_given = {0};
    Tally reversed = {0};

    for (gsize stretch = 0; stretch < N_STRETCHES; stretch++) {
        for (gsize i = 0; i < stretch_bytes; i++) {
            guint8 byte = bytes[stretch * (n_bytes / N_STRETCHES) + i];

            tally_byte(&as_given, byte);
            tally_byte(&reversed, tb_reverse_bits(byte));
        }
    }

    double saving = measure_entropy(&reversed) - measure_entropy(&as_given);
    if (fabs(saving) < MARGIN + MARGIN_PER_BIT * N_STRETCHES * stretch_bytes * CHAR_BIT)
        return TB_BIT_ORDER_DETECT;
    return saving > 0 ? TB_BIT_ORDER_LSB_FIRST : TB_BIT_ORDER_MSB_FIRST;
}
