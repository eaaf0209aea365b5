/* A logic analyser on the card. Its trace holds the pins, every register, and a mark for each port
 * access, so the trace is also the log: look a register up at the time of a mark. */
#pragma once

#include "core/hardware/pcjr/card.h"
#include "core/hardware/pcjr/cpu.h"
#include "core/hardware/signals/trace.h"

#define TB_CARD_SCOPE "speech_card" /* for tb_vcd_write() */

typedef enum {
    /* Pins, at their electrical levels: those that end in _N are active when low. */
    TB_CARD_SIGNAL_CVSD_CLOCK,
    TB_CARD_SIGNAL_FRAME,
    TB_CARD_SIGNAL_CVSD_DATA,
    TB_CARD_SIGNAL_WS_N,
    TB_CARD_SIGNAL_RS_N,
    TB_CARD_SIGNAL_READY_N,
    TB_CARD_SIGNAL_INT_N,
    TB_CARD_SIGNAL_IRQ,
    TB_CARD_SIGNAL_PAGE,
    TB_CARD_SIGNAL_DATA, /* port B */
    TB_CARD_N_PINS,

    /* Registers, whenever they change. Ports are as they would be read. */
    TB_CARD_SIGNAL_PORT_A = TB_CARD_N_PINS,
    TB_CARD_SIGNAL_PORT_C,
    TB_CARD_SIGNAL_MODE,
    TB_CARD_SIGNAL_LATCH, /* as written */
    TB_CARD_SIGNAL_SHIFTING,
    TB_CARD_SIGNAL_HOLDING,
    TB_CARD_SIGNAL_STATUS,
    TB_CARD_SIGNAL_FIFO_COUNT,
    TB_CARD_SIGNAL_FIFO, /* four signals of four bytes; the oldest byte is the lowest of the first
                          */
    TB_CARD_SIGNAL_GATE = TB_CARD_SIGNAL_FIFO + TB_TMS5220_FIFO_BYTES / 4, /* one for each timer */
    TB_CARD_SIGNAL_OUT = TB_CARD_SIGNAL_GATE + TB_I8254_N_COUNTERS,        /* likewise */

    /* Registers, as of each port access and each pause. The first three are for each timer. */
    TB_CARD_SIGNAL_TIMER_MODE = TB_CARD_SIGNAL_OUT + TB_I8254_N_COUNTERS,
    TB_CARD_SIGNAL_INITIAL_COUNT = TB_CARD_SIGNAL_TIMER_MODE + TB_I8254_N_COUNTERS,
    TB_CARD_SIGNAL_COUNT = TB_CARD_SIGNAL_INITIAL_COUNT + TB_I8254_N_COUNTERS,
    TB_CARD_SIGNAL_AX = TB_CARD_SIGNAL_COUNT + TB_I8254_N_COUNTERS,
    TB_CARD_SIGNAL_BX,
    TB_CARD_SIGNAL_CX,
    TB_CARD_SIGNAL_DX,
    TB_CARD_SIGNAL_SI,
    TB_CARD_SIGNAL_DI,
    TB_CARD_SIGNAL_BP,
    TB_CARD_SIGNAL_SP,
    TB_CARD_SIGNAL_CS,
    TB_CARD_SIGNAL_DS,
    TB_CARD_SIGNAL_ES,
    TB_CARD_SIGNAL_SS,
    TB_CARD_SIGNAL_IP,
    TB_CARD_SIGNAL_FLAGS,
    TB_CARD_N_SIGNALS,
} TbCardSignal;

/* The code of a mark. */
typedef union {
    guint32 code;
    struct {
        guint port : 16;
        guint value : 8;
        guint is_write : 1;
        guint is_by_hand : 1;
        guint wants_speech : 1; /* the TMS5220 takes bytes as data, not as commands */
    };
} TbPortAccess;

typedef struct {
    TbTrace *trace;
    gboolean keeps_registers;
    guint32 values[TB_CARD_N_SIGNALS];
} TbProbe;

/* Without registers the trace has only the pins, and no marks. */
TbProbe *tb_probe_new(const TbCard *card, gboolean keeps_registers, gsize capacity);
void tb_probe_free(TbProbe *probe);

/* Follows the pins and the first group of registers. */
void tb_probe_watch(TbProbe *probe, guint64 time, const TbCard *card);

/* Follows everything. `access` may be NULL. */
void tb_probe_snapshot(TbProbe *probe, guint64 time, const TbCard *card,
                       const TbRegisters *registers, const TbPortAccess *access);
