#include "core/lpc/encoder/refine.h"

#include "core/lpc/encoder/combine.h"
#include "core/lpc/encoder/ringing.h"

#define RINGING_COST 10       /* far more than a step can gain */
#define MAX_SHARING_FRAMES 14 /* so that an audition hears all that use one filter */
#define FAINT_ENERGY 2        /* an index at which silence is worth a try */
#define MAX_OTHERS 6
#define PITCH_CHOICES 5
#define PITCH_FRAMES_HEARD 2
#define DETUNING_COST 300 /* for a squared octave away from the source's pitch */
#define MAX_DETUNING 0.3F /* in octaves, where the pitch is not clear at all */
#define STEPS_FROM_FRESH_START 2

typedef struct {
    const TbAnalysis *analysis;
    const TbChip *chip;
    TbStudio *studio;
    TbStretch *stretch;
    float bit_price;
    guint index;    /* in the stretch, of the frame at hand */
    TbFrame *frame; /* that frame; the stretch's cue stands before it */
    TbAudition audition;
} Refiner;

typedef struct {
    guint8 field;
    gint8 step;
} Change;

/* clang-format off */
#define BOTH_WAYS(field, step) {field, -(step)}, {field, step}
#define K(number) (TB_FIELD_K1 + (number) - 1)

static const Change voiced_changes[] = {
    BOTH_WAYS(K(1), 1), BOTH_WAYS(K(1), 2), BOTH_WAYS(K(1), 4), BOTH_WAYS(TB_FIELD_ENERGY, 1),
    BOTH_WAYS(K(2), 1), BOTH_WAYS(K(2), 2), BOTH_WAYS(K(3), 1), BOTH_WAYS(K(3), 2),
    BOTH_WAYS(K(4), 1), BOTH_WAYS(K(5), 1), BOTH_WAYS(K(6), 1), BOTH_WAYS(K(7), 1),
    BOTH_WAYS(K(8), 1), BOTH_WAYS(K(9), 1), BOTH_WAYS(K(10), 1),
};

static const Change unvoiced_changes[] = {
    BOTH_WAYS(TB_FIELD_ENERGY, 1), BOTH_WAYS(TB_FIELD_ENERGY, 2), BOTH_WAYS(TB_FIELD_ENERGY, 3),
    BOTH_WAYS(K(1), 1), BOTH_WAYS(K(1), 2), BOTH_WAYS(K(1), 4),
    BOTH_WAYS(K(2), 1), BOTH_WAYS(K(2), 2), BOTH_WAYS(K(2), 4),
    BOTH_WAYS(K(3), 1), BOTH_WAYS(K(3), 2), BOTH_WAYS(K(3), 3),
    BOTH_WAYS(K(4), 1), BOTH_WAYS(K(4), 2), BOTH_WAYS(K(4), 3),
};
/* clang-format on */

#define N_CHANGES G_N_ELEMENTS(voiced_changes)
G_STATIC_ASSERT(N_CHANGES == G_N_ELEMENTS(unvoiced_changes) && N_CHANGES < TB_LANES);

static gboolean
is_sounding(const TbFrame *frame)
{
    return frame->energy != TB_ENERGY_SILENCE && frame->energy != TB_ENERGY_STOP;
}

static gboolean
is_voiced(const TbFrame *frame)
{
    return is_sounding(frame) && frame->pitch > 0;
}

/* The frames from the one at hand to the last that repeats its filter. */
static guint
count_sharing_frames(const Refiner *refiner)
{
    guint n_sharing = 1;

    for (guint i = 1; i < MIN(refiner->stretch->n_frames - refiner->index, MAX_SHARING_FRAMES);
         i++) {
        if (tb_frame_kind(&refiner->frame[i]) == TB_FRAME_REPEAT)
            n_sharing = i + 1;
        else if (is_sounding(&refiner->frame[i]))
            break;
    }
    return n_sharing;
}

static void
cue_studio(Refiner *refiner, guint n_heard)
{
    tb_studio_cue(refiner->studio, &refiner->stretch->cue, refiner->stretch->first + refiner->index,
                  refiner->frame, n_heard);
}

static void
copy_to_lanes(Refiner *refiner, guint n_varied)
{
    refiner->audition.n_varied = n_varied;
    for (guint i = 0; i < n_varied; i++) {
        for (guint lane = 0; lane < TB_LANES; lane++)
            refiner->audition.variants[i][lane] = refiner->frame[i];
    }
}

/* Takes the best variant if it beats `cost`, and returns the cost that stands. */
static float
adopt_best(Refiner *refiner, float cost)
{
    const TbAudition *audition = &refiner->audition;
    guint best = 0;

    for (guint lane = 1; lane < TB_LANES; lane++) {
        if (audition->costs[lane] < audition->costs[best])
            best = lane;
    }
    if (audition->costs[best] >= cost)
        return cost;
    for (guint i = 0; i < audition->n_varied; i++)
        refiner->frame[i] = audition->variants[i][best];
    return audition->costs[best];
}

