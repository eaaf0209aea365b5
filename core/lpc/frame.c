#include "core/lpc/frame.h"

#define RATE_BITS 2
#define ENERGY_BITS 4
#define SAMPLES_SAVED_PER_RATE_CODE 50

G_STATIC_ASSERT(sizeof(TbFrame) == TB_N_FIELDS);

TbFrameKind
tb_frame_kind(const TbFrame *frame)
{
    if (frame->energy == TB_ENERGY_SILENCE)
        return TB_FRAME_SILENCE;
    if (frame->energy == TB_ENERGY_STOP)
        return TB_FRAME_STOP;
    if (frame->repeat)
        return TB_FRAME_REPEAT;
    return frame->pitch == 0 ? TB_FRAME_UNVOICED : TB_FRAME_VOICED;
}

gboolean
tb_frame_brings_filter(const TbFrame *frame)
{
    TbFrameKind kind = tb_frame_kind(frame);

    return kind == TB_FRAME_UNVOICED || kind == TB_FRAME_VOICED;
}

TbFrame
tb_frame_at_reset(TbChipId chip)
{
    if (tb_chip_get(chip)->family == TB_FAMILY_51XX)
        return (TbFrame){0};
    return (TbFrame){.k = {0, 0, 0, 0, 15, 15, 15, 7, 7, 7}};
}

guint
tb_frame_get(const TbFrame *frame, TbField field)
{
    return ((const guint8 *)frame)[field];
}

void
tb_frame_set(TbFrame *frame, TbField field, guint index)
{
    ((guint8 *)frame)[field] = (guint8)index;
}

/* Loops over the fields are unrolled around this, which leaves few of its tests. */
G_ALWAYS_INLINE static inline guint
field_bits(const TbFrame *frame, TbLpcFormat format, TbField field)
{
    if (field == TB_FIELD_RATE)
        return format.frame_rate == TB_FRAME_RATE_VARIABLE ? RATE_BITS : 0;
    if (field == TB_FIELD_ENERGY)
        return ENERGY_BITS;
    if (frame->energy == TB_ENERGY_SILENCE || frame->energy == TB_ENERGY_STOP)
        return 0;
    if (field == TB_FIELD_REPEAT)
        return 1;
    if (field == TB_FIELD_PITCH)
        return tb_chip_get(format.chip)->pitch_bits;

    guint k = field - TB_FIELD_K1;
    if (frame->repeat || (frame->pitch == 0 && k >= TB_LPC_UNVOICED_ORDER))
        return 0;
    return tb_k_bits[k];
}

guint
tb_frame_field_bits(const TbFrame *frame, TbLpcFormat format, TbField field)
{
    return field_bits(frame, format, field);
}

guint
tb_frame_bits(const TbFrame *frame, TbLpcFormat format)
{
    guint n_bits = 0;

#pragma GCC unroll 14
    for (TbField field = 0; field < TB_N_FIELDS; field++)
        n_bits += field_bits(frame, format, field);
    return n_bits;
}

guint
tb_frame_samples(const TbFrame *frame, TbLpcFormat format)
{
    if (format.frame_rate == TB_FRAME_RATE_SLOW)
        return TB_MAX_FRAME_SAMPLES;

    guint code = format.frame_rate == TB_FRAME_RATE_VARIABLE ? frame->rate : format.frame_rate;
    return TB_FRAME_SAMPLES - SAMPLES_SAVED_PER_RATE_CODE * code;
}

TbField
tb_frame_read(TbFrame *frame, TbLpcFormat format, TbBitReader *reader)
{
    TbField last = TB_FIELD_RATE;

#pragma GCC unroll 14
    for (TbField field = 0; field < TB_N_FIELDS; field++) {
        guint n_bits = field_bits(frame, format, field);
        guint index = 0;

        if (n_bits == 0)
            continue;
        while (n_bits-- > 0)
            index = index << 1 | reader->read_bit(reader);
        tb_frame_set(frame, field, index);
        last = field;

        /* The chip takes the repeat bit and the pitch in one go. */
        if (reader->ran_dry && field != TB_FIELD_REPEAT)
            break;
    }
    return last;
}

guint
tb_frame_unpack(TbFrame *frame, TbLpcFormat format, guint64 bits)
{
    guint n_used = 0;

#pragma GCC unroll 14
    for (TbField field = 0; field < TB_N_FIELDS; field++) {
        guint n_bits = field_bits(frame, format, field);

        if (n_bits > 0)
            tb_frame_set(frame, field, bits << n_used >> (64 - n_bits));
        n_used += n_bits;
    }
    return n_used;
}
