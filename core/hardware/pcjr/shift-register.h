/* The register between the bus and the CVSD codec. Bit 0 is the first in time.
 *
 * The manual lets a program take its time after an edge of FRAME, so a holding register is assumed.
 * A byte moves between the two as FRAME falls. */
#pragma once

#include <glib.h>

typedef struct {
    guint8 holding; /* what the bus reads and writes */
    guint8 shifting;
    guint8 is_waiting; /* the byte in `holding` has not been passed on */
} TbShiftRegister;

/* Holds the pattern of silence. */
void tb_shift_register_init(TbShiftRegister *shifter);

void tb_shift_register_write(TbShiftRegister *shifter, guint8 value);
guint8 tb_shift_register_read(TbShiftRegister *shifter);

/* Shifts `bit` in at the top, and returns the one that falls out. */
guint tb_shift_register_shift(TbShiftRegister *shifter, guint bit);

/* FRAME has fallen. Returns FALSE if the program was late: the byte to be played is an old one, or
 * the one recorded before was never read. */
gboolean tb_shift_register_transfer(TbShiftRegister *shifter, gboolean is_recording);
