#include "core/rom/scan/speech-model.h"

#include <math.h>

#define N_ENERGIES 16
#define ENERGY_BITS 4
#define MAX_PITCHES 64
#define MAX_K_VALUES 32
#define AT_START N_ENERGIES /* in place of a previous energy */
#define NOT_KNOWN MAX_K_VALUES

typedef enum {
    NO_VOICING,
    UNVOICED,
    VOICED,
    N_VOICINGS,
} Voicing;

/* Mean and standard deviation of asin(K), in which speech is near to bell-shaped. These and the
 * chances below are round figures for spoken English words. */
typedef struct {
    float mean, deviation;
} Spread;

static const Spread k_spreads[N_VOICINGS][TB_LPC_ORDER] = {
    [UNVOICED] = {{0.25F, 0.7F}, {0.3F, 0.45F}, {0, 0.4F}, {0.05F, 0.33F}},
    [VOICED] = {{-0.45F, 0.55F},
                {0.25F, 0.43F},
                {-0.1F, 0.4F},
                {0.05F, 0.35F},
                {0, 0.28F},
                {0.15F, 0.28F},
                {0.05F, 0.28F},
                {0.35F, 0.3F},
                {0.1F, 0.27F},
                {0.03F, 0.23F}},
};

/* A K either creeps from its last value, or jumps and falls back toward its mean. Widths are
 * logistic scales, as parts of the deviation. */
#define K_FREE_WIDTH 0.58F
#define K_CREEP_WIDTH 0.18F
#define K_JUMP_WIDTH 0.48F
#define K_CREEP_CHANCE 0.4F
#define K_JUMP_MEMORY 0.55F
#define K_WILD_CHANCE 0.04F

/* A frame that can hardly be heard, or follows one, may have almost any filter. */
#define FAINT_ENERGY 2
#define FAINT_K_WILD_CHANCE 0.35F

#define USUAL_PERIOD_SAMPLES 75.0F
#define LOG_PERIOD_WIDTH 0.25F
#define PITCH_STEP 1.7F /* the mean change of index */
#define PITCH_WILD_CHANCE 0.06F
#define ENERGY_STEP 1.4F
#define ENERGY_WILD_CHANCE 0.12F

/* By the previous energy, from silence to the loudest, and last at the start of a phrase. */
static const float stop_chances[N_ENERGIES + 1] = {
    0.08F, 0.2F,  0.2F,  0.15F,  0.1F,   0.08F,  0.08F, 0.08F,   0.07F,
    0.05F, 0.02F, 0.01F, 0.004F, 0.002F, 0.002F, 0,     0.0001F,
};
static const float silence_chances[N_ENERGIES + 1] = {
    0.55F, 0.2F,  0.12F, 0.08F, 0.05F,  0.04F,  0.03F, 0.02F, 0.02F,
    0.02F, 0.01F, 0.01F, 0.01F, 0.005F, 0.005F, 0,     0.05F,
};

typedef enum {
    AFTER_NOTHING,
    AFTER_SILENCE,
    AFTER_UNVOICED,
    AFTER_VOICED,
    AFTER_REPEAT,
    N_SITUATIONS,
} Situation;

static const float repeat_chances[N_SITUATIONS] = {0.001F, 0.08F, 0.25F, 0.25F, 0.45F};
static const float unvoiced_chances[N_VOICINGS] = {0.45F, 0.7F, 0.06F};
#define UNVOICED_AFTER_SILENCE_CHANCE 0.7F
#define REPEAT_CHANGES_VOICING_CHANCE 0.01F
#define PLAIN_PADDING_CHANCE 0.45F /* of all zeros, and again of all ones */

/* The costs of each index of one field in one context, worked out when first needed. */
typedef struct {
    gboolean is_ready;
    float bits[MAX_K_VALUES];
} KCosts;

struct TbSpeechModel {
    const TbChip *chip;
    float energy_bits[N_ENERGIES + 1][N_ENERGIES];
    float pitch_bits[MAX_PITCHES][MAX_PITCHES];      /* by the last voiced pitch */
    float kind_bits[N_SITUATIONS][N_VOICINGS][2][2]; /* then by repeat, and by voiced */
    KCosts k[2][2][TB_LPC_ORDER][MAX_K_VALUES + 1];  /* by faint, voiced, K and previous index */
};

/* Adds `weight` of a logistic distribution, each of the rising `values` taking what is nearest. */
static void
add_bell(float *chances, const float *values, guint n, float centre, float width, float weight)
{
    float below = 0;

    for (guint i = 0; i < n; i++) {
        float up_to =
            i + 1 < n ? 1 / (1 + expf((centre - (values[i] + values[i + 1]) / 2) / width)) : 1;

        chances[i] += weight * (up_to - below);
        below = up_to;
    }
}

