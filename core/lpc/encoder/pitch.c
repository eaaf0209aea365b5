#include "core/lpc/encoder/pitch.h"

#include "core/audio/biquad.h"
#include "core/audio/fft.h"
#include "core/lpc/encoder/predictor.h"

#define WINDOW 160
#define LAGS_PER_VECTOR 4
#define LAGS_PER_BLOCK 32
#define MAX_LAG 208
#define REACH ((WINDOW + MAX_LAG) / 2 + 2 * LAGS_PER_BLOCK) /* of correlations, from a point */

#define LOW_PASS_HZ 800
#define FLATTENING_WINDOW 256
#define FLATTENING_ORDER 7
#define FLATTENING_LAGS (FLATTENING_ORDER + 1)
#define FLATTENING_FLOOR 0.03F /* what lies this far below the whole is not raised */

#define N_PEAKS 6
#define UNVOICED N_PEAKS /* the state after the peaks */
#define MIN_PEAK 0.15F
#define QUIET_SHARE 1e-5F /* of the loudest power; below it, correlation fades to 0 */

#define LONG_LAG_COST 0.04F /* per octave, so that a multiple of the period loses */
#define TYPICAL_PITCH_HZ 150.0F
#define JUMP_COST 0.9F       /* per octave between neighbours */
#define SWITCH_COST 0.45F    /* between voiced and unvoiced */
#define VOICED_CLARITY 0.25F /* at which both cost the same */
#define TILT_WEIGHT 0.3F     /* see price_unvoiced() */
#define SPEAKER_POINTS 640   /* over which the usual pitch is found */
#define USUAL_RANGE 0.5F     /* in octaves */
#define OUTLIER_COST 1.5F
#define HUM_POLE 0.8F
#define NEUTRAL_TILT 0.45F
#define SIBILANT_TILT                                                                              \
    (-0.35F) /* below it, a hiss even if periodic, as synthetic voices make it                     \
              */
#define SIBILANT_WEIGHT 2.0F
#define BATCH_POINTS 128
#define NEVER 1e6F

typedef float Lags __attribute__((vector_size(LAGS_PER_VECTOR * sizeof(float)),
                                  aligned(sizeof(float)), may_alias));

typedef struct {
    float period[N_PEAKS];
    float octave[N_PEAKS];
    float clarity[N_PEAKS];
    float cost[N_PEAKS + 1];
    float loudness;
    float path_cost[N_PEAKS + 1]; /* of the best path that ends in each state */
    guint8 came_from[N_PEAKS + 1];
} Candidates;

typedef struct {
    float *pulses;  /* the sound flattened and low-passed, REACH samples late */
    double *energy; /* energy[i] sums the squares of pulses[0] to pulses[i - 1] */
    float quiet_energy;
    guint min_lag, max_lag;
    gsize n_points;
    Candidates *candidates;
} Tracker;

/* Sums the products of `samples` with those `first` to `first` + n_lags - 1 later. */
G_ALWAYS_INLINE static inline void
sum_products(const float *samples, gsize n_samples, gsize first, gsize n_lags, float *products)
{
    Lags sums[LAGS_PER_BLOCK / LAGS_PER_VECTOR] = {{0}};

    for (gsize i = 0; i < n_samples; i++) {
#pragma GCC unroll 8
        for (gsize v = 0; v < n_lags / LAGS_PER_VECTOR; v++)
            sums[v] += samples[i] * ((const Lags *)(samples + i + first))[v];
    }
#pragma GCC unroll 8
    for (gsize v = 0; v < n_lags / LAGS_PER_VECTOR; v++)
        ((Lags *)products)[v] = sums[v];
}

/* Takes most of the resonances out of the samples around `centre`: a ringing
 * first formant would otherwise pass for a high pitch. */
