#include "core/cvsd/bits.h"

#include <math.h>

#define N_PATTERNS 64 /* of six bits */
#define MAX_EXAMINED_BYTES ((gsize)1 << 16)
#define N_STRETCHES 16

/* What the better order must save, in nats, over all the bits and for each. */
#define MARGIN 12.0
#define MARGIN_PER_BIT 0.002

/* Measured on speech at every speed: CVSD changes at 58% of its bits or more, and is at most 13%
 * lopsided. LPC and noise change at about 50%, and programs and PCM at fewer. */
#define MIN_JUDGED_BYTES 256
#define MIN_CHANGING_SHARE 0.56
#define MAX_LOPSIDED_SHARE 0.2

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

/* Examines stretches from all over, and returns how many bits they hold. */
static gsize
tally_stretches(GBytes *bits, Tally *as_given, Tally *reversed)
{
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(bits, &n_bytes);
    gsize stretch_bytes = MIN(n_bytes, MAX_EXAMINED_BYTES) / N_STRETCHES;

    for (gsize stretch = 0; stretch < N_STRETCHES; stretch++) {
        for (gsize i = 0; i < stretch_bytes; i++) {
            guint8 byte = bytes[stretch * (n_bytes / N_STRETCHES) + i];

            tally_byte(as_given, byte);
            tally_byte(reversed, tb_reverse_bits(byte));
        }
    }
    return N_STRETCHES * stretch_bytes * CHAR_BIT;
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
    Tally as_given = {0};
    Tally reversed = {0};
    gsize n_bits = tally_stretches(bits, &as_given, &reversed);
    double saving = measure_entropy(&reversed) - measure_entropy(&as_given);
    if (fabs(saving) < MARGIN + MARGIN_PER_BIT * n_bits)
        return TB_BIT_ORDER_DETECT;
    return saving > 0 ? TB_BIT_ORDER_LSB_FIRST : TB_BIT_ORDER_MSB_FIRST;
}

/* The codec hunts around its input, so its bits change more often than chance would have them, and
 * each pattern is as common as its opposite. */
gboolean
tb_cvsd_is_likely(GBytes *bits)
{
    Tally tally = {0};
    Tally reversed = {0};
    double n_bits = tally_stretches(bits, &tally, &reversed);
    double n_changes = 0;
    double n_lopsided = 0;

    for (guint pattern = 0; pattern < N_PATTERNS; pattern++) {
        double count = tally.counts[pattern];

        if ((pattern ^ pattern >> 1) & 1)
            n_changes += count;
        n_lopsided += fmax(count - tally.counts[N_PATTERNS - 1 - pattern], 0);
    }
    return g_bytes_get_size(bits) >= MIN_JUDGED_BYTES && n_changes >= MIN_CHANGING_SHARE * n_bits &&
           n_lopsided <= MAX_LOPSIDED_SHARE * n_bits;
}
