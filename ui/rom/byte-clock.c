#include "ui/rom/byte-clock.h"

TbByteClock *
tb_byte_clock_new(GBytes *image, gsize offset, gsize n_bytes, const TbCoding *coding)
{
    TbByteClock *clock = g_new0(TbByteClock, 1);
    g_autoptr(GBytes) rest =
        g_bytes_new_from_bytes(image, offset, g_bytes_get_size(image) - offset);

    if (coding->codec == TB_CODEC_CVSD) {
        clock->bit_rate_hz = tb_cvsd_bit_rate_hz(&coding->cvsd);
    } else {
        g_autoptr(GArray) frames = tb_stream_parse(coding->lpc, rest);

        clock->n_frames = frames->len;
        clock->places = tb_stream_locate(coding->lpc, (const TbFrame *)frames->data, frames->len);
        n_bytes = (clock->places[frames->len].first_bit + 7) / 8;
    }
    clock->bytes = (TbByteRange){offset, offset + MIN(n_bytes, g_bytes_get_size(rest))};
    return clock;
}

void
tb_byte_clock_free(TbByteClock *clock)
{
    g_free(clock->places);
    g_free(clock);
}

/* The last frame that starts at or before both places. */
static guint
find_frame(const TbByteClock *clock, gsize bit, gsize sample)
{
    guint low = 0;

    for (guint high = clock->n_frames; high - low > 1;) {
        guint middle = (low + high) / 2;

        if (clock->places[middle].first_bit <= bit && clock->places[middle].first_sample <= sample)
            low = middle;
        else
            high = middle;
    }
    return low;
}

guint
tb_byte_clock_frame_at(const TbByteClock *clock, gsize offset)
{
    return find_frame(clock, (offset - clock->bytes.first) * 8 + 4, G_MAXSIZE);
}

TbSpan
tb_byte_clock_to_time(const TbByteClock *clock, TbByteRange bytes)
{
    gsize first = CLAMP(bytes.first, clock->bytes.first, clock->bytes.end);
    gsize end = CLAMP(bytes.end, first, clock->bytes.end);

    if (first == end)
        return (TbSpan){0, 0};
    if (clock->places == NULL)
        return (TbSpan){(first - clock->bytes.first) * 8.0 / clock->bit_rate_hz,
                        (end - clock->bytes.first) * 8.0 / clock->bit_rate_hz};

    const TbFramePlace *from = &clock->places[tb_byte_clock_frame_at(clock, first)];
    const TbFramePlace *to = &clock->places[tb_byte_clock_frame_at(clock, end - 1) + 1];
    return (TbSpan){(double)from->first_sample / TB_LPC_RATE_HZ,
                    (double)to->first_sample / TB_LPC_RATE_HZ};
}

TbByteRange
tb_byte_clock_to_bytes(const TbByteClock *clock, TbSpan time)
{
    double rate_hz = clock->places != NULL ? TB_LPC_RATE_HZ : clock->bit_rate_hz;
    gsize first = llround(time.start_s * rate_hz);
    gsize end = MAX((gsize)llround(time.end_s * rate_hz), first + 1);

    if (clock->places != NULL && clock->n_frames > 0) {
        first = clock->places[find_frame(clock, G_MAXSIZE, first)].first_bit;
        end = clock->places[find_frame(clock, G_MAXSIZE, end - 1) + 1].first_bit;
    }
    return (TbByteRange){MIN(clock->bytes.first + first / 8, clock->bytes.end),
                         MIN(clock->bytes.first + (end + 7) / 8, clock->bytes.end)};
}
