#include "core/lpc/stream.h"

static guint
read_memory_bit(TbBitReader *bits)
{
    TbMemoryReader *reader = (TbMemoryReader *)bits;
    gsize position = reader->position++;

    bits->ran_dry = reader->position >= reader->n_bits;
    return position < reader->n_bits ? reader->data[position / 8] >> position % 8 & 1 : 0;
}

TbMemoryReader
tb_memory_reader(const guint8 *data, gsize n_bytes)
{
    return (TbMemoryReader){.bits = {read_memory_bit}, .data = data, .n_bits = n_bytes * 8};
}

/* At least the next 57 bits, first bit highest; 0 bits past the end. */
static guint64
peek_bits(const guint8 *data, gsize n_bytes, gsize position)
{
    gsize first = position / 8;
    guint64 bits = 0;

    if (n_bytes - first >= sizeof bits)
        memcpy(&bits, data + first, sizeof bits);
    else
        memcpy(&bits, data + first, n_bytes - first);
    bits = GUINT64_FROM_BE(bits);
    bits = (bits & 0x0F0F0F0F0F0F0F0F) << 4 | (bits >> 4 & 0x0F0F0F0F0F0F0F0F);
    bits = (bits & 0x3333333333333333) << 2 | (bits >> 2 & 0x3333333333333333);
    bits = (bits & 0x5555555555555555) << 1 | (bits >> 1 & 0x5555555555555555);
    return bits << position % 8;
}

/* Appends to `frames` unless it is NULL. */
static TbStreamSize
walk_frames(TbLpcFormat format, const guint8 *data, gsize n_bytes, GArray *frames)
{
    TbFrame frame = tb_frame_at_reset(format.chip);
    TbStreamSize size = {0};

    while (!size.has_stop && size.n_bits < n_bytes * 8) {
        guint n_bits = tb_frame_unpack(&frame, format, peek_bits(data, n_bytes, size.n_bits));

        if (size.n_bits + n_bits > n_bytes * 8)
            break;
        size.n_frames++;
        size.n_bits += n_bits;
        size.n_samples += tb_frame_samples(&frame, format);
        size.has_stop = frame.energy == TB_ENERGY_STOP;
        if (frames != NULL)
            g_array_append_val(frames, frame);
    }
    size.n_bytes = size.has_stop ? (size.n_bits + 7) / 8 : n_bytes;
    return size;
}

TbStreamSize
tb_stream_measure(TbLpcFormat format, const guint8 *data, gsize n_bytes)
{
    return walk_frames(format, data, n_bytes, NULL);
}

GArray *
tb_stream_parse(TbLpcFormat format, GBytes *data)
{
    GArray *frames = g_array_new(FALSE, FALSE, sizeof(TbFrame));

    walk_frames(format, g_bytes_get_data(data, NULL), g_bytes_get_size(data), frames);
    return frames;
}

GBytes *
tb_stream_pack(TbLpcFormat format, const TbFrame *frames, gsize n_frames)
{
    GByteArray *bytes = g_byte_array_new();
    gsize position = 0;

    for (gsize i = 0; i < n_frames; i++) {
        for (TbField field = 0; field < TB_N_FIELDS; field++) {
            guint index = tb_frame_get(&frames[i], field);

            for (guint bit = tb_frame_field_bits(&frames[i], format, field); bit-- > 0;) {
                if (position % 8 == 0)
                    g_byte_array_append(bytes, &(guint8){0}, 1);
                bytes->data[position / 8] |= (index >> bit & 1) << position % 8;
                position++;
            }
        }
    }
    return g_byte_array_free_to_bytes(bytes);
}

TbFramePlace *
tb_stream_locate(TbLpcFormat format, const TbFrame *frames, gsize n_frames)
{
    TbFramePlace *places = g_new0(TbFramePlace, n_frames + 1);

    for (gsize i = 0; i < n_frames; i++) {
        places[i + 1].first_bit = places[i].first_bit + tb_frame_bits(&frames[i], format);
        places[i + 1].first_sample = places[i].first_sample + tb_frame_samples(&frames[i], format);
    }
    return places;
}
