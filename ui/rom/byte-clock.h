/* Between the bytes of one word in an image and the time at which they are heard. */
#pragma once

#include "core/lpc/stream.h"
#include "core/rom/layout.h"

typedef struct {
    gsize first;
    gsize end; /* one past the last */
} TbByteRange;

static inline gboolean
tb_byte_range_holds(TbByteRange range, gsize offset)
{
    return offset >= range.first && offset < range.end;
}

typedef struct {
    TbByteRange bytes;
    double bit_rate_hz;   /* of CVSD */
    TbFramePlace *places; /* of LPC; otherwise NULL */
    guint n_frames;
} TbByteClock;

/* For the word at `offset`, which has this coding there. `n_bytes` matters only to CVSD. */
TbByteClock *tb_byte_clock_new(GBytes *image, gsize offset, gsize n_bytes, const TbCoding *coding);
void tb_byte_clock_free(TbByteClock *clock);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbByteClock, tb_byte_clock_free)

/* The frame that holds the middle of this byte of LPC. */
guint tb_byte_clock_frame_at(const TbByteClock *clock, gsize offset);

/* For LPC, both widen to whole frames. */
TbSpan tb_byte_clock_to_time(const TbByteClock *clock, TbByteRange bytes);
TbByteRange tb_byte_clock_to_bytes(const TbByteClock *clock, TbSpan time);
