/* Coded bytes to frames and back. Each byte is used from bit 0 to bit 7. */
#pragma once

#include "core/lpc/frame.h"

/* Reads bytes in memory. Past their end it has run dry and gives 0 bits. */
typedef struct {
    TbBitReader bits;
    const guint8 *data;
    gsize n_bits;
    gsize position;
} TbMemoryReader;

TbMemoryReader tb_memory_reader(const guint8 *data, gsize n_bytes);

typedef struct {
    gsize n_frames;  /* whole frames, the stop frame included */
    gsize n_bits;    /* of those frames */
    gsize n_bytes;   /* through the stop frame; all of them when there is none */
    gsize n_samples; /* of those frames */
    gboolean has_stop;
} TbStreamSize;

TbStreamSize tb_stream_measure(TbLpcFormat format, const guint8 *data, gsize n_bytes);

/* The whole frames (TbFrame) up to and including the stop frame. Each holds the indices in force
 * after it, so a repeat frame shows the K indices that it inherits. */
GArray *tb_stream_parse(TbLpcFormat format, GBytes *data);

/* Packs exactly these frames, and pads the last byte with 0 bits. */
GBytes *tb_stream_pack(TbLpcFormat format, const TbFrame *frames, gsize n_frames);

/* Where a frame lies in the stream, and the samples of the cycle that fetches it. */
typedef struct {
    gsize first_bit;
    gsize first_sample;
} TbFramePlace;

/* n_frames + 1 places; the last is the end. */
TbFramePlace *tb_stream_locate(TbLpcFormat format, const TbFrame *frames, gsize n_frames);
