/* The host interface of the TMS5200, TMS5220 and TMS5220C: commands, FIFO, status and interrupt.
 *
 * Not modelled: how long /READY stays inactive after a strobe, which is the board's to add. */
#pragma once

#include "core/hardware/ti/tms6100.h"
#include "core/hardware/ti/voice.h"

#define TB_TMS5220_FIFO_BYTES 16
#define TB_TMS5220_LOW_BYTES 8 /* "buffer low" is this many or fewer */

typedef enum {
    TB_TMS5220_BUFFER_EMPTY = 0x20,
    TB_TMS5220_BUFFER_LOW = 0x40,
    TB_TMS5220_TALK_STATUS = 0x80,
} TbTms5220Status;

#define TB_TMS5220_COMMAND_MASK 0x70

typedef enum {
    TB_TMS5220_LOAD_FRAME_RATE = 0x00, /* the TMS5220C's; the others do nothing */
    TB_TMS5220_READ_BYTE = 0x10,
    TB_TMS5220_LOAD_FRAME_RATE_ALIAS = 0x20,
    TB_TMS5220_READ_AND_BRANCH = 0x30,
    TB_TMS5220_LOAD_ADDRESS = 0x40,
    TB_TMS5220_SPEAK = 0x50,
    TB_TMS5220_SPEAK_EXTERNAL = 0x60,
    TB_TMS5220_RESET = 0x70,
} TbTms5220Command;

/* What became of a written byte. */
typedef enum {
    TB_TMS5220_TOOK_COMMAND,
    TB_TMS5220_TOOK_DATA, /* it is in the FIFO */
    TB_TMS5220_LOST_BYTE, /* the chip was not ready */
} TbTms5220Write;

/* Plain data, which may be copied and read. */
typedef struct {
    TbVoice voice;
    TbTms6100 rom; /* none fitted, unless assigned after tb_tms5220_init() */

    guint8 fifo[TB_TMS5220_FIFO_BYTES]; /* the oldest first; 0 beyond fifo_count */
    guint8 fifo_count;
    guint8 fifo_bit;     /* the next to be read from fifo[0] */
    guint8 is_external;  /* written bytes go to the FIFO */
    guint8 status;       /* TbTms5220Status */
    guint8 interrupt;    /* /INT is asserted */
    guint8 held_command; /* a ROM command that waits for speech to end, or 0 */
    guint8 rom_byte;
    guint8 has_rom_byte; /* the next read gives rom_byte, not the status */

    guint32 n_underruns; /* times that the FIFO ran out before a stop frame, since power-up */
} TbTms5220;

/* Power-up. `id` is one of the 52xx family. */
void tb_tms5220_init(TbTms5220 *chip, TbChipId id);

TbTms5220Write tb_tms5220_write(TbTms5220 *chip, guint8 byte);

/* Reading the status releases the interrupt. */
guint8 tb_tms5220_read(TbTms5220 *chip);

/* FALSE while a write would have to wait. */
gboolean tb_tms5220_is_ready(const TbTms5220 *chip);

/* One sample of the analog output, at TB_LPC_RATE_HZ. */
gint16 tb_tms5220_step(TbTms5220 *chip);
