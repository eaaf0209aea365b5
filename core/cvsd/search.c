#include "core/cvsd/search.h"

#include "core/cvsd/codec.h"

#include <math.h>

#define N_SURVIVORS 16
#define N_ENDINGS (1U << 10)
#define PATH_BYTES 8
#define WEIGHT_ORDER 8
#define BAND_EDGE_HZ 3400.0
#define BAND_ORDER 5
#define OUT_OF_BAND_WEIGHT 0.01
#define N_DESIGN_POINTS 128

#define SILENCE_PER_STEP 0.1F /* of the smallest step */
#define MIN_SILENT_BYTES 32

typedef struct {
    float pending[WEIGHT_ORDER + 1]; /* past errors' share of the coming weighted errors, then 0 */
    TbCvsdState state;
    float cost;
    guint64 path; /* the latest bit is the highest */
} Survivor;

struct TbCvsdSearch {
    TbCvsdCircuit circuit;
    float weights[WEIGHT_ORDER];
    Survivor generations[2][N_SURVIVORS]; /* each from the cheapest up */
    guint current;
    guint n_survivors;
    gsize n_bytes_done;
    gsize n_silent_bytes;
    guint8 taken_endings[N_ENDINGS];
};

/* The autocorrelation of the noise that is least heard: the inverse of a low-pass with a floor. */
static void
describe_noise(double bit_rate_hz, double correlation[WEIGHT_ORDER + 1])
{
    for (int point = 0; point < N_DESIGN_POINTS; point++) {
        double angle = G_PI * (point + 0.5) / N_DESIGN_POINTS;
        double frequency_hz = angle / (2 * G_PI) * bit_rate_hz;
        double weight = 1 / (1 + pow(frequency_hz / BAND_EDGE_HZ, 2 * BAND_ORDER));

        for (int lag = 0; lag <= WEIGHT_ORDER; lag++)
            correlation[lag] += cos(angle * lag) / (weight + OUT_OF_BAND_WEIGHT);
    }
}

/* The filter that weighs the error is that noise's linear predictor, by Levinson's recursion. Being
 * of minimum phase, it shows most of a bit's cost at once, which a narrow search needs. */
static void
design_weights(double bit_rate_hz, float weights[WEIGHT_ORDER])
{
    double correlation[WEIGHT_ORDER + 1] = {0};
    double taps[WEIGHT_ORDER + 1] = {1};

    describe_noise(bit_rate_hz, correlation);

    double residue = correlation[0];
    for (int order = 1; order <= WEIGHT_ORDER; order++) {
        double previous[WEIGHT_ORDER + 1];
        double sum = 0;

        for (int i = 0; i < order; i++)
            sum += taps[i] * correlation[order - i];

        double reflection = -sum / residue;
        memcpy(previous, taps, sizeof taps);
        for (int i = 1; i <= order; i++)
            taps[i] += reflection * previous[order - i];
        residue *= 1 - reflection * reflection;
    }
    for (int i = 0; i < WEIGHT_ORDER; i++)
        weights[i] = (float)taps[i + 1];
}

TbCvsdSearch *
tb_cvsd_search_new(const TbCvsdFormat *format)
{
    TbCvsdSearch *search = g_new0(TbCvsdSearch, 1);

    search->circuit = tb_cvsd_codec(format).circuit;
    search->n_survivors = 1;
    design_weights(tb_cvsd_bit_rate_hz(format), search->weights);
    return search;
}

void
tb_cvsd_search_free(TbCvsdSearch *search)
{
    g_free(search);
}

/* Costs are never negative, so their bit patterns sort as they do. The lowest bits give way to the
 * candidate's number, which makes every key different. */
static inline gint32
sort_key(float cost, guint candidate)
{
    gint32 pattern;

    memcpy(&pattern, &cost, sizeof pattern);
    return (pattern & ~(2 * N_SURVIVORS - 1)) | (gint32)candidate;
}

/* Counting the smaller keys takes no branches, and the compiler does it four at a time. */
static void
sort_candidates(const gint32 keys[2 * N_SURVIVORS], guint8 order[2 * N_SURVIVORS])
{
    gint32 ranks[2 * N_SURVIVORS] = {0};

    for (guint other = 0; other < 2 * N_SURVIVORS; other++) {
#pragma GCC unroll 16
        for (guint i = 0; i < 2 * N_SURVIVORS; i++)
            ranks[i] += keys[other] < keys[i];
    }
    for (guint i = 0; i < 2 * N_SURVIVORS; i++)
        order[ranks[i]] = (guint8)i;
}

/* Paths that end in the same bits are in almost the same state, so the dearer would only take the
 * place of a path that might yet win. Drops those from `order`, and returns how many to keep. */