/* Adds `weight`, falling away on both sides of index `centre`. */
static void
add_peak(float *chances, guint n, guint centre, float step, float weight)
{
    float shape[MAX_PITCHES];
    float ratio = expf(-1 / step);
    float sum = shape[centre] = 1;

    for (guint i = centre + 1; i < n; i++)
        sum += shape[i] = shape[i - 1] * ratio;
    for (guint i = centre; i > 0; i--)
        sum += shape[i - 1] = shape[i] * ratio;
    for (guint i = 0; i < n; i++)
        chances[i] += weight * shape[i] / sum;
}

/* Spreads `wild_chance` evenly over the rest, and turns chances into costs. */
static void
convert_to_bits(float *chances, guint n, float wild_chance)
{
    for (guint i = 0; i < n; i++)
        chances[i] = -log2f(chances[i] + wild_chance / n);
}

static void
fill_energy_costs(float *bits, guint previous)
{
    float sounding = 1 - stop_chances[previous] - silence_chances[previous];
    gboolean follows_sound = previous != TB_ENERGY_SILENCE && previous < TB_ENERGY_STOP;
    float wild = follows_sound ? ENERGY_WILD_CHANCE : 1;

    if (follows_sound)
        add_peak(bits + 1, N_ENERGIES - 2, previous - 1, ENERGY_STEP, sounding * (1 - wild));
    convert_to_bits(bits + 1, N_ENERGIES - 2, sounding * wild);
    bits[TB_ENERGY_SILENCE] = -log2f(silence_chances[previous]);
    bits[TB_ENERGY_STOP] = -log2f(stop_chances[previous]);
}

static void
fill_pitch_costs(TbSpeechModel *model)
{
    guint n_voiced = (1U << model->chip->pitch_bits) - 1;
    float log_periods[MAX_PITCHES] = {0};

    for (guint i = 0; i < n_voiced; i++)
        log_periods[i] = logf(model->chip->pitch[i + 1]);
    for (guint previous = 0; previous <= n_voiced; previous++) {
        float *bits = model->pitch_bits[previous] + 1;

        if (previous == 0)
            add_bell(bits, log_periods, n_voiced, logf(USUAL_PERIOD_SAMPLES), LOG_PERIOD_WIDTH,
                     1 - PITCH_WILD_CHANCE);
        else
            add_peak(bits, n_voiced, previous - 1, PITCH_STEP, 1 - PITCH_WILD_CHANCE);
        convert_to_bits(bits, n_voiced, PITCH_WILD_CHANCE);
    }
}

static void
fill_kind_costs(float bits[2][2], Situation situation, Voicing voicing)
{
    float repeat = repeat_chances[situation];
    float unvoiced =
        situation == AFTER_SILENCE ? UNVOICED_AFTER_SILENCE_CHANCE : unvoiced_chances[voicing];
    float unvoiced_repeat =
        voicing == UNVOICED ? 1 - REPEAT_CHANGES_VOICING_CHANCE : REPEAT_CHANGES_VOICING_CHANCE;

    bits[FALSE][FALSE] = -log2f((1 - repeat) * unvoiced);
    bits[FALSE][TRUE] = -log2f((1 - repeat) * (1 - unvoiced));
    bits[TRUE][FALSE] = -log2f(repeat * unvoiced_repeat);
    bits[TRUE][TRUE] = -log2f(repeat * (1 - unvoiced_repeat));
}

static void
fill_k_costs(KCosts *costs, const TbChip *chip, gboolean is_faint, Voicing voicing, guint k,
             guint previous)
{
    Spread spread = k_spreads[voicing][k];
    guint n = 1U << tb_k_bits[k];
    float angles[MAX_K_VALUES] = {0};
    float wild = is_faint ? FAINT_K_WILD_CHANCE : K_WILD_CHANCE;
    float tame = 1 - wild;

    for (guint i = 0; i < n; i++)
        angles[i] = asinf((float)chip->k[k][i] / TB_LPC_K_SCALE);
    if (previous == NOT_KNOWN) {
        add_bell(costs->bits, angles, n, spread.mean, K_FREE_WIDTH * spread.deviation, tame);
    } else {
        add_bell(costs->bits, angles, n, angles[previous], K_CREEP_WIDTH * spread.deviation,
                 tame * K_CREEP_CHANCE);
        add_bell(costs->bits, angles, n,
                 spread.mean + K_JUMP_MEMORY * (angles[previous] - spread.mean),
                 K_JUMP_WIDTH * spread.deviation, tame * (1 - K_CREEP_CHANCE));
    }
    convert_to_bits(costs->bits, n, wild);
    costs->is_ready = TRUE;
}