static void
flatten(const float *centre, const float *window, float *flattened)
{
    float windowed[FLATTENING_WINDOW + FLATTENING_LAGS] = {0};
    float products[FLATTENING_LAGS];
    double r[FLATTENING_LAGS], a[FLATTENING_LAGS], k[FLATTENING_LAGS];
    float residual[TB_PITCH_HOP] = {0};

    for (int i = 0; i < FLATTENING_WINDOW; i++)
        windowed[i] = centre[i - FLATTENING_WINDOW / 2] * window[i];
    sum_products(windowed, FLATTENING_WINDOW, 0, FLATTENING_LAGS, products);
    for (guint lag = 0; lag < FLATTENING_LAGS; lag++)
        r[lag] = products[lag] * (lag == 0 ? 1 + FLATTENING_FLOOR : 1);
    tb_predictor_solve(r, FLATTENING_ORDER, a, k);
    for (int lag = 0; lag <= FLATTENING_ORDER; lag++) {
        float coefficient = (float)a[lag];

        for (int i = 0; i < TB_PITCH_HOP; i++)
            residual[i] += coefficient * centre[i - TB_PITCH_HOP / 2 - lag];
    }
    memcpy(flattened - TB_PITCH_HOP / 2, residual, sizeof residual);
}

static double *
sum_squares(const float *samples, gsize n_samples)
{
    double *sums = g_new(double, n_samples + 1);
    double sum = 0;

    for (gsize i = 0; i <= n_samples; i++) {
        sums[i] = sum;
        sum += i < n_samples ? samples[i] * samples[i] : 0;
    }
    return sums;
}

static void
prepare_tracker(Tracker *tracker, const TbAudio *sound, gsize n_points)
{
    gsize n_samples = MAX(sound->n_samples, n_points * TB_PITCH_HOP) + 2 * REACH;
    TbBiquad low_pass = tb_biquad_low_pass(LOW_PASS_HZ, TB_BUTTERWORTH_Q, TB_LPC_RATE_HZ);
    g_autofree float *padded = g_new0(float, n_samples);
    g_autofree float *window = tb_hann_window_new(FLATTENING_WINDOW);
    double loudest = 0;

    memcpy(padded + REACH, sound->samples, sound->n_samples * sizeof(float));
    tracker->pulses = g_new0(float, n_samples);
    for (gsize centre = REACH; centre < REACH + n_points * TB_PITCH_HOP; centre += TB_PITCH_HOP)
        flatten(padded + centre, window, tracker->pulses + centre);
    tb_biquad_run(&low_pass, tracker->pulses, n_samples);
    tracker->energy = sum_squares(tracker->pulses, n_samples);
    for (gsize i = WINDOW; i < n_samples; i += TB_PITCH_HOP)
        loudest = MAX(loudest, tracker->energy[i] - tracker->energy[i - WINDOW]);
    tracker->quiet_energy = (float)(loudest * QUIET_SHARE) + 1e-6F;
}

static float
window_energy(const Tracker *tracker, gsize start)
{
    return (float)(tracker->energy[start + WINDOW] - tracker->energy[start]);
}

/* Each block of lags starts half its lag early, which keeps every comparison centred. */
static void
correlate(const Tracker *tracker, gsize centre, float *correlation)
{
    for (guint first = tracker->min_lag - 1; first <= tracker->max_lag + 1;
         first += LAGS_PER_BLOCK) {
        gsize start = REACH + centre - (WINDOW + first + LAGS_PER_BLOCK / 2) / 2;

        sum_products(tracker->pulses + start, WINDOW, first, LAGS_PER_BLOCK, correlation + first);

        float early_energy = window_energy(tracker, start);
        for (guint lag = first; lag < first + LAGS_PER_BLOCK; lag++) {
            correlation[lag] /=
                sqrtf(early_energy * window_energy(tracker, start + lag)) + tracker->quiet_energy;
        }
    }
}

static void
offer_peak(Candidates *candidates, float period, float clarity)
{
    float octave = log2f(period);
    float cost = 1 - clarity + LONG_LAG_COST * (octave - log2f(TB_LPC_RATE_HZ / TYPICAL_PITCH_HZ));
    guint worst = 0;

    for (guint i = 1; i < N_PEAKS; i++) {
        if (candidates->cost[i] > candidates->cost[worst])
            worst = i;
    }
    if (cost >= candidates->cost[worst])
        return;
    candidates->period[worst] = period;
    candidates->octave[worst] = octave;
    candidates->clarity[worst] = clarity;
    candidates->cost[worst] = cost;
}

