#include "core/cvsd/trace.h"

#include "core/cvsd/analogue.h"
#include "core/cvsd/codec.h"
#include "core/cvsd/feed.h"
#include "core/cvsd/level.h"

#define BLOCK_BITS 256
#define SETTLING_S 0.1   /* for the resampler and the filters, before a window of the input */
#define N_ALIGNMENTS 256 /* samples among which to look for one that falls on a bit */

typedef struct {
    TbCvsdState start;
    TbCvsdSummary summary;
} Block;

struct TbCvsdTrace {
    TbCvsdCircuit circuit;
    guint overload_mask;
    double rate_hz;
    GBytes *bits;
    const guint8 *bytes;
    gsize n_bits;
    Block *blocks;

    TbAudio *source;
    TbCvsdFrontEnd front;
};

static const TbCvsdSummary no_bits = {INFINITY, -INFINITY, INFINITY, -INFINITY};

static inline TbCvsdPoint
take_bit(const TbCvsdTrace *trace, TbCvsdState *state, gsize position)
{
    guint bit = tb_cvsd_get_bit(trace->bytes, position);

    *state = tb_cvsd_advance(&trace->circuit, *state, bit);
    return (TbCvsdPoint){
        .bit = bit,
        .coincidence = tb_cvsd_coincides(&trace->circuit, *state),
        .overload = ((state->history + 1) & trace->overload_mask) <= 1 && position >= CHAR_BIT - 1,
        .step = state->step * (1 / TB_CVSD_FULL_SCALE),
        .integrator = state->integrator * (1 / TB_CVSD_FULL_SCALE),
    };
}

static inline void
merge(TbCvsdSummary *whole, TbCvsdSummary part)
{
    whole->low_step = MIN(whole->low_step, part.low_step);
    whole->high_step = MAX(whole->high_step, part.high_step);
    whole->low_integrator = MIN(whole->low_integrator, part.low_integrator);
    whole->high_integrator = MAX(whole->high_integrator, part.high_integrator);
    whole->n_coincidences += part.n_coincidences;
    whole->n_overloads += part.n_overloads;
    whole->n_clipped += part.n_clipped;
}

/* `state` is the one before bit `first`, and is left as the one before `end`. */
static TbCvsdSummary
summarise_bits(const TbCvsdTrace *trace, TbCvsdState *state, gsize first, gsize end)
{
    TbCvsdSummary summary = no_bits;
    TbCvsdState local = *state;

    for (gsize position = first; position < end; position++) {
        TbCvsdPoint point = take_bit(trace, &local, position);

        merge(&summary,
              (TbCvsdSummary){point.step, point.step, point.integrator, point.integrator,
                              point.coincidence, point.overload, fabsf(point.integrator) > 1});
    }
    *state = local;
    return summary;
}

static TbCvsdState
state_before(const TbCvsdTrace *trace, gsize position)
{
    TbCvsdState state = trace->blocks[position / BLOCK_BITS].start;

    for (gsize earlier = position - position % BLOCK_BITS; earlier < position; earlier++)
        take_bit(trace, &state, earlier);
    return state;
}

TbCvsdTrace *
tb_cvsd_trace_new(const TbCvsdFormat *format, GBytes *bits)
{
    TbCvsdTrace *trace = g_new0(TbCvsdTrace, 1);
    TbCvsdState state = {0};

    trace->circuit = tb_cvsd_codec(format).circuit;
    trace->overload_mask = (trace->circuit.run_mask + 1) * (trace->circuit.run_mask + 1) - 1;
    trace->rate_hz = tb_cvsd_bit_rate_hz(format);
    trace->bits = g_bytes_ref(bits);
    trace->bytes = g_bytes_get_data(bits, NULL);
    trace->n_bits = g_bytes_get_size(bits) * CHAR_BIT;
    trace->blocks = g_new(Block, trace->n_bits / BLOCK_BITS + 1);
    for (gsize first = 0; first <= trace->n_bits; first += BLOCK_BITS) {
        Block *block = &trace->blocks[first / BLOCK_BITS];

        block->start = state;
        block->summary =
            summarise_bits(trace, &state, first, MIN(first + BLOCK_BITS, trace->n_bits));
    }
    return trace;
}