static guint
pick_unlike(TbCvsdSearch *search, const TbCvsdState *states, guint8 *order, guint n_candidates)
{
    guint n_kept = 0;

    for (guint rank = 0; rank < n_candidates; rank++) {
        guint8 *is_taken = &search->taken_endings[states[order[rank]].history % N_ENDINGS];

        order[n_kept] = order[rank];
        n_kept += !*is_taken;
        *is_taken = TRUE;
    }
    for (guint i = 0; i < n_candidates; i++)
        search->taken_endings[states[i].history % N_ENDINGS] = FALSE;
    return MIN(n_kept, N_SURVIVORS);
}

static inline void
carry_error(float *restrict pending, const float *restrict before, const float *restrict weights,
            float error)
{
    for (int i = 0; i < WEIGHT_ORDER; i++)
        pending[i] = before[i + 1] + weights[i] * error;
}

/* Tries both bits on every survivor, and keeps the cheapest half. */
static void
extend(TbCvsdSearch *search, float target)
{
    const Survivor *parents = search->generations[search->current];
    Survivor *children = search->generations[!search->current];
    guint n_candidates = 2 * search->n_survivors;
    TbCvsdState states[2 * N_SURVIVORS];
    float costs[2 * N_SURVIVORS];
    gint32 keys[2 * N_SURVIVORS];
    guint8 order[2 * N_SURVIVORS];

    for (guint i = 0; i < n_candidates; i++) {
        const Survivor *parent = &parents[i / 2];

        states[i] = tb_cvsd_advance(&search->circuit, parent->state, i % 2);

        float weighted = states[i].integrator - target + parent->pending[0];
        costs[i] = parent->cost + weighted * weighted;
        keys[i] = sort_key(costs[i], i);
    }
    for (guint i = n_candidates; i < 2 * N_SURVIVORS; i++)
        keys[i] = sort_key(NAN, i);
    sort_candidates(keys, order);

    search->n_survivors = pick_unlike(search, states, order, n_candidates);
    search->current = !search->current;
    for (guint rank = 0; rank < search->n_survivors; rank++) {
        guint i = order[rank];
        const Survivor *parent = &parents[i / 2];
        Survivor *child = &children[rank];

        carry_error(child->pending, parent->pending, search->weights,
                    states[i].integrator - target);
        child->state = states[i];
        child->cost = fabsf(costs[i] - costs[order[0]]);
        child->path = parent->path >> 1 | (guint64)(i % 2) << (PATH_BYTES * CHAR_BIT - 1);
    }
}

/* The oldest byte of the paths is about to be forgotten: only those that agree with the best on it
 * may live on. */
static void
settle_oldest_byte(TbCvsdSearch *search)
{
    Survivor *survivors = search->generations[search->current];
    guint n_kept = 1;

    for (guint i = 1; i < search->n_survivors; i++) {
        if ((guint8)survivors[i].path == (guint8)survivors[0].path)
            survivors[n_kept++] = survivors[i];
    }
    search->n_survivors = n_kept;
}

/* In silence the search can lock into a cycle of six or so bits, which whistles. The chip's own
 * rule idles at half the bit rate, where nothing is heard. */
static void
extend_by_rule(TbCvsdSearch *search, float target)
{
    guint bit = target > search->generations[search->current][0].state.integrator;

    search->n_survivors = 1;
    extend(search, target);

    Survivor *children = search->generations[search->current];
    children[0] = children[children[0].state.history % 2 != bit];
    search->n_survivors = 1;
}

static gboolean
is_silent(const TbCvsdSearch *search, const float samples[CHAR_BIT])
{
    float threshold = SILENCE_PER_STEP * search->circuit.step_floor[0] / TB_CVSD_FULL_SCALE;

    for (int i = 0; i < CHAR_BIT; i++) {
        if (fabsf(samples[i]) > threshold)
            return FALSE;
    }
    return TRUE;
}

void
tb_cvsd_search_run(TbCvsdSearch *search, const float *samples, gsize n_bytes, guint8 *clip)
{
    for (gsize byte = 0; byte < n_bytes; byte++) {
        search->n_silent_bytes = is_silent(search, samples) ? search->n_silent_bytes + 1 : 0;
        for (int bit = 0; bit < CHAR_BIT; bit++) {
            float target = *samples++ * TB_CVSD_FULL_SCALE;

            if (search->n_silent_bytes > MIN_SILENT_BYTES)
                extend_by_rule(search, target);
            else
                extend(search, target);
        }
        settle_oldest_byte(search);
        search->n_bytes_done++;

        guint64 best = search->generations[search->current][0].path;
        for (gsize age = 0; age < MIN(search->n_bytes_done, PATH_BYTES); age++)
            clip[search->n_bytes_done - 1 - age] = best >> (PATH_BYTES - 1 - age) * CHAR_BIT;
    }
}
