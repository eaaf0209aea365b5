/* The body of a TbLaneCode, included once for each instruction set.
 *
 * The includer first defines VECTOR_BYTES and TARGET, the attribute of every function, and
 * afterwards the operations declared below. */
#pragma once

#include "core/lpc/encoder/lanes.h"
#include "core/lpc/lattice.h"

#define WORD_LANES (VECTOR_BYTES / 2)
#define FLOAT_LANES (VECTOR_BYTES / 4)
#define HALF (TB_HEARING_FFT / 2)
#define MAX_OVERSHOOT 0x3FFF
#define ROWS_AT_ONCE 8

typedef gint16 Words __attribute__((vector_size(VECTOR_BYTES), aligned(2), may_alias));
typedef guint16 UnsignedWords __attribute__((vector_size(VECTOR_BYTES)));
typedef float Floats __attribute__((vector_size(VECTOR_BYTES), aligned(4), may_alias));

typedef struct {
    Floats re, im;
} __attribute__((aligned(VECTOR_BYTES))) Complex;

TARGET static inline Words multiply_high(Words a, Words b);
TARGET static inline Words minimum(Words a, Words b);
TARGET static inline Words maximum(Words a, Words b);
TARGET static inline Words look_up_chirp(const gint16 *chirp, Words phase); /* 0 to 63 */
TARGET static inline Floats widen(const gint16 *words);
TARGET static inline Floats square_root(Floats x);

#define WORDS(array) (*(Words *)((array) + lane))
#define FLOATS(array) (*(Floats *)((array) + lane))

TARGET static inline Words
all_words(int value)
{
    return (Words){0} + (gint16)value;
}

/* One of the lattice's products, doubled. Unsigned sums of these wrap as the chip's do. */
TARGET static inline UnsignedWords
product(Words k, UnsignedWords doubled)
{
    return (UnsignedWords)multiply_high(k, (Words)doubled) << 1;
}

TARGET static inline void
update_value(TbLanes *lanes, guint lane, const TbSynthSlot *slot, Words *k)
{
    Words value = WORDS(lanes->values[slot->value]);

    if (slot->action == TB_SLOT_GLIDES)
        value += (WORDS(lanes->targets[slot->value]) - value) >> slot->shift;
    else
        value = all_words(0);
    WORDS(lanes->values[slot->value]) = value;
    k[slot->value] = value * (1 << TB_LATTICE_K_SHIFT);
}

TARGET static void
play_some(TbLanes *lanes, guint lane, const TbSynthSlot *slots, guint n_slots, TbLaneWords *output)
{
    Words late_energy = WORDS(lanes->late_energy);
    Words phase = WORDS(lanes->pitch_phase);
    Words overshoot = WORDS(lanes->overshoot);
    UnsignedWords memory[TB_LPC_ORDER];
    Words k[TB_SYNTH_N_VALUES];

#pragma GCC unroll 10
    for (guint i = 0; i < TB_LPC_ORDER; i++) {
        memory[i] = (UnsignedWords)WORDS(lanes->memory[i]);
        k[TB_SYNTH_K1 + i] = WORDS(lanes->values[TB_SYNTH_K1 + i]) * (1 << TB_LATTICE_K_SHIFT);
    }
    for (const TbSynthSlot *slot = slots; slot < slots + n_slots; slot++) {
        if (slot->action != TB_SLOT_RESTS)
            update_value(lanes, lane, slot, k);

        Words excitation =
            slot->hiss != 0
                ? all_words(slot->hiss)
                : look_up_chirp(lanes->chirp, minimum(phase, all_words(TB_LPC_CHIRP_LENGTH - 1)));
        UnsignedWords forward = (UnsignedWords)(late_energy * excitation >> 3) << 1;

#pragma GCC unroll 10
        for (int i = TB_LPC_ORDER - 1; i >= 0; i--) {
            forward -= product(k[TB_SYNTH_K1 + i], memory[i]);
            if (i < TB_LPC_ORDER - 1)
                memory[i + 1] = memory[i] + product(k[TB_SYNTH_K1 + i], forward);
        }
        memory[0] = forward;
        late_energy = WORDS(lanes->values[TB_SYNTH_ENERGY]);
        phase += 1;
        phase &= (phase - WORDS(lanes->values[TB_SYNTH_PITCH])) >> 15 & (gint16)(slot->hold - 1);

        Words code = (Words)forward >> (TB_DAC_SHIFT + 1);
        Words clipped = minimum(maximum(code, all_words(G_MININT8)), all_words(G_MAXINT8));
        overshoot += maximum(code - clipped, clipped - code);
        overshoot = minimum(overshoot, all_words(MAX_OVERSHOOT));
        WORDS(*output++) = clipped * (1 << TB_DAC_SHIFT);
    }
#pragma GCC unroll 10
    for (guint i = 0; i < TB_LPC_ORDER; i++)
        WORDS(lanes->memory[i]) = (Words)memory[i];
    WORDS(lanes->late_energy) = late_energy;
    WORDS(lanes->pitch_phase) = phase;
    WORDS(lanes->overshoot) = overshoot;
}

static void
play(TbLanes *lanes, const TbSynthSlot *slots, guint n_slots, TbLaneWords *output)
{
    for (guint lane = 0; lane < TB_LANES; lane += WORD_LANES)
        play_some(lanes, lane, slots, n_slots, output);
}