/* FALSE when the frame lacks the field, or the index would leave its table. */
static gboolean
apply_change(TbFrame *frame, TbLpcFormat format, Change change)
{
    int index = (int)tb_frame_get(frame, change.field) + change.step;
    guint n_bits = tb_frame_field_bits(frame, format, change.field);
    int margin = change.field == TB_FIELD_ENERGY; /* silence and stop are other kinds */

    if (n_bits == 0 || index < margin || index >= (1 << n_bits) - margin)
        return FALSE;
    tb_frame_set(frame, change.field, index);
    return TRUE;
}

/* Bands are too wide to tell a whistle from a formant, so sharp filters are ruled out apart. */
static void
audition_filters(Refiner *refiner)
{
    TbAudition *audition = &refiner->audition;
    gboolean rings[TB_LANES];

    tb_studio_audition(refiner->studio, audition);
    if (!tb_frame_brings_filter(refiner->frame))
        return;
    tb_find_ringing(refiner->chip, audition->variants[0], rings);
    for (guint lane = 0; lane < TB_LANES; lane++)
        audition->costs[lane] += rings[lane] ? RINGING_COST : 0;
}

/* Tries each change alone, then the likeliest sets of them. Returns the frame's cost. */
static float
take_step(Refiner *refiner)
{
    const Change *changes =
        refiner->frame->pitch > 0 && !refiner->frame->repeat ? voiced_changes : unvoiced_changes;
    TbFrame *variants = refiner->audition.variants[0];
    TbFrame start = *refiner->frame;
    guint8 fields[TB_LANES] = {0};
    guint8 indices[TB_LANES] = {0};
    guint n_lanes = 1;

    copy_to_lanes(refiner, 1);
    for (guint i = 0; i < N_CHANGES && is_sounding(&start); i++) {
        if (!apply_change(&variants[n_lanes], refiner->analysis->format, changes[i]))
            continue;
        fields[n_lanes] = changes[i].field;
        indices[n_lanes] = tb_frame_get(&variants[n_lanes], changes[i].field);
        n_lanes++;
    }
    audition_filters(refiner);

    float cost = adopt_best(refiner, refiner->audition.costs[0]);
    if (!tb_frame_brings_filter(&start))
        return cost;

    TbLaneFloats products[TB_LANES];
    guint32 sets[TB_LANES];
    tb_studio_correlate(refiner->studio, products);
    guint n_sets = tb_combine_changes(products, fields, n_lanes, sets);
    if (n_sets == 0)
        return cost;
    for (guint lane = 0; lane < TB_LANES; lane++) {
        variants[lane] = start;
        for (guint32 set = lane < n_sets ? sets[lane] : 0; set != 0; set &= set - 1)
            tb_frame_set(&variants[lane], fields[__builtin_ctz(set)], indices[__builtin_ctz(set)]);
    }
    audition_filters(refiner);
    return adopt_best(refiner, cost);
}

static float
descend(Refiner *refiner, guint n_steps)
{
    float cost = 0;

    for (guint step = 0; step < n_steps; step++) {
        TbFrame before = *refiner->frame;

        cost = take_step(refiner);
        if (memcmp(&before, refiner->frame, sizeof before) == 0)
            break;
    }
    return cost;
}

static float
detuning_cost(const Refiner *refiner, guint ahead, const TbFrame *frame)
{
    if (!is_voiced(frame))
        return 0;

    gsize position = refiner->stretch->first + refiner->index + ahead;
    float period = refiner->analysis->periods[position];
    float octaves = log2f(refiner->chip->pitch[frame->pitch] / period);

    if (fabsf(octaves) > MAX_DETUNING * (1 - refiner->analysis->clarities[position]) &&
        frame->pitch != tb_nearest_pitch(refiner->chip, period))
        return G_MAXFLOAT / TB_LANES;
    return DETUNING_COST * octaves * octaves;
}

/* Tries the pitches of this frame and the next together, as their sum places the later pulses. */
static void
search_pitch(Refiner *refiner)
{
    TbAudition *audition = &refiner->audition;
    guint n_varied =
        refiner->index + 1 < refiner->stretch->n_frames && is_voiced(refiner->frame + 1) ? 2 : 1;
    int highest = (1 << refiner->chip->pitch_bits) - 1;

    cue_studio(refiner, PITCH_FRAMES_HEARD);
    copy_to_lanes(refiner, n_varied);
    for (guint lane = 1; lane <= PITCH_CHOICES * PITCH_CHOICES; lane++) {
        for (guint i = 0, digits = lane; i < n_varied; i++, digits /= PITCH_CHOICES) {
            int pitch = refiner->frame[i].pitch + (int)(digits % PITCH_CHOICES) - PITCH_CHOICES / 2;

            audition->variants[i][lane].pitch = CLAMP(pitch, 1, highest);
        }
    }
    tb_studio_audition(refiner->studio, audition);
    for (guint lane = 0; lane < TB_LANES; lane++) {
        for (guint i = 0; i < n_varied; i++)
            audition->costs[lane] += detuning_cost(refiner, i, &audition->variants[i][lane]);
    }
    adopt_best(refiner, audition->costs[0]);
}

