#include "core/rom/scan/background.h"

#include <math.h>

#define N_VALUES 256
#define RECENT_BYTES 32
#define MAX_MATCH_DISTANCE 32
#define PAIR_SMOOTHING 24.0F
#define CHANCE_PAIRS                                                                               \
    3U /* are not counted, or a phrase that is stored twice would explain itself                   \
        */
#define LEARNING_RATE 0.08F
#define MIN_WEIGHT 0.02F
#define MIN_ANY_WEIGHT 0.1F

/* Predictors of the next byte, mixed by how well each has done lately. */
enum {
    BY_ANY,
    BY_PAIRS,  /* what follows the previous byte elsewhere in the image */
    BY_RECENT, /* one of the last few bytes */
    BY_MATCH,  /* what followed the previous two bytes just now */
    BY_STEP,   /* a ramp, or every second byte of one */
    N_PREDICTORS,
};

typedef struct {
    guint32 pairs[N_VALUES][N_VALUES];
    guint32 firsts[N_VALUES];
    guint32 seconds[N_VALUES];
    guint32 n_pairs;
    guint32 last_seen[N_VALUES * N_VALUES]; /* the position after each two bytes */
    guint8 recent[N_VALUES];
} Statistics;

static guint8
byte_before(const guint8 *data, gsize position, gsize distance)
{
    return position >= distance ? data[position - distance] : 0;
}

static void
count_pairs(Statistics *seen, const guint8 *data, const guint8 *is_speech, gsize n_bytes)
{
    for (gsize i = 0; i < n_bytes; i++) {
        if (is_speech[i])
            continue;
        seen->pairs[byte_before(data, i, 1)][data[i]]++;
        seen->firsts[byte_before(data, i, 1)]++;
        seen->seconds[data[i]]++;
        seen->n_pairs++;
    }
}

/* `own` is 1 when this byte was counted, and must not predict itself. */
static float
pair_chance(const Statistics *seen, guint8 first, guint8 second, guint own)
{
    float alone = (seen->seconds[second] - own + 1.0F) / (seen->n_pairs - own + N_VALUES);

    return (MAX(seen->pairs[first][second] - own, CHANCE_PAIRS) - CHANCE_PAIRS +
            PAIR_SMOOTHING * alone) /
           (seen->firsts[first] - own + PAIR_SMOOTHING);
}

static float
match_chance(Statistics *seen, const guint8 *data, gsize position)
{
    guint32 *last = &seen->last_seen[byte_before(data, position, 2) * N_VALUES +
                                     byte_before(data, position, 1)];
    gsize match = *last;

    *last = position;
    if (match == 0 || position - match > MAX_MATCH_DISTANCE)
        return 1.0F / N_VALUES;
    return data[match] == data[position];
}

static float
step_chance(const guint8 *data, gsize position)
{
    static const guint8 strides[] = {1, 2, 3, 4};
    static const float by_error[] = {0.5F, 0.12F, 0.06F, 0.04F, 0.02F, 0.01F};
    guint n_strides = G_N_ELEMENTS(strides);
    float chance = 0;

    for (guint i = 0; i < n_strides; i++) {
        int expected = 2 * byte_before(data, position, strides[i]) -
                       byte_before(data, position, 2 * strides[i]);
        guint error = ABS((gint8)(data[position] - expected));

        if (error < G_N_ELEMENTS(by_error))
            chance += by_error[error];
    }
    return chance / n_strides;
}

float *
tb_background_costs(const guint8 *data, const guint8 *is_speech, gsize n_bytes)
{
    g_autofree Statistics *seen = g_new0(Statistics, 1);
    float *costs_bits = g_new(float, n_bytes);
    float weights[N_PREDICTORS] = {[BY_ANY] = 0.5F, [BY_PAIRS] = 0.5F};

    count_pairs(seen, data, is_speech, n_bytes);
    seen->recent[0] = RECENT_BYTES;
    for (gsize i = 0; i < n_bytes; i++) {
        float shares[N_PREDICTORS] = {
            [BY_ANY] = 1.0F / N_VALUES,
            [BY_PAIRS] = pair_chance(seen, byte_before(data, i, 1), data[i], !is_speech[i]),
            [BY_RECENT] = (float)seen->recent[data[i]] / RECENT_BYTES,
            [BY_MATCH] = match_chance(seen, data, i),
            [BY_STEP] = step_chance(data, i),
        };
        float chance = 0;
        float total_weight = 0;

        for (guint p = 0; p < N_PREDICTORS; p++) {
            float weight = MAX(weights[p], p == BY_ANY ? MIN_ANY_WEIGHT : MIN_WEIGHT);

            shares[p] *= weight;
            chance += shares[p];
            total_weight += weight;
        }
        costs_bits[i] = -log2f(chance / total_weight);
        for (guint p = 0; p < N_PREDICTORS && !is_speech[i]; p++)
            weights[p] += LEARNING_RATE * (shares[p] / chance - weights[p]);
        seen->recent[byte_before(data, i, RECENT_BYTES)]--;
        seen->recent[data[i]]++;
    }
    return costs_bits;
}
