#include "core/lpc/encoder/ringing.h"

#define VOICED_BANDWIDTH_HZ 25.0
#define UNVOICED_BANDWIDTH_HZ 130.0
#define WIDTH 4

typedef float Floats __attribute__((vector_size(WIDTH * sizeof(float))));
typedef gint32 Flags __attribute__((vector_size(WIDTH * sizeof(gint32))));

/* Turns a[1] to a[order - 1] into (a[i] + k * a[order - i]) * scale. */
static inline void
reflect(Floats *a, guint order, Floats k, Floats scale)
{
    for (guint low = 1, high = order - 1; low <= high; low++, high--) {
        Floats old_low = a[low];
        Floats old_high = a[high];

        a[high] = (old_high + k * old_low) * scale;
        a[low] = (old_low + k * old_high) * scale;
    }
}

/* Moves the poles outward by `stretch`, and sees by stepping down whether that is unstable. */
static Flags
turns_unstable(const TbChip *chip, const TbFrame *frames, guint order, float stretch)
{
    Floats a[TB_LPC_ORDER + 1];
    Flags unstable = {0};
    float gain = 1;

    for (guint stage = 0; stage < order; stage++) {
        const gint16 *table = chip->k[stage];
        Flags k = {table[frames[0].k[stage]], table[frames[1].k[stage]], table[frames[2].k[stage]],
                   table[frames[3].k[stage]]};

        a[stage + 1] = __builtin_convertvector(k, Floats) / TB_LPC_K_SCALE;
        reflect(a, stage + 1, a[stage + 1], (Floats){0} + 1);
    }
    for (guint i = 1; i <= order; i++) {
        gain *= stretch;
        a[i] *= gain;
    }
    for (; order > 0; order--) {
        unstable |= a[order] * a[order] >= 1;
        reflect(a, order, -a[order], 1 / (1 - a[order] * a[order]));
    }
    return unstable;
}

void
tb_find_ringing(const TbChip *chip, const TbFrame *frames, gboolean *rings)
{
    gboolean voiced = frames->pitch > 0;
    double bandwidth_hz = voiced ? VOICED_BANDWIDTH_HZ : UNVOICED_BANDWIDTH_HZ;
    float stretch = (float)(1 + G_PI * bandwidth_hz / TB_LPC_RATE_HZ);

    for (guint first = 0; first < TB_LANES; first += WIDTH) {
        Flags unstable = turns_unstable(chip, frames + first,
                                        voiced ? TB_LPC_ORDER : TB_LPC_UNVOICED_ORDER, stretch);

        for (guint i = 0; i < WIDTH; i++)
            rings[first + i] = unstable[i] != 0;
    }
}
