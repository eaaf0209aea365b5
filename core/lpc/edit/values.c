#include "core/lpc/edit/values.h"

#include <math.h>

#define FASTEST_RATE_CODE 3
#define FAINTEST_AMPLITUDE 0.25 /* stands in for the TMS5100's second zero among ratios */

guint
tb_field_max_index(TbChipId chip, TbField field)
{
    switch (field) {
    case TB_FIELD_RATE:
        return FASTEST_RATE_CODE;
    case TB_FIELD_ENERGY:
        return TB_ENERGY_LOUDEST;
    case TB_FIELD_REPEAT:
        return 1;
    case TB_FIELD_PITCH:
        return (1U << tb_chip_get(chip)->pitch_bits) - 1;
    default:
        return (1U << tb_k_bits[field - TB_FIELD_K1]) - 1;
    }
}

double
tb_field_value(TbChipId chip, TbField field, guint index)
{
    const TbChip *tables = tb_chip_get(chip);

    switch (field) {
    case TB_FIELD_RATE:
        return 1000.0 * tb_frame_samples(&(TbFrame){0}, (TbLpcFormat){chip, index}) /
               TB_LPC_RATE_HZ;
    case TB_FIELD_ENERGY:
        return tables->energy[index];
    case TB_FIELD_REPEAT:
        return index;
    case TB_FIELD_PITCH:
        return index == 0 ? 0 : (double)TB_LPC_RATE_HZ / tables->pitch[index];
    default:
        return (double)tables->k[field - TB_FIELD_K1][index] / TB_LPC_K_SCALE;
    }
}

guint
tb_field_nearest(TbChipId chip, TbField field, double value)
{
    /* The ear judges loudness and pitch by ratios. */
    gboolean by_ratio = field == TB_FIELD_ENERGY || field == TB_FIELD_PITCH;
    guint nearest = by_ratio ? 1 : 0;
    double least_distance = INFINITY;

    if (by_ratio && value <= 0)
        return 0;
    for (guint index = nearest; index <= tb_field_max_index(chip, field); index++) {
        double entry = tb_field_value(chip, field, index);
        double ratio = by_ratio ? MAX(entry, FAINTEST_AMPLITUDE) / value : 1;
        double distance = by_ratio ? MAX(ratio, 1 / ratio) : fabs(entry - value);

        if (distance < least_distance) {
            least_distance = distance;
            nearest = index;
        }
    }
    return nearest;
}

const char *
tb_field_name(TbField field)
{
    static const char *const names[TB_N_FIELDS] = {
        "rate", "energy", "repeat", "pitch", "k1", "k2", "k3",
        "k4",   "k5",     "k6",     "k7",    "k8", "k9", "k10",
    };

    return names[field];
}

const char *
tb_frame_kind_name(TbFrameKind kind)
{
    static const char *const names[] = {
        [TB_FRAME_SILENCE] = "silence", [TB_FRAME_STOP] = "stop",
        [TB_FRAME_REPEAT] = "repeat",   [TB_FRAME_UNVOICED] = "unvoiced",
        [TB_FRAME_VOICED] = "voiced",
    };

    return names[kind];
}