TbCvsdTrace *
tb_cvsd_trace_new_with_source(const TbCvsdFormat *format, GBytes *bits, const TbAudio *source,
                              TbEffort effort, const TbCvsdOptions *options)
{
    TbCvsdTrace *trace = tb_cvsd_trace_new(format, bits);
    double level = tb_cvsd_choose_level(source, format, effort, options);

    trace->source = tb_audio_ref(source);
    trace->front = tb_cvsd_front_end(format, options, level, TB_CVSD_STAGE_CODEC, trace->rate_hz);
    return trace;
}

void
tb_cvsd_trace_free(TbCvsdTrace *trace)
{
    g_clear_pointer(&trace->source, tb_audio_unref);
    g_bytes_unref(trace->bits);
    g_free(trace->blocks);
    g_free(trace);
}

gsize
tb_cvsd_trace_count_bits(const TbCvsdTrace *trace)
{
    return trace->n_bits;
}

float
tb_cvsd_trace_max_step(const TbCvsdTrace *trace)
{
    return trace->circuit.max_step / TB_CVSD_FULL_SCALE;
}

GArray *
tb_cvsd_trace_read(const TbCvsdTrace *trace, gsize first, gsize end)
{
    end = MIN(end, trace->n_bits);
    first = MIN(first, end);

    GArray *points = g_array_sized_new(FALSE, FALSE, sizeof(TbCvsdPoint), end - first);
    TbCvsdState state = state_before(trace, first);

    g_array_set_size(points, end - first);
    for (gsize position = first; position < end; position++)
        g_array_index(points, TbCvsdPoint, position - first) = take_bit(trace, &state, position);
    return points;
}

/* A sample of the source, well before `position`, that falls as nearly as any on a bit. Resampling
 * from there gives what resampling from the start gave. */
static gsize
find_run_up(const TbCvsdTrace *trace, gsize position)
{
    double bits_per_sample = trace->rate_hz / trace->source->rate_hz;
    gsize latest = tb_audio_sample_at(trace->source, position / trace->rate_hz - SETTLING_S);
    gsize best = latest;

    for (gsize back = 1; back <= MIN(latest, N_ALIGNMENTS); back++) {
        if (fabs(remainder((latest - back) * bits_per_sample, 1)) <
            fabs(remainder(best * bits_per_sample, 1)))
            best = latest - back;
    }
    return best;
}

TbAudio *
tb_cvsd_trace_read_input(const TbCvsdTrace *trace, gsize first, gsize end)
{
    if (trace->source == NULL)
        return NULL;
    end = MIN(end, trace->n_bits);
    first = MIN(first, end);

    const TbAudio *source = trace->source;
    gsize run_up = find_run_up(trace, first);
    gsize run_up_bit = MIN((gsize)round(run_up * trace->rate_hz / source->rate_hz), first);
    TbAudio rest = {source->rate_hz, source->n_samples - run_up, source->samples + run_up};
    g_autoptr(TbCvsdFeed) feed = tb_cvsd_feed_new(source->rate_hz, trace->rate_hz);
    TbAudio *input = tb_audio_new(trace->rate_hz, end - run_up_bit);
    TbCvsdFrontEnd front = trace->front;

    tb_cvsd_feed_pull(feed, &rest, input->samples, input->n_samples);
    tb_cvsd_front_end_run(&front, input->samples, input->n_samples);
    input->n_samples = end - first;
    memmove(input->samples, input->samples + (first - run_up_bit), (end - first) * sizeof(float));
    return input;
}

TbCvsdSummary
tb_cvsd_trace_summarise(const TbCvsdTrace *trace, gsize first, gsize end)
{
    TbCvsdSummary summary = no_bits;

    end = MIN(end, trace->n_bits);
    while (first < end) {
        gsize stop = MIN(first - first % BLOCK_BITS + BLOCK_BITS, end);

        if (stop - first == BLOCK_BITS) {
            merge(&summary, trace->blocks[first / BLOCK_BITS].summary);
        } else {
            TbCvsdState state = state_before(trace, first);

            merge(&summary, summarise_bits(trace, &state, first, stop));
        }
        first = stop;
    }
    return summary;
}