#define SUM(a, b) ((Complex){(a).re + (b).re, (a).im + (b).im})
#define DIFFERENCE(a, b) ((Complex){(a).re - (b).re, (a).im - (b).im})
#define TURNED(a, cosine, sine)                                                                    \
    ((Complex){(a).re * (cosine) - (a).im * (sine), (a).re * (sine) + (a).im * (cosine)})

/* Takes even samples as real and odd ones as imaginary, and does the transform's first stage. */
TARGET static inline void
load_window(const TbListener *listener, const TbLaneWords *samples, guint lane, Complex *points)
{
    const float *window = listener->window;

    for (guint i = 0; i < HALF; i += 2) {
        Complex *pair = points + listener->reversed[i / 2];
        Complex early = {widen(samples[i] + lane) * window[i],
                         widen(samples[i + 1] + lane) * window[i + 1]};
        Complex late = {{0}, {0}};

        if (i + HALF < TB_HEARING_WINDOW) {
            late.re = widen(samples[i + HALF] + lane) * window[i + HALF];
            late.im = widen(samples[i + HALF + 1] + lane) * window[i + HALF + 1];
        }
        pair[0] = SUM(early, late);
        pair[1] = DIFFERENCE(early, late);
    }
}

/* Joins each four transforms of `size` points into one. */
TARGET static inline void
join_transforms(const TbListener *listener, Complex *points, guint size)
{
    for (guint bin = 0; bin < size; bin++) {
        guint angle = bin * (TB_HEARING_FFT / 4 / size);
        float cosines[] = {listener->cosines[angle], listener->cosines[2 * angle],
                           listener->cosines[3 * angle]};
        float sines[] = {listener->sines[angle], listener->sines[2 * angle],
                         listener->sines[3 * angle]};

        for (guint start = bin; start < HALF; start += 4 * size) {
            Complex *p = points + start;
            Complex second = TURNED(p[size], cosines[1], sines[1]);
            Complex first = TURNED(p[2 * size], cosines[0], sines[0]);
            Complex third = TURNED(p[3 * size], cosines[2], sines[2]);
            Complex even_sum = SUM(p[0], second);
            Complex even_difference = DIFFERENCE(p[0], second);
            Complex odd_sum = SUM(first, third);
            Complex odd_quarter_turn = {first.im - third.im, third.re - first.re};

            p[0] = SUM(even_sum, odd_sum);
            p[size] = SUM(even_difference, odd_quarter_turn);
            p[2 * size] = DIFFERENCE(even_sum, odd_sum);
            p[3 * size] = DIFFERENCE(even_difference, odd_quarter_turn);
        }
    }
}

/* Leaves the power of the real samples' bins 0 to HALF - 1 in the real parts. */
TARGET static inline void
take_power(const TbListener *listener, Complex *points)
{
    points[0].re = 4 * (points[0].re + points[0].im) * (points[0].re + points[0].im);
    for (guint bin = 1; bin <= HALF / 2; bin++) {
        Complex low = points[bin];
        Complex high = points[HALF - bin];
        Complex even = {low.re + high.re, low.im - high.im};
        Complex odd = {low.im + high.im, high.re - low.re};
        Complex turned = TURNED(odd, listener->cosines[bin], listener->sines[bin]);

        low = SUM(even, turned);
        high = DIFFERENCE(even, turned);
        points[bin].re = low.re * low.re + low.im * low.im;
        points[HALF - bin].re = high.re * high.re + high.im * high.im;
    }
}

TARGET static void
listen_to_some(const TbListener *listener, const TbLaneWords *samples, guint lane,
               const TbMoment *moment, TbLaneFloats *errors, TbLaneFloats total)
{
    Complex points[HALF];
    Floats squares = {0};

    load_window(listener, samples, lane, points);
    join_transforms(listener, points, 2);
    join_transforms(listener, points, 8);
    join_transforms(listener, points, 32);
    take_power(listener, points);
    for (guint i = 0; i < TB_BANDS; i++) {
        const TbBand *band = &listener->hearing->bands[i];
        Floats level =
            points[band->first].re * band->first_share + points[band->last].re * band->last_share;

        for (guint bin = band->first + 1; bin < band->last; bin++)
            level += points[bin].re;
        level = square_root(i < TB_ENVELOPE_BANDS ? level : square_root(level));

        Floats error = (level - moment->level[i]) * moment->weight[i];
        FLOATS(errors[i]) = error;
        squares += error * error;
    }
    FLOATS(total) += squares;
}

static void
listen(const TbListener *listener, const TbLaneWords *samples, const TbMoment *moment,
       TbLaneFloats *errors, TbLaneFloats total)
{
    for (guint lane = 0; lane < TB_LANES; lane += FLOAT_LANES)
        listen_to_some(listener, samples, lane, moment, errors, total);
}

TARGET static void
correlate(const TbLaneFloats *errors, guint n_errors, TbLaneFloats *products)
{
    for (guint lane = 0; lane < TB_LANES; lane += FLOAT_LANES) {
        for (guint row = 0; row < TB_LANES; row += ROWS_AT_ONCE) {
            Floats sums[ROWS_AT_ONCE] = {{0}};

            for (const TbLaneFloats *error = errors; error < errors + n_errors; error++) {
#pragma GCC unroll 8
                for (gsize i = 0; i < ROWS_AT_ONCE; i++)
                    sums[i] += FLOATS(*error) * (*error)[row + i];
            }
#pragma GCC unroll 8
            for (guint i = 0; i < ROWS_AT_ONCE; i++)
                FLOATS(products[row + i]) = sums[i];
        }
    }
}