/* Whether the frame at hand could repeat a filter of its own voicing from within the stretch. */
static gboolean
can_repeat(const Refiner *refiner)
{
    guint reach = MIN(refiner->index, MAX_SHARING_FRAMES - count_sharing_frames(refiner));

    for (guint back = 1; back <= reach && refiner->analysis->options.repeats; back++) {
        const TbFrame *earlier = refiner->frame - back;

        if (tb_frame_brings_filter(earlier))
            return is_voiced(earlier) == is_voiced(refiner->frame);
    }
    return FALSE;
}

/* Writes the other frames that could stand in for the one at hand; returns how many. */
static guint
list_others(const Refiner *refiner, TbFrame *others)
{
    const TbAnalysis *analysis = refiner->analysis;
    gsize position = refiner->stretch->first + refiner->index;
    const TbFrame *frame = refiner->frame;
    gboolean is_alone = count_sharing_frames(refiner) == 1;
    guint n_others = 0;

    if (is_sounding(frame) && (frame->repeat || can_repeat(refiner))) {
        others[n_others] = *frame;
        others[n_others].repeat = !frame->repeat;
        memcpy(others[n_others++].k, refiner->stretch->cue.synth.indices.k, sizeof frame->k);
    }
    if (is_sounding(frame) && (is_alone || frame->repeat) &&
        (frame->energy <= FAINT_ENERGY || refiner->stretch->cue.synth.was_silent ||
         !is_sounding(frame + 1)))
        others[n_others++] = (TbFrame){0};

    const TbFrame *first_guesses[] = {&analysis->frames[position], &analysis->revoiced[position]};
    for (guint i = 0; is_alone && i < G_N_ELEMENTS(first_guesses); i++) {
        const TbFrame *guess = first_guesses[i];

        if (is_sounding(guess) && (!is_sounding(frame) || is_voiced(guess) != is_voiced(frame)))
            others[n_others++] = *guess;
    }

    /* A neighbour's filter is a fresh start, from which the steps may reach a better place. */
    for (int side = refiner->index > 0 ? -1 : 1; side <= 1; side += 2) {
        if (tb_frame_brings_filter(frame) && tb_frame_kind(frame + side) == tb_frame_kind(frame)) {
            others[n_others] = frame[side];
            others[n_others++].pitch = frame->pitch;
        }
    }
    return n_others;
}

static void
try_others(Refiner *refiner, float cost)
{
    TbLpcFormat format = refiner->analysis->format;
    TbFrame others[MAX_OTHERS];
    guint n_others = list_others(refiner, others);

    for (guint i = 0; i < n_others; i++) {
        TbFrame kept = *refiner->frame;
        int added_bits = (int)tb_frame_bits(&others[i], format) - (int)tb_frame_bits(&kept, format);

        if (added_bits > refiner->stretch->spare_bits || added_bits * refiner->bit_price > cost)
            continue;
        *refiner->frame = others[i];

        float other_cost = descend(refiner, others[i].repeat ? 1 : STEPS_FROM_FRESH_START);
        if (other_cost + added_bits * refiner->bit_price < cost) {
            cost = other_cost;
            refiner->stretch->spare_bits -= added_bits;
        } else {
            *refiner->frame = kept;
        }
    }
}

static void
refine_frame(Refiner *refiner, TbRefinement refinement)
{
    gsize position = refiner->stretch->first + refiner->index;
    gboolean may_sound =
        refinement.tries_others && is_sounding(&refiner->analysis->frames[position]);

    if (!is_sounding(refiner->frame) && !may_sound)
        return;
    if (refinement.moves_pitch && refiner->analysis->follows_pitch && is_voiced(refiner->frame))
        search_pitch(refiner);

    gboolean may_set_filter = refinement.tries_others || !refiner->frame->repeat;
    cue_studio(refiner, may_set_filter ? count_sharing_frames(refiner) : 1);

    float cost = descend(refiner, refiner->frame->repeat ? 1 : refinement.n_steps);
    if (refinement.tries_others)
        try_others(refiner, cost);
}

gboolean
tb_refine_stretch(TbStretch *stretch, const TbAnalysis *analysis, TbStudio *studio,
                  TbRefinement refinement, float bit_price, const TbJob *job, GError **error)
{
    Refiner refiner = {analysis, tb_chip_get(analysis->format.chip), studio, stretch,
                       bit_price * refinement.price_share};

    for (; refiner.index < stretch->n_frames; refiner.index++) {
        gint16 output[TB_MAX_FRAME_SAMPLES];

        if (!tb_job_continues(job, error))
            return FALSE;
        refiner.frame = &stretch->frames[refiner.index];
        refine_frame(&refiner, refinement);
        tb_cue_advance(&stretch->cue, refiner.frame, output);
    }
    return TRUE;
}
