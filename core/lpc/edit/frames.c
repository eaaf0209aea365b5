#include "core/lpc/edit/frames.h"

#include "core/lpc/edit/values.h"

#define NEIGHBOURHOOD_FRAMES 200 /* how far to look for a frame to take after */
#define PLAIN_PITCH_HZ 120.0
#define PLAIN_ENERGY 8

static gboolean
has_stop(const GArray *frames)
{
    return frames->len > 0 && tb_frames_at(frames, frames->len - 1)->energy == TB_ENERGY_STOP;
}

TbFrameRange
tb_frames_clamp(const GArray *frames, TbFrameRange range)
{
    guint end = MIN(range.end, frames->len - (has_stop(frames) ? 1 : 0));

    return (TbFrameRange){MIN(range.first, end), end};
}

static guint
filter_order(const TbFrame *frame)
{
    if (!tb_frame_sounds(frame))
        return 0;
    return frame->pitch == 0 ? TB_LPC_UNVOICED_ORDER : TB_LPC_ORDER;
}

/* Fills in what each frame does not carry. */
static void
inherit(GArray *frames, TbChipId chip, gboolean keep_sound)
{
    TbFrame in_force = tb_frame_at_reset(chip);

    for (guint i = 0; i < frames->len; i++) {
        TbFrame *frame = tb_frames_at(frames, i);
        guint order = filter_order(frame);

        in_force.rate = frame->rate;
        in_force.energy = frame->energy;
        if (order > 0) {
            gboolean differs = memcmp(frame->k, in_force.k, order) != 0;

            in_force.repeat = frame->repeat && !(keep_sound && differs);
            in_force.pitch = frame->pitch;
            if (!in_force.repeat)
                memcpy(in_force.k, frame->k, order);
        }
        *frame = in_force;
    }
}

void
tb_frames_settle(GArray *frames, TbChipId chip)
{
    inherit(frames, chip, TRUE);
}

static const TbFrame *
find_nearest(const GArray *frames, guint position, gboolean (*matches)(const TbFrame *))
{
    for (guint distance = 1; distance <= NEIGHBOURHOOD_FRAMES; distance++) {
        if (distance <= position && matches(tb_frames_at(frames, position - distance)))
            return tb_frames_at(frames, position - distance);
        if (position + distance < frames->len && matches(tb_frames_at(frames, position + distance)))
            return tb_frames_at(frames, position + distance);
    }
    return NULL;
}

static void
flatten_filter(TbFrame *frame, TbChipId chip, guint first_k)
{
    for (guint i = first_k; i < TB_LPC_ORDER; i++)
        frame->k[i] = tb_field_nearest(chip, TB_FIELD_K1 + i, 0);
}

/* What a silent frame holds is stale, and at the start of a word it is a howling filter. */
static void
wake(GArray *frames, TbChipId chip, guint position)
{
    TbFrame *frame = tb_frames_at(frames, position);

    if (tb_frame_sounds(frame))
        return;

    const TbFrame *model = find_nearest(frames, position, tb_frame_sounds);
    TbFrame woken = {.energy = PLAIN_ENERGY};
    if (model != NULL)
        woken = *model;
    else
        flatten_filter(&woken, chip, 0);
    woken.rate = frame->rate;
    woken.repeat = FALSE;
    *frame = woken;
}

static void
set_pitch(TbFrame *frame, TbChipId chip, guint pitch)
{
    if (frame->pitch == 0 && pitch != 0)
        flatten_filter(frame, chip, TB_LPC_UNVOICED_ORDER);
    frame->pitch = pitch;
}

static void
set_field(GArray *frames, TbChipId chip, guint position, TbField field, guint index)
{
    TbFrame *frame = tb_frames_at(frames, position);

    if (field == TB_FIELD_ENERGY && index != TB_ENERGY_SILENCE)
        wake(frames, chip, position);
    if (field > TB_FIELD_ENERGY && !tb_frame_sounds(frame))
        return;

    if (field >= TB_FIELD_K1 + filter_order(frame) || tb_frame_get(frame, field) == index)
        return;
    if (field == TB_FIELD_PITCH)
        set_pitch(frame, chip, index);
    else
        tb_frame_set(frame, field, index);
}

void
tb_frames_set_field(GArray *frames, TbChipId chip, TbFrameRange range, TbField field, guint index)
{
    range = tb_frames_clamp(frames, range);
    index = MIN(index, tb_field_max_index(chip, field));
    for (guint i = range.first; i < range.end; i++)
        set_field(frames, chip, i, field, index);

    if (field >= TB_FIELD_K1) {
        /* Only the first of the edited frames has to carry the new index. */
        for (guint i = range.first; i < range.end; i++) {
            TbFrame *frame = tb_frames_at(frames, i);
            gboolean is_new = i == 0 || tb_frame_get(frame - 1, field) != index;

            if (field < TB_FIELD_K1 + filter_order(frame)) {
                frame->repeat = frame->repeat && !is_new;
                break;
            }
        }
    }
    inherit(frames, chip, field != TB_FIELD_REPEAT && field < TB_FIELD_K1);
}

