#include "core/lpc/edit/repair.h"

#include "core/lpc/edit/response.h"
#include "core/lpc/edit/values.h"
#include "core/lpc/synth.h"

#include <math.h>

#define LOOK_BACK_FRAMES 3 /* a filter can ring for this long after the frame that drove it */

/* Plays the cycle that fetches `frame`. Returns whether it overloads, and in `is_held` whether
 * the chip kept to the previous frame throughout. */
static gboolean
play_overloads(TbSynth *synth, TbFrame frame, gboolean *is_held)
{
    gboolean overloads = FALSE;

    /* The frame that this one repeats may have been damped since. */
    frame.repeat = FALSE;
    do {
        if (tb_synth_wants_frame(synth))
            tb_synth_load(synth, &frame);
        overloads |= tb_synth_clips(tb_synth_step(synth));
        overloads |= synth->wrapped;
    } while (!tb_synth_at_cycle_start(synth));
    *is_held = synth->inhibit;
    return overloads;
}

static guint
faintest_energy(TbChipId chip)
{
    return tb_field_nearest(chip, TB_FIELD_ENERGY, 1);
}

static gboolean
lower(TbFrame *frame, TbChipId chip)
{
    if (frame->energy <= faintest_energy(chip))
        return FALSE;
    frame->energy--;
    return TRUE;
}

/* Moves the strongest reflection one step toward 0. */
static gboolean
damp(TbFrame *frame, TbChipId chip)
{
    guint order = frame->pitch == 0 ? TB_LPC_UNVOICED_ORDER : TB_LPC_ORDER;
    double strongest = 0;
    guint chosen = 0;

    for (guint i = 0; i < order; i++) {
        double k = tb_field_value(chip, TB_FIELD_K1 + i, frame->k[i]);

        if (fabs(k) > fabs(strongest) &&
            frame->k[i] != tb_field_nearest(chip, TB_FIELD_K1 + i, 0)) {
            strongest = k;
            chosen = i;
        }
    }
    if (strongest == 0)
        return FALSE;
    frame->k[chosen] += strongest < 0 ? 1 : -1;
    return TRUE;
}

/* Softens the loudest of `suspects` that allows it. Returns its position, or G_MAXUINT. */
static guint
soften_loudest(GArray *frames, TbChipId chip, TbFrameRange suspects,
               gboolean (*soften)(TbFrame *, TbChipId))
{
    guint loudest = G_MAXUINT;
    double highest_level = 0;

    for (guint i = suspects.first; i < suspects.end; i++) {
        TbFrame trial = *tb_frames_at(frames, i);

        if (!tb_frame_sounds(&trial))
            continue;

        double level =
            tb_field_value(chip, TB_FIELD_ENERGY, trial.energy) * tb_frame_gain(chip, &trial);
        if (level > highest_level && soften(&trial, chip)) {
            highest_level = level;
            loudest = i;
        }
    }
    if (loudest != G_MAXUINT)
        soften(tb_frames_at(frames, loudest), chip);
    return loudest;
}

/* Softens a frame to blame for an overload in a cycle whose last frame to sound is `end` - 1. */
static guint
soften_culprit(GArray *frames, TbChipId chip, TbFrameRange range, guint cycle, guint end)
{
    TbFrameRange near = {MAX(range.first + 1, cycle) - 1, MIN(end, range.end)};
    TbFrameRange far = {MAX(range.first + LOOK_BACK_FRAMES, cycle) - LOOK_BACK_FRAMES, near.end};

    if (near.first >= near.end)
        return G_MAXUINT;

    guint culprit = soften_loudest(frames, chip, near, lower);
    if (culprit == G_MAXUINT)
        culprit = soften_loudest(frames, chip, far, lower);
    if (culprit == G_MAXUINT)
        culprit = soften_loudest(frames, chip, far, damp);
    return culprit;
}

void
tb_frames_repair_overloads(GArray *frames, TbLpcFormat format, TbFrameRange range)
{
    g_autofree TbSynth *before = g_new(TbSynth, frames->len + 1);

    range = tb_frames_clamp(frames, range);
    tb_synth_init(&before[0], format);
    for (guint cycle = 0; cycle < frames->len && cycle <= range.end;) {
        TbSynth synth = before[cycle];
        guint culprit = G_MAXUINT;
        gboolean is_held;

        if (play_overloads(&synth, *tb_frames_at(frames, cycle), &is_held))
            culprit = soften_culprit(frames, format.chip, range, cycle, cycle + (is_held ? 0 : 1));
        if (culprit != G_MAXUINT)
            cycle = culprit;
        else
            before[++cycle] = synth;
    }
    tb_frames_settle(frames, format.chip);
}
