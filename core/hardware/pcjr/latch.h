/* The audio control latch. Up to 32 attachments share the audio line, each with a latch at an
 * address of its own; the speech card has the last. */
#pragma once

#include <glib.h>

#define TB_N_LATCHES 32
#define TB_FIRST_LATCH_PORT 0x079F
#define TB_LATCH_PORT_STEP 0x0800

typedef enum {
    TB_LATCH_CHANNEL_ON = 0x01,
    TB_LATCH_INTERRUPT_ON = 0x02,
} TbLatchBit;

typedef struct {
    guint8 bits;        /* TbLatchBit, as written */
    guint32 other_ones; /* bit n - 1 is set while latch n has been told to take the line */
} TbLatch;

/* From 1 to TB_N_LATCHES, or 0 when the port is no latch. */
guint tb_latch_number(guint16 port);

void tb_latch_write(TbLatch *latch, guint number, guint8 value);

/* Inverted. No other attachment is fitted, so the other addresses read as an open bus. */
guint8 tb_latch_read(const TbLatch *latch, guint number);
