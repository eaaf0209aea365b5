/* The 8254 programmable interval timer: three counters, each with its own clock and gate. */
#pragma once

#include <glib.h>

#define TB_I8254_N_COUNTERS 3
#define TB_I8254_CONTROL 3 /* the address after the counters' */

typedef enum {
    TB_COUNTER_TERMINAL_COUNT,
    TB_COUNTER_ONE_SHOT,
    TB_COUNTER_RATE_GENERATOR,
    TB_COUNTER_SQUARE_WAVE,
    TB_COUNTER_SOFTWARE_STROBE,
    TB_COUNTER_HARDWARE_STROBE,
} TbCounterMode;

typedef struct {
    guint8 control; /* bits 5 to 0 of the last control word */
    guint8 mode;    /* TbCounterMode */
    guint8 gate;
    guint8 out;
    guint16 initial_count; /* as written; this and `count` are in BCD if bit 0 of `control` is */
    guint16 count;

    guint8 has_count;     /* one has been written since the control word */
    guint8 is_null_count; /* the latest has not been loaded yet */
    guint8 is_counting;
    guint8 load_is_due;
    guint8 was_triggered; /* the gate rose since the last clock */
    guint8 is_odd;        /* a square wave that stays high for one more clock */
    guint8 edge_is_due;   /* that clock has come; or the strobe is still to be given */

    guint8 low_byte; /* of a count that is half written */
    guint8 writes_high_byte;
    guint8 reads_high_byte;
    guint8 count_is_latched;
    guint8 status_is_latched;
    guint8 latched_status;
    guint16 latched_count;
} TbCounter;

typedef struct {
    TbCounter counters[TB_I8254_N_COUNTERS];
} TbI8254;

/* The real chip's state at power-up is undefined. Here gates and outputs are high. */
void tb_i8254_init(TbI8254 *timer);

void tb_i8254_write(TbI8254 *timer, guint address, guint8 value);
guint8 tb_i8254_read(TbI8254 *timer, guint address);

void tb_counter_set_gate(TbCounter *counter, gboolean gate);

/* How many clocks may pass before the output can change: at least 1, and G_MAXUINT for never. */
guint tb_counter_clocks_to_event(const TbCounter *counter);

/* From 1 clock up to tb_counter_clocks_to_event(), in constant time. */
void tb_counter_clock(TbCounter *counter, guint n_clocks);
