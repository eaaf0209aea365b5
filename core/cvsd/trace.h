/* What the decoder does at every bit of a clip, for any window of it at once. A trace keeps the
 * decoder's state every few hundred bits: about one byte for each byte of the clip.
 *
 * Bit n lies at n / rate seconds. Levels are fractions of full scale, like samples. A trace is
 * read-only, so any thread may use it. */
#pragma once

#include "core/cvsd/clip.h"

typedef struct TbCvsdTrace TbCvsdTrace;

/* The decoder once it has taken one bit. */
typedef struct {
    guint8 bit;
    guint8 coincidence; /* the latest four bits, or three, are equal, so the step grows */
    guint8 overload;    /* the run has lasted twice as long: the slope is too steep to follow */
    float step;
    float integrator; /* the output is this, limited to between -1 and 1 */
} TbCvsdPoint;

/* Over no bits, each `low` lies above its `high`. */
typedef struct {
    float low_step, high_step;
    float low_integrator, high_integrator;
    guint n_coincidences;
    guint n_overloads;
    guint n_clipped;
} TbCvsdSummary;

/* Decodes the clip once. */
TbCvsdTrace *tb_cvsd_trace_new(const TbCvsdFormat *format, GBytes *bits);

/* The same, for a clip that tb_cvsd_encode() made from these. */
TbCvsdTrace *tb_cvsd_trace_new_with_source(const TbCvsdFormat *format, GBytes *bits,
                                           const TbAudio *source, TbEffort effort,
                                           const TbCvsdOptions *options);
void tb_cvsd_trace_free(TbCvsdTrace *trace);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbCvsdTrace, tb_cvsd_trace_free)

gsize tb_cvsd_trace_count_bits(const TbCvsdTrace *trace);

/* The most that the step can be. */
float tb_cvsd_trace_max_step(const TbCvsdTrace *trace);

/* The next three take bits `first` to `end` - 1, less any that lie beyond the clip. */

/* TbCvsdPoint */
GArray *tb_cvsd_trace_read(const TbCvsdTrace *trace, gsize first, gsize end);

/* What the codec was following, a sample for each bit; NULL when there is no source. */
TbAudio *tb_cvsd_trace_read_input(const TbCvsdTrace *trace, gsize first, gsize end);

/* Exact, and quick enough to call for each column of a picture. */
TbCvsdSummary tb_cvsd_trace_summarise(const TbCvsdTrace *trace, gsize first, gsize end);
