/* Where phrases could lie in an image, and which of those readings explain it best. */
#pragma once

#include "core/base/job.h"
#include "core/lpc/chip.h"

typedef struct {
    guint32 start;
    guint32 end;         /* after the byte that holds the stop code */
    float gain_bits;     /* over the background */
    float evidence_bits; /* over the background or arbitrary bytes, whichever is less */
    float pointer_bits;  /* the support that a pointer gives its start; 0 when none does */
} TbPhrase;

static inline TbPhrase *
tb_phrase_at(const GArray *phrases, guint position)
{
    return &g_array_index(phrases, TbPhrase, position);
}

/* Every address from which frames run plausibly to a stop code, in order. Most overlap, since a
 * reading that starts inside a phrase soon falls into step with it. NULL when cancelled.
 *
 * `pointer_bits` is NULL in the first pass. Zeros in front of a phrase may be silent frames or
 * filler, and count for it only in the second, whose background has learnt what filler is like. */
GArray *tb_phrases_list(const guint8 *data, const float *background_bits, gsize n_bytes,
                        TbChipId chip, const float *pointer_bits, const TbJob *job, GError **error);

/* The phrases that do not overlap and together gain the most, in order. A phrase is cheaper when
 * it follows another closely, and more so at the distances that are usual among `earlier`, the
 * result of a previous choice or NULL. */
GArray *tb_phrases_choose(const GArray *phrases, gsize n_bytes, const GArray *earlier);
