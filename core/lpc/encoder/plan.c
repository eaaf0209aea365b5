#include "core/lpc/encoder/plan.h"

#define REACH 6 /* how many frames away a frame may take its filter from */
#define N_FILTERS (2 * REACH + 1)
#define NO_FILTER N_FILTERS /* the state of a path that has none within reach */
#define BLUR_WEIGHT 0.4F
#define GOAL_SPAN 0.6 /* in frame times, to each side of a frame's centre */
#define NEVER 1e30F

/* Filter j of frame i is that of frame i + j - REACH. */
typedef struct {
    TbFrame own;
    float silent_error;
    float errors[N_FILTERS];
    guint8 energies[N_FILTERS];
} Choices;

struct TbPlanner {
    TbLpcFormat format;
    gboolean repeats;
    gsize n_frames;
    Choices *choices;
};

/* The source over a frame's time: the error of levels y is the sum of
 * weight * y * y - 2 * pull * y, plus silent_error. */
typedef struct {
    float weight[TB_BANDS];
    float pull[TB_BANDS];
    float silent_error;
} Goal;

static Goal
goal_of_frame(const TbAnalysis *analysis, gsize frame)
{
    const TbHearing *hearing = analysis->hearing;
    gssize centre = (gssize)tb_analysis_frame_centre(analysis, frame);
    gssize span = MAX(analysis->frame_samples * GOAL_SPAN, TB_HEARING_HOP);
    gsize first = MAX(centre - span + TB_HEARING_HOP, 0) / TB_HEARING_HOP;
    gsize end = MIN((gsize)(centre + span) / TB_HEARING_HOP + 1, hearing->n_moments);
    Goal goal = {0};

    for (gsize i = first; i < end; i++) {
        const TbMoment *moment = &hearing->moments[i];
        float nearness = 1 - (float)ABS((gssize)i * TB_HEARING_HOP - centre) / span;
        float share = nearness * analysis->frame_samples / span;

        for (guint band = 0; band < TB_BANDS; band++) {
            float weight = share * moment->weight[band] * moment->weight[band];

            goal.weight[band] += weight;
            goal.pull[band] += weight * moment->level[band];
            goal.silent_error += weight * moment->level[band] * moment->level[band];
        }
    }
    return goal;
}

/* Finds the best energy for a sound that has `levels` at amplitude 1, and returns its error. */
static float
choose_energy(const TbChip *chip, const Goal *goal, const float *levels, guint8 *energy)
{
    float squares[2] = {0};
    float pulls[2] = {0};
    float least = NEVER;

    for (guint band = 0; band < TB_BANDS; band++) {
        guint set = band >= TB_ENVELOPE_BANDS;

        squares[set] += goal->weight[band] * levels[band] * levels[band];
        pulls[set] += goal->pull[band] * levels[band];
    }
    for (guint index = 1; index < TB_ENERGY_STOP; index++) {
        float amplitude = chip->energy[index];
        float error = (squares[0] * amplitude + squares[1] - 2 * pulls[0]) * amplitude -
                      2 * pulls[1] * sqrtf(amplitude);

        if (amplitude > 0 && error < least) {
            least = error;
            *energy = index;
        }
    }
    return least + goal->silent_error;
}

static float
distance(const Goal *goal, const float *levels, float amplitude, const float *others,
         float other_amplitude)
{
    float scales[] = {amplitude, sqrtf(amplitude)};
    float other_scales[] = {other_amplitude, sqrtf(other_amplitude)};
    float sum = 0;

    for (guint band = 0; band < TB_BANDS; band++) {
        guint set = band >= TB_ENVELOPE_BANDS;
        float difference = levels[band] * scales[set] - others[band] * other_scales[set];

        sum += goal->weight[band] * difference * difference;
    }
    return sum;
}

/* `responses` is a ring that holds the filters within reach. */
static void
weigh_choices(const TbAnalysis *analysis, gsize frame, float (*responses)[TB_HEARING_BINS],
              Choices *choices)
{
    const TbChip *chip = tb_chip_get(analysis->format.chip);
    const TbFrame *own = &analysis->frames[frame];
    const float *excitation = tb_voice_excitation(analysis->voice, own->pitch);
    Goal goal = goal_of_frame(analysis, frame);
    float levels[N_FILTERS][TB_BANDS];

    choices->own = *own;
    choices->silent_error = goal.silent_error;
    for (guint j = 0; j < N_FILTERS; j++) {
        gsize lender = frame + j - REACH;
        float power[TB_HEARING_BINS];

        choices->errors[j] = NEVER;
        if (lender >= analysis->n_frames || own->energy == TB_ENERGY_SILENCE ||
            (analysis->frames[lender].pitch == 0) != (own->pitch == 0))
            continue;
        for (guint bin = 0; bin < TB_HEARING_BINS; bin++)
            power[bin] = excitation[bin] * responses[lender % N_FILTERS][bin];
        tb_hearing_levels(analysis->hearing, power, levels[j]);
        choices->errors[j] = choose_energy(chip, &goal, levels[j], &choices->energies[j]);
    }

    /* A lent filter that happens to fit better still blurs the movement from frame to frame. */
    for (guint j = 0; j < N_FILTERS; j++) {
        if (j != REACH && choices->errors[j] < NEVER) {
            choices->errors[j] +=
                BLUR_WEIGHT * distance(&goal, levels[j], chip->energy[choices->energies[j]],
                                       levels[REACH], chip->energy[choices->energies[REACH]]);
        }
    }
}

