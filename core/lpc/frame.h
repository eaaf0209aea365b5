/* One LPC frame: table indices, and how they lie in the bit stream. */
#pragma once

#include "core/lpc/chip.h"

#define TB_ENERGY_SILENCE 0
#define TB_ENERGY_STOP 15
#define TB_FRAME_SAMPLES 200     /* at the normal rate */
#define TB_MIN_FRAME_SAMPLES 50  /* at the TMS5220C's fastest */
#define TB_MAX_FRAME_SAMPLES 304 /* with Speak Slowly */

typedef struct {
    guint8 rate; /* in the stream only at TB_FRAME_RATE_VARIABLE */
    guint8 energy;
    guint8 repeat;
    guint8 pitch;
    guint8 k[TB_LPC_ORDER];
} TbFrame;

typedef enum {
    TB_FRAME_SILENCE,
    TB_FRAME_STOP,
    TB_FRAME_REPEAT,
    TB_FRAME_UNVOICED,
    TB_FRAME_VOICED,
} TbFrameKind;

/* In stream order. */
typedef enum {
    TB_FIELD_RATE,
    TB_FIELD_ENERGY,
    TB_FIELD_REPEAT,
    TB_FIELD_PITCH,
    TB_FIELD_K1,
    TB_N_FIELDS = TB_FIELD_K1 + TB_LPC_ORDER,
} TbField;

/* Where frames come from: memory, a FIFO or a speech ROM. Embed it first in a larger struct. */
typedef struct TbBitReader TbBitReader;
struct TbBitReader {
    guint (*read_bit)(TbBitReader *reader);
    gboolean ran_dry; /* set by read_bit() to abandon the frame after the current field */
};

TbFrameKind tb_frame_kind(const TbFrame *frame);

/* Whether it carries K indices of its own. */
gboolean tb_frame_brings_filter(const TbFrame *frame);

/* The indices that a freshly reset chip holds. */
TbFrame tb_frame_at_reset(TbChipId chip);

guint tb_frame_get(const TbFrame *frame, TbField field);
void tb_frame_set(TbFrame *frame, TbField field, guint index);

/* The width of a field, or 0 when this frame does not carry it. */
guint tb_frame_field_bits(const TbFrame *frame, TbLpcFormat format, TbField field);
guint tb_frame_bits(const TbFrame *frame, TbLpcFormat format);
guint tb_frame_samples(const TbFrame *frame, TbLpcFormat format);

/* Reads the next frame over the previous one: as in the chip, an index that the frame does not
 * carry keeps its value. Returns the last field read. */
TbField tb_frame_read(TbFrame *frame, TbLpcFormat format, TbBitReader *reader);

/* The same from the highest of `bits` down. Returns how many it used, which is at most 52. */
guint tb_frame_unpack(TbFrame *frame, TbLpcFormat format, guint64 bits);
