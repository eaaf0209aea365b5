/* The IBM PCjr Speech Attachment and the PS/2 Speech Adapter: the chips and the wires between them.
 * Time is counted in cycles of the clock that feeds the timer.
 *
 * Not modelled: the test signal, which is silent here. */
#pragma once

#include "core/cvsd/codec.h"
#include "core/hardware/pcjr/i8254.h"
#include "core/hardware/pcjr/i8255.h"
#include "core/hardware/pcjr/latch.h"
#include "core/hardware/pcjr/shift-register.h"
#include "core/hardware/ti/tms5220.h"

#define TB_CARD_SEGMENT 0xCE00
#define TB_CARD_PAGE_BYTES 0x2000
#define TB_CARD_N_PAGES 4
#define TB_CARD_ROM_BYTES 0x8000

typedef enum {
    TB_CARD_PCJR,
    TB_CARD_PS2,
} TbCardProfile;

typedef enum {
    TB_PORT_A = 0xFB98,
    TB_PORT_B,
    TB_PORT_C,
    TB_PORT_MODE,
    TB_PORT_TIMER_0,
    TB_PORT_TIMER_1,
    TB_PORT_TIMER_2,
    TB_PORT_TIMER_CONTROL,
    TB_PORT_SHIFT_REGISTER = 0xFF98,
    TB_PORT_LATCH = 0xFF9F,
} TbCardPort;

typedef enum {
    TB_PORT_A_SOURCE = 0x03, /* TbAudioSource */
    TB_PORT_A_PAGE = 0x0C,
    TB_PORT_A_SPEAKING = 0x80, /* the BIOS's flag for a background word */
} TbPortABits;

#define TB_PORT_A_PAGE_SHIFT 2

typedef enum {
    TB_PORT_C_BUSY = 0x01,
    TB_PORT_C_NO_INTERRUPT = 0x02,
    TB_PORT_C_FRAME = 0x04,
    TB_PORT_C_NOT_CLOCK = 0x08,
    TB_PORT_C_READ = 0x10,
    TB_PORT_C_WRITE = 0x20,
    TB_PORT_C_RECORD = 0x40,
} TbPortCBits;

typedef enum {
    TB_SOURCE_LPC,
    TB_SOURCE_CVSD,
    TB_SOURCE_TIMER,
    TB_SOURCE_TEST,
} TbAudioSource;

typedef enum {
    TB_TIMER_BIT_CLOCK,
    TB_TIMER_FRAME,
    TB_TIMER_PULSE,
} TbCardTimer;

/* Faults to try a BIOS against. */
typedef enum {
    TB_FAULT_LATCH_STUCK = 1 << 0, /* it ignores writes */
    TB_FAULT_NEVER_READY = 1 << 1,
    TB_FAULT_NO_CLOCK = 1 << 2, /* at timer channel 0 */
} TbCardFault;

typedef enum {
    TB_CARD_QUEUED_BYTE = 1 << 0, /* `data_bus` went into the FIFO */
    TB_CARD_LOST_BYTE = 1 << 1,   /* the write strobe ended before READY */
    TB_CARD_MOVED_BYTE = 1 << 2,  /* a CVSD byte went into or out of `shifter.shifting` */
    TB_CARD_MISSED_BYTE = 1 << 3, /* the program was late for that move */
} TbCardEvent;

/* Plain data, which may be copied and read. */
typedef struct {
    TbCardProfile profile;
    TbI8255 ppi;
    TbI8254 timer;
    TbLatch latch;
    TbShiftRegister shifter;
    TbTms5220 speech;
    TbCvsdCodec codec;

    /* The owner sets the first two, and clears the third. */
    guint faults;     /* TbCardFault */
    float microphone; /* at the codec's input */
    guint events;     /* TbCardEvent */

    guint8 has_changed;     /* the latest advance ended on an event, not at its limit */
    guint8 strobe;          /* TB_PORT_C_READ, TB_PORT_C_WRITE or 0 */
    guint8 is_busy;         /* /READY is high */
    guint8 data_bus;        /* as the TMS5220 last took or gave it */
    guint8 cvsd_bit;        /* the latest */
    guint16 cvsd_divisor;   /* that the codec's circuit is tuned for */
    gint16 speech_sample;   /* the latest */
    guint clock_hz;         /* follows from the profile */
    guint sample_phase;     /* rises by TB_LPC_RATE_HZ each cycle, up to clock_hz */
    guint cycles_to_ready;  /* of the access under way */
    guint cycles_to_accept; /* while the chip works on a command */
} TbCard;

void tb_card_init(TbCard *card, TbCardProfile profile);

TbCvsdClock tb_card_clock(TbCardProfile profile);
guint tb_card_irq_number(TbCardProfile profile);

/* The card's own ports, and the latches of other attachments. */
gboolean tb_card_has_port(guint16 port);
void tb_card_write(TbCard *card, guint16 port, guint8 value);
guint8 tb_card_read(TbCard *card, guint16 port);

/* What a read of port A, B or C would give. */
guint8 tb_card_peek(const TbCard *card, TbI8255Register port);

/* Runs to the next moment at which an output can change, or for `max_cycles` if that is sooner.
 * Returns the cycles run, at least 1. */
guint tb_card_advance(TbCard *card, guint max_cycles);

/* The level on the audio line, from -1 to 1, before the output filter. */
float tb_card_audio(const TbCard *card);

static inline guint
tb_card_page(const TbCard *card)
{
    return (card->ppi.outputs[TB_I8255_A] & TB_PORT_A_PAGE) >> TB_PORT_A_PAGE_SHIFT;
}

/* The line rests high, and interrupts as it rises after a pulse. */
static inline gboolean
tb_card_irq_level(const TbCard *card)
{
    return card->timer.counters[TB_TIMER_PULSE].out || !(card->latch.bits & TB_LATCH_INTERRUPT_ON);
}

static inline gboolean
tb_card_is_recording(const TbCard *card)
{
    return (card->ppi.outputs[TB_I8255_C] & TB_PORT_C_RECORD) != 0;
}