static void
find_candidates(const Tracker *tracker, gsize centre, Candidates *candidates)
{
    float correlation[MAX_LAG + LAGS_PER_BLOCK];

    correlate(tracker, centre, correlation);
    candidates->loudness = sqrtf(window_energy(tracker, REACH + centre - WINDOW / 2));
    for (guint i = 0; i < N_PEAKS; i++)
        candidates->cost[i] = NEVER;
    for (guint lag = tracker->min_lag; lag <= tracker->max_lag; lag++) {
        float before = correlation[lag - 1];
        float peak = correlation[lag];
        float after = correlation[lag + 1];

        if (peak < MIN_PEAK || peak <= before || peak < after)
            continue;

        float offset = (after - before) / (2 * ((peak - before) + (peak - after)));
        offer_peak(candidates, lag + offset, MIN(peak + (after - before) * offset / 4, 1));
    }
}

/* Lets the correlation of neighbouring samples, hum aside, argue for voicing: it is near 1 in a
 * vowel, and 0 or less in a hiss. */
static void
price_unvoiced(const TbAudio *sound, float bias, Candidates *candidates, gsize n_points)
{
    float earlier_products = 0;
    float earlier_squares = 1;
    float last = 0;

    for (gsize point = 0, i = 1; point < n_points; point++) {
        float products = 0;
        float squares = 1e-6F;

        for (; i < MIN((point + 1) * TB_PITCH_HOP, sound->n_samples); i++) {
            float next = (sound->samples[i] - sound->samples[i - 1] + 1e-9F) + HUM_POLE * last;

            products += next * last;
            squares += next * next;
            last = next;
        }

        float tilt = (earlier_products + products) / (earlier_squares + squares);
        candidates[point].cost[UNVOICED] = 1 - VOICED_CLARITY + bias +
                                           TILT_WEIGHT * (tilt - NEUTRAL_TILT) +
                                           SIBILANT_WEIGHT * MIN(tilt - SIBILANT_TILT, 0);
        earlier_products = products;
        earlier_squares = squares;
    }
}

static float
transition_cost(const Candidates *previous, guint from, const Candidates *next, guint to)
{
    if (from == UNVOICED || to == UNVOICED)
        return from == to ? 0 : SWITCH_COST;
    return JUMP_COST * fabsf(next->octave[to] - previous->octave[from]);
}

static void
extend_paths(const Candidates *previous, Candidates *next)
{
    float least = NEVER;

    for (guint to = 0; to <= UNVOICED; to++) {
        float best = G_MAXFLOAT;

        for (guint from = 0; from <= UNVOICED; from++) {
            float cost = previous->path_cost[from] + transition_cost(previous, from, next, to);

            if (cost < best) {
                best = cost;
                next->came_from[to] = from;
            }
        }
        next->path_cost[to] = next->cost[to] + best;
        least = MIN(least, next->path_cost[to]);
    }
    for (guint state = 0; state <= UNVOICED; state++)
        next->path_cost[state] -= least;
}

static guint
cheapest(const float *costs, guint n_costs)
{
    guint best = 0;

    for (guint i = 1; i < n_costs; i++) {
        if (costs[i] < costs[best])
            best = i;
    }
    return best;
}

/* An unvoiced point takes the period of the nearest voiced one. */
static void
fill_gaps(TbPitchPoint *track, gsize n_points, float fallback_period)
{
    for (gsize start = 0, end; start < n_points; start = end + 1) {
        for (end = start; end < n_points && !track[end].voiced;)
            end++;
        for (gsize i = start; i < end; i++) {
            if (start > 0 && (end == n_points || i - start < end - i))
                track[i].period = track[start - 1].period;
            else
                track[i].period = end < n_points ? track[end].period : fallback_period;
        }
    }
}

