#include "core/lpc/encoder/pitch.h"

#include "core/audio/biquad.h"

#define WINDOW 160
#define LAGS_PER_BLOCK 16
#define MAX_LAG 224
#define REACH (WINDOW / 2 + MAX_LAG) /* how far from a point its correlations read */
#define N_PEAKS 6
#define UNVOICED N_PEAKS /* the state after the peaks */
#define LOW_PASS_HZ 900
#define MIN_PEAK 0.15F
#define QUIET_SHARE 1e-5    /* of the loudest power; below it, correlation fades to 0 */
#define LONG_LAG_COST 0.06  /* per octave, so that a multiple of the period loses */
#define JUMP_COST 0.9       /* per octave between neighbours */
#define SWITCH_COST 0.25    /* between voiced and unvoiced */
#define VOICED_CLARITY 0.45 /* at which both cost the same */
#define TILT_WEIGHT 0.3     /* how far a sound's weight in the bass argues for voicing */
#define NEVER 1e6F

typedef struct {
    float period[N_PEAKS];
    float octave[N_PEAKS];
    float clarity[N_PEAKS];
    float cost[N_PEAKS + 1];
    guint8 came_from[N_PEAKS + 1];
} Candidates;

typedef struct {
    float *bass;    /* the low-passed sound, REACH samples late */
    double *energy; /* energy[i] sums the squares of bass[0] to bass[i - 1] */
    float quiet_energy;
    guint min_lag, max_lag;
} Tracker;

static void
prepare_tracker(Tracker *tracker, const TbAudio *sound, gsize n_points)
{
    gsize n_samples = MAX(sound->n_samples, n_points * TB_PITCH_HOP) + 2 * REACH;
    TbBiquad low_pass = tb_biquad_low_pass(LOW_PASS_HZ, TB_BUTTERWORTH_Q, TB_LPC_RATE_HZ);
    double loudest = 0;

    tracker->bass = g_new0(float, n_samples);
    tracker->energy = g_new0(double, n_samples + 1);
    memcpy(tracker->bass + REACH, sound->samples, sound->n_samples * sizeof(float));
    tb_biquad_run(&low_pass, tracker->bass + REACH, sound->n_samples);
    for (gsize i = 0; i < n_samples; i++) {
        tracker->energy[i + 1] = tracker->energy[i] + tracker->bass[i] * tracker->bass[i];
        if (i >= WINDOW)
            loudest = MAX(loudest, tracker->energy[i] - tracker->energy[i - WINDOW]);
    }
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
        const float *early = tracker->bass + start;
        float sums[LAGS_PER_BLOCK] = {0};

        for (gsize i = 0; i < WINDOW; i++) {
#pragma GCC unroll 16
            for (gsize lag = 0; lag < LAGS_PER_BLOCK; lag++)
                sums[lag] += early[i] * early[i + first + lag];
        }
        memcpy(correlation + first, sums, sizeof sums);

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
    float cost = 1 - clarity + LONG_LAG_COST * (octave - log2f(TB_LPC_RATE_HZ / 150.0F));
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

/* From -1 for a hiss to 1 for a sound that lies all in the bass. */
static float
measure_tilt(const Tracker *tracker, const TbAudio *sound, gsize centre)
{
    gsize end = MIN(centre + WINDOW / 2, sound->n_samples);
    float bass = window_energy(tracker, REACH + centre - WINDOW / 2);
    float whole = tracker->quiet_energy;

    for (gsize i = MAX(centre, WINDOW / 2) - WINDOW / 2; i < end; i++)
        whole += sound->samples[i] * sound->samples[i];
    return 2 * MIN(bass / whole, 1) - 1;
}

static float
transition_cost(const Candidates *previous, guint from, const Candidates *next, guint to)
{
    if (from == UNVOICED || to == UNVOICED)
        return from == to ? 0 : SWITCH_COST;
    return JUMP_COST * fabsf(next->octave[to] - previous->octave[from]);
}

/* Turns the costs of `next` into those of the best paths that end there. */
static void
extend_paths(const Candidates *previous, Candidates *next)
{
    float least = NEVER;

    for (guint to = 0; to <= UNVOICED; to++) {
        float best = G_MAXFLOAT;

        for (guint from = 0; from <= UNVOICED; from++) {
            float cost = previous->cost[from] + transition_cost(previous, from, next, to);

            if (cost < best) {
                best = cost;
                next->came_from[to] = from;
            }
        }
        next->cost[to] += best;
        least = MIN(least, next->cost[to]);
    }
    for (guint state = 0; state <= UNVOICED; state++)
        next->cost[state] -= least;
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

static TbPitchPoint *
trace_back(const Candidates *candidates, gsize n_points)
{
    TbPitchPoint *track = g_new0(TbPitchPoint, n_points);
    guint state = cheapest(candidates[n_points - 1].cost, UNVOICED + 1);

    for (gsize i = n_points; i-- > 0; state = candidates[i].came_from[state]) {
        if (state != UNVOICED)
            track[i] =
                (TbPitchPoint){candidates[i].period[state], candidates[i].clarity[state], TRUE};
    }
    return track;
}

TbPitchPoint *
tb_pitch_track(const TbAudio *sound, gsize n_points, const TbLpcOptions *options, const TbJob *job,
               GError **error)
{
    Tracker tracker = {
        .min_lag = TB_LPC_RATE_HZ / options->max_pitch_hz,
        .max_lag = (TB_LPC_RATE_HZ + options->min_pitch_hz - 1) / options->min_pitch_hz,
    };
    g_autofree Candidates *candidates = g_new0(Candidates, n_points);
    gsize n_done = 0;

    prepare_tracker(&tracker, sound, n_points);
    for (; n_done < n_points && tb_job_continues(job, error); n_done++) {
        Candidates *next = &candidates[n_done];
        gsize centre = n_done * TB_PITCH_HOP;

        find_candidates(&tracker, centre, next);
        next->cost[UNVOICED] = 1 - VOICED_CLARITY + (float)options->voicing +
                               TILT_WEIGHT * MIN(measure_tilt(&tracker, sound, centre), 0.3);
        if (n_done > 0)
            extend_paths(next - 1, next);
    }
    g_free(tracker.bass);
    g_free(tracker.energy);
    if (n_done < n_points)
        return NULL;

    TbPitchPoint *track = trace_back(candidates, n_points);
    fill_gaps(track, n_points, sqrtf((float)tracker.min_lag * tracker.max_lag));
    return track;
}
