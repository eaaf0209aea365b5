#include "core/lpc/edit/convert.h"

#include "core/lpc/edit/repair.h"
#include "core/lpc/edit/response.h"
#include "core/lpc/edit/values.h"

#define CHIRP_SMOOTHING_POINTS 24 /* to each side: the filter can follow a tilt, but not ripple */

static gboolean
chips_match(TbChipId a, TbChipId b)
{
    const TbChip *one = tb_chip_get(a);
    const TbChip *other = tb_chip_get(b);

    return one->family == other->family && one->energy == other->energy &&
           one->pitch == other->pitch && one->k == other->k && one->chirp == other->chirp;
}

gboolean
tb_lpc_formats_match(TbLpcFormat a, TbLpcFormat b)
{
    return a.frame_rate == b.frame_rate && chips_match(a.chip, b.chip);
}

static double
smoothed_chirp(TbChipId chip, int point)
{
    const double *spectrum = tb_chirp_spectrum(chip);
    double sum = 0;

    for (int offset = -CHIRP_SMOOTHING_POINTS; offset <= CHIRP_SMOOTHING_POINTS; offset++) {
        int weight = CHIRP_SMOOTHING_POINTS + 1 - ABS(offset);

        sum += weight * spectrum[CLAMP(point + offset, 0, TB_RESPONSE_POINTS - 1)];
    }
    return sum;
}

/* The early chips' chirp is flat and the later ones' is dull, so a voiced filter has to make up
 * the difference, which is `tilt`. */
static TbFrame
convert_frame(const TbFrame *frame, TbChipId from, TbChipId to, const double *tilt)
{
    TbFrame converted = {.rate = frame->rate, .energy = frame->energy, .repeat = frame->repeat};
    double k[TB_LPC_ORDER];

    if (!tb_frame_sounds(frame))
        return converted;

    for (guint i = 0; i < TB_LPC_ORDER; i++)
        k[i] = tb_field_value(from, TB_FIELD_K1 + i, frame->k[i]);
    if (frame->pitch != 0 && tb_chip_get(from)->chirp != tb_chip_get(to)->chirp) {
        double power[TB_RESPONSE_POINTS];

        tb_frame_response(from, frame, power);
        for (guint point = 0; point < TB_RESPONSE_POINTS; point++)
            power[point] *= tilt[point];
        tb_response_fit(power, k);
    }
    for (guint i = 0; i < TB_LPC_ORDER; i++)
        converted.k[i] = tb_field_nearest(to, TB_FIELD_K1 + i, k[i]);
    converted.pitch =
        tb_field_nearest(to, TB_FIELD_PITCH, tb_field_value(from, TB_FIELD_PITCH, frame->pitch));

    double level =
        tb_field_value(from, TB_FIELD_ENERGY, frame->energy) * tb_frame_gain(from, frame);
    converted.energy = tb_field_nearest(to, TB_FIELD_ENERGY, level / tb_frame_gain(to, &converted));
    return converted;
}

static void
convert_tables(GArray *frames, TbChipId from, TbChipId to)
{
    double tilt[TB_RESPONSE_POINTS];

    for (int point = 0; point < TB_RESPONSE_POINTS; point++)
        tilt[point] = smoothed_chirp(from, point) / smoothed_chirp(to, point);
    for (guint i = 0; i < frames->len; i++)
        *tb_frames_at(frames, i) = convert_frame(tb_frames_at(frames, i), from, to, tilt);
}

/* Each new frame is the old one that was sounding at its middle. */
static GArray *
retime(const GArray *frames, TbLpcFormat from, TbLpcFormat to)
{
    GArray *retimed = g_array_new(FALSE, FALSE, sizeof(TbFrame));
    gboolean keeps_rate = to.frame_rate == TB_FRAME_RATE_VARIABLE;
    gsize old_end = 0;
    gsize new_end = 0;

    for (guint i = 0; i < frames->len; i++) {
        TbFrame frame = *tb_frames_at(frames, i);

        old_end += tb_frame_samples(&frame, from);
        frame.rate = keeps_rate && from.frame_rate < TB_FRAME_RATE_VARIABLE ? from.frame_rate : 0;
        if (frame.energy == TB_ENERGY_STOP) {
            g_array_append_val(retimed, frame);
            break;
        }
        for (guint n_samples = tb_frame_samples(&frame, to); new_end + n_samples / 2 <= old_end;
             new_end += n_samples) {
            g_array_append_val(retimed, frame);
            frame.repeat = TRUE;
        }
    }
    return retimed;
}

GArray *
tb_frames_convert(const GArray *frames, TbLpcFormat from, TbLpcFormat to)
{
    GArray *converted = from.frame_rate == to.frame_rate ? g_array_copy((GArray *)frames)
                                                         : retime(frames, from, to);

    if (chips_match(from.chip, to.chip)) {
        tb_frames_settle(converted, to.chip);
    } else {
        convert_tables(converted, from.chip, to.chip);
        tb_frames_repair_overloads(converted, to, TB_ALL_FRAMES);
    }
    return converted;
}

GBytes *
tb_lpc_make_playable(TbLpcFormat format, GBytes *data, TbChipId chip)
{
    TbLpcFormat target = {chip};

    if (tb_lpc_formats_match(format, target) &&
        tb_stream_measure(format, g_bytes_get_data(data, NULL), g_bytes_get_size(data)).has_stop)
        return g_bytes_ref(data);

    g_autoptr(GArray) frames = tb_stream_parse(format, data);
    tb_frames_add_stop(frames);

    g_autoptr(GArray) converted = tb_frames_convert(frames, format, target);
    return tb_stream_pack(target, (const TbFrame *)converted->data, converted->len);
}
