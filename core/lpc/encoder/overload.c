#include "core/lpc/encoder/overload.h"

#include "core/lpc/synth.h"

#define SAMPLES_PER_CLIP 1500 /* the allowance for clipping grows by one in this many samples */
#define MAX_SAVED_CLIPS 3
#define MAX_OVERSHOOT (160 << TB_DAC_SHIFT) /* a sixth of the level at which the lattice wraps */

/* The chip between two cycles, and what it has earned. */
typedef struct {
    TbSynth synth;
    int allowance; /* in samples played */
} Progress;

static gboolean
plays_cleanly(Progress *progress, const TbFrame *frame)
{
    gint16 output[TB_MAX_FRAME_SAMPLES];
    guint n_samples = tb_synth_play_frame(&progress->synth, frame, output);
    int peak = 0;

    progress->allowance =
        MIN(progress->allowance + (int)n_samples, MAX_SAVED_CLIPS * SAMPLES_PER_CLIP);
    for (guint i = 0; i < n_samples; i++) {
        peak = MAX(peak, ABS(output[i]));
        progress->allowance -= tb_synth_clips(output[i]) ? SAMPLES_PER_CLIP : 0;
    }
    return peak <= MAX_OVERSHOOT && progress->allowance >= 0;
}

static gboolean
can_lower(const TbFrame *frame)
{
    return frame->energy > 1 && frame->energy != TB_ENERGY_STOP;
}

/* How bad cycles `first` to `last` are with one frame a step quieter. */
static double
excess_if_lowered(TbSynth synth, const TbFrame *frames, gsize first, gsize last, gsize lowered)
{
    double excess = 0;

    for (gsize i = first; i <= last; i++) {
        TbFrame frame = frames[i];
        gint16 output[TB_MAX_FRAME_SAMPLES];

        frame.energy -= i == lowered;
        for (guint n = tb_synth_play_frame(&synth, &frame, output); n-- > 0;)
            excess += MAX(ABS(output[n]) - (G_MAXINT8 << TB_DAC_SHIFT), 0);
    }
    return excess;
}

void
tb_tame_overloads(TbLpcFormat format, TbFrame *frames, gsize n_frames)
{
    g_autofree Progress *before = g_new0(Progress, n_frames + 1);

    tb_synth_init(&before[0].synth, format);
    for (gsize cycle = 0; cycle < n_frames;) {
        before[cycle + 1] = before[cycle];
        if (plays_cleanly(&before[cycle + 1], &frames[cycle])) {
            cycle++;
            continue;
        }

        /* A cycle glides from the frame before it to its own, and still rings with a third. */
        gsize first = MAX(cycle, 2) - 2;
        gsize culprit = G_MAXSIZE;
        double least = G_MAXDOUBLE;
        for (gsize i = first; i <= cycle; i++) {
            double excess = can_lower(&frames[i])
                                ? excess_if_lowered(before[first].synth, frames, first, cycle, i)
                                : G_MAXDOUBLE;

            if (excess < least) {
                least = excess;
                culprit = i;
            }
        }
        if (culprit == G_MAXSIZE) {
            before[++cycle].allowance = 0;
        } else {
            frames[culprit].energy--;
            cycle = culprit;
        }
    }
}