TbPlanner *
tb_planner_new(const TbAnalysis *analysis, const TbJob *job, GError **error)
{
    g_autoptr(TbPlanner) planner = g_new(TbPlanner, 1);
    float responses[N_FILTERS][TB_HEARING_BINS];
    gsize n_frames = analysis->n_frames;

    *planner = (TbPlanner){analysis->format, analysis->options.repeats, n_frames,
                           g_new0(Choices, n_frames)};
    for (gsize i = 0; i < n_frames + REACH; i++) {
        if (!tb_job_continues(job, error))
            return NULL;
        tb_job_report(job, (double)i / n_frames);
        if (i < n_frames)
            tb_voice_response(analysis->voice, &analysis->frames[i], responses[i % N_FILTERS]);
        if (i >= REACH)
            weigh_choices(analysis, i - REACH, responses, &planner->choices[i - REACH]);
    }
    return g_steal_pointer(&planner);
}

void
tb_planner_free(TbPlanner *planner)
{
    g_free(planner->choices);
    g_free(planner);
}

typedef enum {
    STEP_SILENT,
    STEP_REPEAT,
    STEP_NEW,
} Step;

/* How the best path reaches each state of a frame. */
typedef struct {
    guint8 steps[N_FILTERS + 1];
    guint8 best_before; /* the state that a new filter, or having none, follows */
} Trail;

static guint
cheapest_state(const double *costs)
{
    guint best = NO_FILTER;

    for (guint state = 0; state < N_FILTERS; state++) {
        if (costs[state] < costs[best])
            best = state;
    }
    return best;
}

static void
advance(const TbPlanner *planner, const Choices *choices, float price, double *costs, Trail *trail)
{
    TbFrame full = {.energy = 1, .pitch = choices->own.pitch};
    TbFrame repeat = {.energy = 1, .repeat = TRUE};
    double silent_cost =
        choices->silent_error + price * tb_frame_bits(&(TbFrame){0}, planner->format);
    double repeat_cost = planner->repeats ? price * tb_frame_bits(&repeat, planner->format) : NEVER;

    trail->best_before = cheapest_state(costs);

    double best = costs[trail->best_before];
    double new_cost = best + price * tb_frame_bits(&full, planner->format);
    for (guint j = 0; j < N_FILTERS; j++) {
        double kept = j + 1 < N_FILTERS ? costs[j + 1] : NEVER;
        double ways[] = {
            [STEP_SILENT] = kept + silent_cost,
            [STEP_REPEAT] = kept + repeat_cost + choices->errors[j],
            [STEP_NEW] = new_cost + choices->errors[j],
        };
        Step step = ways[STEP_REPEAT] < ways[STEP_SILENT] ? STEP_REPEAT : STEP_SILENT;

        trail->steps[j] = ways[STEP_NEW] < ways[step] ? STEP_NEW : step;
        costs[j] = ways[trail->steps[j]];
    }
    trail->steps[NO_FILTER] = STEP_SILENT;
    costs[NO_FILTER] = best + silent_cost;
}

gsize
tb_count_spoken_frames(const TbFrame *frames, gsize n_frames)
{
    while (n_frames > 0 && frames[n_frames - 1].energy == TB_ENERGY_SILENCE)
        n_frames--;
    return n_frames;
}

gsize
tb_planner_plan(const TbPlanner *planner, float price, TbFrame *frames)
{
    g_autofree Trail *trails = g_new(Trail, planner->n_frames);
    double costs[N_FILTERS + 1] = {0};

    for (guint j = 0; j < N_FILTERS; j++)
        costs[j] = NEVER;
    for (gsize i = 0; i < planner->n_frames; i++)
        advance(planner, &planner->choices[i], price, costs, &trails[i]);

    guint state = cheapest_state(costs);
    for (gsize i = planner->n_frames; i-- > 0;) {
        Step step = trails[i].steps[state];

        frames[i] = (TbFrame){0};
        if (step != STEP_SILENT) {
            frames[i] = planner->choices[i + state - REACH].own;
            frames[i].energy = planner->choices[i].energies[state];
            frames[i].pitch = planner->choices[i].own.pitch;
            frames[i].repeat = step == STEP_REPEAT;
        }
        state = step == STEP_NEW || state == NO_FILTER ? trails[i].best_before : state + 1;
    }

    gsize n_bits = tb_frame_bits(&(TbFrame){.energy = TB_ENERGY_STOP}, planner->format);
    for (gsize i = tb_count_spoken_frames(frames, planner->n_frames); i-- > 0;)
        n_bits += tb_frame_bits(&frames[i], planner->format);
    return n_bits;
}

gsize
tb_planner_count_bytes(const TbPlanner *planner, float price)
{
    g_autofree TbFrame *frames = g_new(TbFrame, planner->n_frames);

    return (tb_planner_plan(planner, price, frames) + 7) / 8;
}
