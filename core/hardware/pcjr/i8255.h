/* The 8255 programmable peripheral interface.
 *
 * Not modelled: modes 1 and 2, for which the card is not wired. They act as mode 0. */
#pragma once

#include <glib.h>

typedef enum {
    TB_I8255_A,
    TB_I8255_B,
    TB_I8255_C,
    TB_I8255_CONTROL,
} TbI8255Register;

typedef enum {
    TB_I8255_C_LOW_IN = 0x01,
    TB_I8255_B_IN = 0x02,
    TB_I8255_C_HIGH_IN = 0x08,
    TB_I8255_A_IN = 0x10,
    TB_I8255_SET_MODE = 0x80, /* without it, a control word sets or clears one bit of port C */
} TbI8255Mode;

typedef struct {
    guint8 mode;
    guint8 latches[TB_I8255_CONTROL];
    guint8 outputs[TB_I8255_CONTROL]; /* the latches' bits that are driven; the others are 0 */
} TbI8255;

/* Every port is an input. */
void tb_i8255_init(TbI8255 *ppi);

void tb_i8255_write(TbI8255 *ppi, TbI8255Register address, guint8 value);

/* `pins` is what the board puts on the port. The control register cannot be read. */
guint8 tb_i8255_read(const TbI8255 *ppi, TbI8255Register port, guint8 pins);