gboolean
tb_frames_draw(GArray *frames, TbChipId chip, TbFrameRange range, TbField field,
               const guint8 *indices)
{
    gboolean has_changed = FALSE;

    range = tb_frames_clamp(frames, range);
    for (guint i = range.first; i < range.end; i++) {
        const TbFrame *frame = tb_frames_at(frames, i);
        guint index = indices[i - range.first];

        if (field == TB_FIELD_ENERGY || tb_frame_is_voiced(frame)) {
            has_changed |= tb_frame_get(frame, field) != index;
            set_field(frames, chip, i, field, index);
        }
    }
    tb_frames_settle(frames, chip);
    return has_changed;
}

static void
force_voiced(GArray *frames, TbChipId chip, guint position)
{
    TbFrame *frame = tb_frames_at(frames, position);

    if (frame->pitch != 0)
        return;

    const TbFrame *model = find_nearest(frames, position, tb_frame_is_voiced);
    set_pitch(frame, chip,
              model != NULL ? model->pitch
                            : tb_field_nearest(chip, TB_FIELD_PITCH, PLAIN_PITCH_HZ));
}

void
tb_frames_force_kind(GArray *frames, TbChipId chip, TbFrameRange range, TbFrameKind kind)
{
    range = tb_frames_clamp(frames, range);

    /* The first frame that sounds has no filter to repeat. */
    gboolean has_filter = FALSE;
    for (guint i = 0; i < range.first && !has_filter; i++)
        has_filter = tb_frame_sounds(tb_frames_at(frames, i));

    for (guint i = range.first; i < range.end; i++) {
        TbFrame *frame = tb_frames_at(frames, i);

        if (kind == TB_FRAME_SILENCE) {
            frame->energy = TB_ENERGY_SILENCE;
            continue;
        }
        wake(frames, chip, i);
        frame->repeat = kind == TB_FRAME_REPEAT && has_filter;
        has_filter = TRUE;
        if (kind == TB_FRAME_UNVOICED)
            frame->pitch = 0;
        else if (kind == TB_FRAME_VOICED)
            force_voiced(frames, chip, i);
    }
    inherit(frames, chip, kind != TB_FRAME_REPEAT);
}

GArray *
tb_frames_copy(const GArray *frames, TbChipId chip, TbFrameRange range)
{
    GArray *copy = g_array_new(FALSE, FALSE, sizeof(TbFrame));

    range = tb_frames_clamp(frames, range);
    if (range.first < range.end)
        g_array_append_vals(copy, tb_frames_at(frames, range.first), range.end - range.first);
    tb_frames_settle(copy, chip);
    return copy;
}

TbFrameRange
tb_frames_replace(GArray *frames, TbChipId chip, TbFrameRange range, const GArray *others)
{
    guint n_others = others != NULL ? tb_frames_clamp(others, TB_ALL_FRAMES).end : 0;

    range = tb_frames_clamp(frames, range);
    if (range.first < range.end)
        g_array_remove_range(frames, range.first, range.end - range.first);
    if (n_others > 0)
        g_array_insert_vals(frames, range.first, others->data, n_others);
    tb_frames_settle(frames, chip);
    return (TbFrameRange){range.first, range.first + n_others};
}

void
tb_frames_add_stop(GArray *frames)
{
    if (has_stop(frames))
        return;

    TbFrame stop = frames->len > 0 ? *tb_frames_at(frames, frames->len - 1) : (TbFrame){0};
    stop.energy = TB_ENERGY_STOP;
    g_array_append_val(frames, stop);
}

guint8 *
tb_frames_find_cut_points(const GArray *frames, const TbFramePlace *places)
{
    guint8 *is_cut_point = g_new0(guint8, frames->len + 1);
    guint borrowed_order = 0; /* of the filter that later frames take from earlier ones */

    for (guint i = frames->len; i-- > 0;) {
        const TbFrame *frame = tb_frames_at(frames, i);

        if (frame->repeat)
            borrowed_order = MAX(borrowed_order, filter_order(frame));
        else if (filter_order(frame) >= borrowed_order)
            borrowed_order = 0;
        is_cut_point[i] =
            borrowed_order == 0 && places[i].first_bit % 8 == 0 && frame->energy != TB_ENERGY_STOP;
    }
    return is_cut_point;
}