TbSpeechModel *
tb_speech_model_new(TbChipId chip)
{
    TbSpeechModel *model = g_new0(TbSpeechModel, 1);

    model->chip = tb_chip_get(chip);
    for (guint previous = 0; previous <= AT_START; previous++)
        fill_energy_costs(model->energy_bits[previous], previous);
    fill_pitch_costs(model);
    for (Situation situation = 0; situation < N_SITUATIONS; situation++) {
        for (Voicing voicing = 0; voicing < N_VOICINGS; voicing++)
            fill_kind_costs(model->kind_bits[situation][voicing], situation, voicing);
    }
    return model;
}

void
tb_speech_model_free(TbSpeechModel *model)
{
    g_free(model);
}

/* The next 57 bits or more, which hold any frame, with the first at the top. A scan tries every
 * address, and this is many times quicker than the chips' bit-by-bit reading. */
typedef struct {
    guint64 bits;
    guint n_taken;
} Window;

static Window
open_window(const TbSpeechWalk *walk)
{
    gsize first = walk->position / 8;
    guint64 bits = 0;

    if (first + sizeof bits <= walk->n_bytes)
        memcpy(&bits, walk->data + first, sizeof bits);
    else if (first < walk->n_bytes)
        memcpy(&bits, walk->data + first, walk->n_bytes - first);
    bits = GUINT64_FROM_BE(bits);
    bits = (bits & 0x0F0F0F0F0F0F0F0F) << 4 | (bits >> 4 & 0x0F0F0F0F0F0F0F0F);
    bits = (bits & 0x3333333333333333) << 2 | (bits >> 2 & 0x3333333333333333);
    bits = (bits & 0x5555555555555555) << 1 | (bits >> 1 & 0x5555555555555555);
    return (Window){bits << walk->position % 8};
}

static inline guint
take(Window *window, guint n_bits)
{
    guint value = (guint)(window->bits >> 1 >> (63 - n_bits));

    window->bits <<= n_bits;
    window->n_taken += n_bits;
    return value;
}

static Situation
situation_of(const TbSpeechWalk *walk)
{
    if (walk->voicing == NO_VOICING)
        return AFTER_NOTHING;
    if (walk->energy == TB_ENERGY_SILENCE)
        return AFTER_SILENCE;
    if (walk->was_repeat)
        return AFTER_REPEAT;
    return walk->voicing == VOICED ? AFTER_VOICED : AFTER_UNVOICED;
}

static float
take_sound(TbSpeechModel *model, TbSpeechWalk *walk, Window *window, gboolean is_faint)
{
    guint repeat = take(window, 1);
    guint pitch = take(window, model->chip->pitch_bits);
    gboolean is_voiced = pitch != 0;
    float bits = model->kind_bits[situation_of(walk)][walk->voicing][repeat][is_voiced] +
                 model->pitch_bits[walk->pitch][pitch];

    walk->was_repeat = repeat;
    if (is_voiced)
        walk->pitch = pitch;
    if (repeat)
        return bits;

    Voicing voicing = is_voiced ? VOICED : UNVOICED;
    guint n_k = is_voiced ? TB_LPC_ORDER : TB_LPC_UNVOICED_ORDER;
    for (guint k = 0; k < n_k; k++) {
        guint previous = voicing == walk->voicing ? walk->k[k] : NOT_KNOWN;
        KCosts *costs = &model->k[is_faint][is_voiced][k][previous];

        if (G_UNLIKELY(!costs->is_ready))
            fill_k_costs(costs, model->chip, is_faint, voicing, k, previous);
        walk->k[k] = take(window, tb_k_bits[k]);
        bits += costs->bits[walk->k[k]];
    }
    walk->voicing = voicing;
    return bits;
}

static float
padding_cost(Window window, gsize position)
{
    guint n_bits = -position % 8;
    guint all_ones = (1U << n_bits) - 1;
    guint padding = take(&window, n_bits);

    return -log2f(PLAIN_PADDING_CHANCE * ((padding == 0) + (padding == all_ones)) +
                  (1 - 2 * PLAIN_PADDING_CHANCE) / (all_ones + 1));
}

gboolean
tb_speech_model_step(TbSpeechModel *model, TbSpeechWalk *walk)
{
    if (walk->has_stop)
        return FALSE;

    Window window = open_window(walk);
    guint energy = take(&window, ENERGY_BITS);
    float bits = model->energy_bits[walk->n_frames > 0 ? walk->energy : AT_START][energy];

    if (energy != TB_ENERGY_SILENCE && energy != TB_ENERGY_STOP)
        bits += take_sound(model, walk, &window, MIN(energy, walk->energy) <= FAINT_ENERGY);
    if (walk->position + window.n_taken > walk->n_bytes * 8)
        return FALSE;

    walk->position += window.n_taken;
    walk->n_frames++;
    walk->energy = energy;
    walk->has_stop = energy == TB_ENERGY_STOP;
    walk->cost_bits += walk->has_stop ? bits + padding_cost(window, walk->position) : bits;
    return TRUE;
}