static void
find_path(Candidates *candidates, gsize n_points, TbPitchPoint *track)
{
    memcpy(candidates->path_cost, candidates->cost, sizeof candidates->cost);
    for (gsize i = 1; i < n_points; i++)
        extend_paths(&candidates[i - 1], &candidates[i]);

    guint state = cheapest(candidates[n_points - 1].path_cost, UNVOICED + 1);
    for (gsize i = n_points; i-- > 0; state = candidates[i].came_from[state]) {
        track[i] = (TbPitchPoint){0};
        if (state != UNVOICED)
            track[i] =
                (TbPitchPoint){candidates[i].period[state], candidates[i].clarity[state], TRUE};
    }
}

/* The median, in which loud points count for more; 0 when nothing is voiced. */
static float
find_usual_period(const Candidates *candidates, const TbPitchPoint *track, gsize n_points)
{
    double weights[MAX_LAG] = {0};
    double total = 0;
    guint period = 0;

    for (gsize i = 0; i < n_points; i++) {
        double weight = candidates[i].loudness * track[i].clarity;

        weights[(guint)track[i].period] += weight;
        total += weight;
    }
    for (double below = 0; below < total / 2; period++)
        below += weights[period];
    return period;
}

/* A pitch far from the speaker's own must be very clear to be believed. */
static void
distrust_outliers(Candidates *candidates, gsize n_points, const TbPitchPoint *track)
{
    for (gsize i = 0; i < n_points; i += SPEAKER_POINTS / 2) {
        gsize first = MAX(i, SPEAKER_POINTS / 4) - SPEAKER_POINTS / 4;
        float usual = find_usual_period(candidates + first, track + first,
                                        MIN(SPEAKER_POINTS, n_points - first));

        for (gsize j = i; usual > 0 && j < MIN(i + SPEAKER_POINTS / 2, n_points); j++) {
            for (guint peak = 0; peak < N_PEAKS; peak++) {
                float octaves = fabsf(candidates[j].octave[peak] - log2f(usual));

                candidates[j].cost[peak] += OUTLIER_COST * MAX(octaves - USUAL_RANGE, 0) *
                                            (1 - candidates[j].clarity[peak]);
            }
        }
    }
}

static gboolean
search_batch(guint batch, gpointer data, const TbJob *job, GError **error)
{
    const Tracker *tracker = data;
    gsize first = (gsize)batch * BATCH_POINTS;
    gsize end = MIN(first + BATCH_POINTS, tracker->n_points);

    for (gsize i = first; i < end; i++) {
        if (!tb_job_continues(job, error))
            return FALSE;
        find_candidates(tracker, i * TB_PITCH_HOP, &tracker->candidates[i]);
        tb_job_report(job, (double)(i - first) / (end - first));
    }
    return TRUE;
}

TbPitchPoint *
tb_pitch_track(const TbAudio *sound, gsize n_points, const TbLpcOptions *options, const TbJob *job,
               GError **error)
{
    g_autofree Candidates *candidates = g_new0(Candidates, n_points);
    Tracker tracker = {
        .min_lag = TB_LPC_RATE_HZ / options->max_pitch_hz,
        .max_lag = (TB_LPC_RATE_HZ + options->min_pitch_hz - 1) / options->min_pitch_hz,
        .n_points = n_points,
        .candidates = candidates,
    };

    prepare_tracker(&tracker, sound, n_points);

    gboolean is_done = tb_job_run_items(job, (n_points + BATCH_POINTS - 1) / BATCH_POINTS,
                                        search_batch, &tracker, error);
    g_free(tracker.pulses);
    g_free(tracker.energy);
    if (!is_done)
        return NULL;
    price_unvoiced(sound, (float)options->voicing, candidates, n_points);

    TbPitchPoint *track = g_new(TbPitchPoint, n_points);
    find_path(candidates, n_points, track);
    distrust_outliers(candidates, n_points, track);
    find_path(candidates, n_points, track);
    fill_gaps(track, n_points, sqrtf((float)tracker.min_lag * tracker.max_lag));
    return track;
}
