/* The synthesizer's lattice filter, one sample at a time, in portable and in vector form.
 *
 * The chip's adders are 15 bits wide and do not saturate, so values are kept doubled, and wrap as
 * the chip's do when cut to 16 bits. All of it is inlined, so that it stays in registers. */
#pragma once

#include "core/lpc/chip.h"

#define TB_INLINE G_ALWAYS_INLINE static inline
#define TB_LATTICE_SHIFT 10 /* divides by TB_LPC_K_SCALE, and undoes the doubling */
#define TB_LATTICE_K_SHIFT (16 - TB_LATTICE_SHIFT) /* leaves the same in a product's high word */

typedef struct {
    int doubled[TB_LPC_ORDER];
    guint spill; /* over 16 bits once a sum has wrapped */
} TbLattice;

TB_INLINE void
tb_lattice_load(TbLattice *lattice, const gint16 *memory)
{
#pragma GCC unroll 10
    for (guint i = 0; i < TB_LPC_ORDER; i++)
        lattice->doubled[i] = 2 * memory[i];
    lattice->spill = 0;
}

TB_INLINE void
tb_lattice_store(const TbLattice *lattice, gint16 *memory)
{
#pragma GCC unroll 10
    for (guint i = 0; i < TB_LPC_ORDER; i++)
        memory[i] = (gint16)(lattice->doubled[i] >> 1);
}

TB_INLINE int
tb_lattice_wrap(TbLattice *lattice, int doubled)
{
    lattice->spill |= doubled - G_MININT16;
    return (gint16)doubled;
}

TB_INLINE int
tb_lattice_step(TbLattice *lattice, const gint16 *k, int input)
{
    int *memory = lattice->doubled;
    int sum = input;
    int forward = 0;

    /* Each stage would wait for the last one's wrap if the sum did not run on without it. */
#pragma GCC unroll 10
    for (int i = TB_LPC_ORDER - 1; i >= 0; i--) {
        sum -= k[i] * memory[i] >> TB_LATTICE_SHIFT;
        forward = tb_lattice_wrap(lattice, 2 * sum);
        if (i < TB_LPC_ORDER - 1)
            memory[i + 1] =
                tb_lattice_wrap(lattice, memory[i] + 2 * (k[i] * forward >> TB_LATTICE_SHIFT));
    }
    memory[0] = forward;
    return forward >> 1;
}

#ifdef __x86_64__
#include <emmintrin.h>

#define TB_LATTICE_VECTORS __attribute__((target("avx2")))
#define TB_LATTICE_HAS_VECTORS() __builtin_cpu_supports("avx2")
#else
#define TB_LATTICE_VECTORS
#define TB_LATTICE_HAS_VECTORS() FALSE
#endif

#define TB_STAGES_IN_VECTOR 8

typedef guint16 TbStages __attribute__((vector_size(2 * TB_STAGES_IN_VECTOR)));

/* A stage in each lane. The lanes past the last stage have a coefficient of 0. */
typedef struct {
    TbStages k_low, k_high;
    TbStages low, high;
} TbVectorLattice;

TB_INLINE TbStages
tb_stages_multiply(TbStages k, TbStages doubled)
{
#ifdef __x86_64__
    return (TbStages)_mm_mulhi_epi16((__m128i)k, (__m128i)doubled);
#else
    for (guint i = 0; i < TB_STAGES_IN_VECTOR; i++)
        doubled[i] = (gint16)k[i] * (gint16)doubled[i] >> 16;
    return doubled;
#endif
}

/* Eight lanes of the sixteen in `low` and `high`, from lane `n` on. */
#define TB_STAGES_FROM(low, high, n)                                                               \
    __builtin_shufflevector(low, high, n, (n) + 1, (n) + 2, (n) + 3, (n) + 4, (n) + 5, (n) + 6,    \
                            (n) + 7)

TB_INLINE void
tb_vector_lattice_load(TbVectorLattice *lattice, const gint16 *k, const gint16 *memory)
{
    memcpy(&lattice->k_low, k, sizeof(TbStages));
    memcpy(&lattice->low, memory, sizeof(TbStages));
    lattice->k_low <<= TB_LATTICE_K_SHIFT;
    lattice->low <<= 1;
    lattice->k_high = (TbStages){k[TB_STAGES_IN_VECTOR], k[TB_STAGES_IN_VECTOR + 1]}
                      << TB_LATTICE_K_SHIFT;
    lattice->high = (TbStages){memory[TB_STAGES_IN_VECTOR], memory[TB_STAGES_IN_VECTOR + 1]} << 1;
}

TB_INLINE void
tb_vector_lattice_store(const TbVectorLattice *lattice, gint16 *memory)
{
#pragma GCC unroll 10
    for (guint i = 0; i < TB_LPC_ORDER; i++) {
        TbStages part = i < TB_STAGES_IN_VECTOR ? lattice->low : lattice->high;

        memory[i] = (gint16)((gint16)part[i % TB_STAGES_IN_VECTOR] >> 1);
    }
}

TB_INLINE void
tb_vector_lattice_set_k(TbVectorLattice *lattice, guint stage, int k)
{
    const TbStages numbers = {0, 1, 2, 3, 4, 5, 6, 7};
    TbStages chosen = (TbStages)(numbers == (guint16)(stage % TB_STAGES_IN_VECTOR));
    TbStages scaled = chosen & (guint16)(k * (1 << TB_LATTICE_K_SHIFT));

    if (stage < TB_STAGES_IN_VECTOR)
        lattice->k_low = (lattice->k_low & ~chosen) | scaled;
    else
        lattice->k_high = (lattice->k_high & ~chosen) | scaled;
}

/* The forward path is a running sum of products that are all known at once. */
TB_INLINE int
tb_vector_lattice_step(TbVectorLattice *lattice, int input)
{
    const TbStages none = {0};
    TbStages high = tb_stages_multiply(lattice->k_high, lattice->high);
    TbStages low = tb_stages_multiply(lattice->k_low, lattice->low);

    high = (guint16)input - high - TB_STAGES_FROM(high, none, 1);
    low += TB_STAGES_FROM(low, none, 1);
    low += TB_STAGES_FROM(low, none, 2);
    low = __builtin_shufflevector(high, high, 0, 0, 0, 0, 0, 0, 0, 0) - low -
          TB_STAGES_FROM(low, none, 4);
    low <<= 1;

    TbStages back_low = lattice->low + (tb_stages_multiply(lattice->k_low, low) << 1);
    TbStages back_high = lattice->high + (tb_stages_multiply(lattice->k_high, high << 1) << 1);
    lattice->low = TB_STAGES_FROM(TB_STAGES_FROM(none, low, 1), back_low, 7);
    lattice->high = TB_STAGES_FROM(back_low, back_high, 7);
    return (gint16)low[0] >> 1;
}
