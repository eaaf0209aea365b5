#include "core/lpc/edit/prosody.h"

#include "core/audio/audio.h"
#include "core/lpc/edit/values.h"

#define SEMITONES_PER_OCTAVE 12

static void
scale_field(GArray *frames, TbChipId chip, TbFrameRange range, TbField field, double ratio)
{
    range = tb_frames_clamp(frames, range);
    for (guint i = range.first; i < range.end && ratio != 1; i++) {
        TbFrame *frame = tb_frames_at(frames, i);
        double value = tb_field_value(chip, field, tb_frame_get(frame, field));

        if (tb_frame_sounds(frame) && value > 0)
            tb_frame_set(frame, field, tb_field_nearest(chip, field, value * ratio));
    }
    tb_frames_settle(frames, chip);
}

void
tb_frames_transpose(GArray *frames, TbChipId chip, TbFrameRange range, double semitones)
{
    scale_field(frames, chip, range, TB_FIELD_PITCH, exp2(semitones / SEMITONES_PER_OCTAVE));
}

void
tb_frames_change_gain(GArray *frames, TbChipId chip, TbFrameRange range, double gain_db)
{
    scale_field(frames, chip, range, TB_FIELD_ENERGY, tb_db_to_gain(gain_db));
}

void
tb_frames_step(GArray *frames, TbChipId chip, TbFrameRange range, TbField field, int n_steps)
{
    int highest = (int)tb_field_max_index(chip, field);

    range = tb_frames_clamp(frames, range);
    for (guint i = range.first; i < range.end; i++) {
        TbFrame *frame = tb_frames_at(frames, i);
        int index = (int)tb_frame_get(frame, field);

        if (tb_frame_sounds(frame) && index > 0)
            tb_frame_set(frame, field, CLAMP(index + n_steps, 1, highest));
    }
    tb_frames_settle(frames, chip);
}

static double
mean_pitch_hz(const GArray *frames, TbChipId chip, TbFrameRange range)
{
    double octaves = 0;
    guint n_voiced = 0;

    for (guint i = range.first; i < range.end; i++) {
        const TbFrame *frame = tb_frames_at(frames, i);

        if (tb_frame_is_voiced(frame)) {
            octaves += log2(tb_field_value(chip, TB_FIELD_PITCH, frame->pitch));
            n_voiced++;
        }
    }
    return n_voiced > 0 ? exp2(octaves / n_voiced) : 0;
}

void
tb_frames_flatten(GArray *frames, TbChipId chip, TbFrameRange range, double pitch_hz)
{
    range = tb_frames_clamp(frames, range);

    guint pitch = tb_field_nearest(chip, TB_FIELD_PITCH,
                                   pitch_hz > 0 ? pitch_hz : mean_pitch_hz(frames, chip, range));
    for (guint i = range.first; i < range.end; i++) {
        if (tb_frame_is_voiced(tb_frames_at(frames, i)))
            tb_frames_at(frames, i)->pitch = pitch;
    }
    tb_frames_settle(frames, chip);
}

/* Moves pitch and energy part of the way to a neighbour's, so that they do not form stairs. */
static void
lean_toward(TbFrame *frame, const TbFrame *neighbour, double share)
{
    if (!tb_frame_sounds(frame) || !tb_frame_sounds(neighbour) ||
        tb_frame_is_voiced(frame) != tb_frame_is_voiced(neighbour))
        return;
    frame->pitch += lround(share * (neighbour->pitch - frame->pitch));
    frame->energy += lround(share * (neighbour->energy - frame->energy));
}

TbFrameRange
tb_frames_stretch(GArray *frames, TbChipId chip, TbFrameRange range, double factor)
{
    range = tb_frames_clamp(frames, range);
    if (range.first == range.end)
        return range;

    guint n_old = range.end - range.first;
    guint n_new = MAX(1, lround(n_old * factor));
    g_autoptr(GArray) stretched = g_array_sized_new(FALSE, FALSE, sizeof(TbFrame), n_new);
    guint previous = G_MAXUINT;

    for (guint i = 0; i < n_new; i++) {
        double place = (i + 0.5) * n_old / n_new;
        guint source = (guint)place;
        double lean = place - source - 0.5;
        const TbFrame *original = tb_frames_at(frames, range.first + source);
        TbFrame frame = *original;

        if (lean < 0 && source > 0)
            lean_toward(&frame, original - 1, -lean);
        else if (lean > 0 && source + 1 < n_old)
            lean_toward(&frame, original + 1, lean);
        frame.repeat |= source == previous;
        previous = source;
        g_array_append_val(stretched, frame);
    }
    return tb_frames_replace(frames, chip, range, stretched);
}
