/* A TMS5100 with a logic analyser on its six lines, which decodes commands and addresses. The same
 * decoder serves the modelled Speak & Spell and recordings of a real one. */
#pragma once

#include "core/hardware/signals/trace.h"
#include "core/hardware/ti/tms5100.h"

#define TB_TI_BUS_CLOCK_HZ 1e6
#define TB_TI_BUS_SCOPE "tms5100" /* for tb_vcd_write() */

typedef enum {
    TB_TI_SIGNAL_CS,
    TB_TI_SIGNAL_PDC,
    TB_TI_SIGNAL_CTL8,
    TB_TI_SIGNAL_CTL4,
    TB_TI_SIGNAL_CTL2,
    TB_TI_SIGNAL_CTL1,
    TB_TI_SIGNAL_LINES, /* the six above as TbTms5100Lines */
    TB_TI_SIGNAL_PULSE,
    TB_TI_SIGNAL_ADDRESS,
    TB_TI_SIGNAL_NIBBLES,

    /* A recording cannot tell the rest. */
    TB_TI_N_RECORDED_SIGNALS,
    TB_TI_SIGNAL_TALK = TB_TI_N_RECORDED_SIGNALS,
    TB_TI_SIGNAL_ROM_BIT,
    TB_TI_SIGNAL_BUFFER,
    TB_TI_SIGNAL_ENERGY,
    TB_TI_SIGNAL_PITCH,
    TB_TI_N_SIGNALS,
} TbTiSignal;

extern const TbSignal tb_ti_signals[TB_TI_N_SIGNALS];

typedef enum {
    TB_TI_ADDRESS_UNKNOWN, /* its five nibbles were not all seen */
    TB_TI_ADDRESS_DIRECT,
    TB_TI_ADDRESS_POINTER, /* of a Read and Branch into a ROM that we lack */
} TbTiAddressKind;

/* One pulse, decoded. It is also the code of the trace's marks. */
typedef union {
    guint32 code;
    struct {
        guint pulse : 5;        /* TbPulse */
        guint nibble : 4;       /* on CTL */
        guint n_nibbles : 3;    /* of the address, loaded so far */
        guint address_kind : 2; /* TbTiAddressKind */
        guint address : 18;
    };
} TbTiEvent;

typedef struct {
    TbTms5100 chip;
    TbTrace *trace; /* borrowed; may be NULL */
    gboolean is_recording;
    TbTiAddressKind address_kind;
    guint32 pointer;
} TbTiBus;

/* The ROMs are as in a Speak & Spell that is already running. With `is_recording`, the lines given
 * already hold what the real chip drove. */
void tb_ti_bus_init(TbTiBus *bus, TbChipId id, TbTms6100 rom, TbTrace *trace,
                    gboolean is_recording);

/* The event's pulse is TB_PULSE_NONE unless the chip acted. */
TbTiEvent tb_ti_bus_drive(TbTiBus *bus, guint64 time_us, guint8 lines);

/* Brings the trace up to date after the chip has run. */
void tb_ti_bus_record(TbTiBus *bus, guint64 time_us);

gboolean tb_ti_event_speaks(TbTiEvent event);

/* Both are translated. */
const char *tb_pulse_name(TbPulse pulse);
char *tb_ti_event_describe(TbTiEvent event);
