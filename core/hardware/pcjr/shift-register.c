#include "core/hardware/pcjr/shift-register.h"

#define SILENCE 0x55

void
tb_shift_register_init(TbShiftRegister *shifter)
{
    *shifter = (TbShiftRegister){.holding = SILENCE, .shifting = SILENCE};
}

void
tb_shift_register_write(TbShiftRegister *shifter, guint8 value)
{
    shifter->holding = value;
    shifter->is_waiting = TRUE;
}

guint8
tb_shift_register_read(TbShiftRegister *shifter)
{
    shifter->is_waiting = FALSE;
    return shifter->holding;
}

guint
tb_shift_register_shift(TbShiftRegister *shifter, guint bit)
{
    guint lowest = shifter->shifting & 1;

    shifter->shifting = (guint8)(shifter->shifting >> 1 | bit << 7);
    return lowest;
}

gboolean
tb_shift_register_transfer(TbShiftRegister *shifter, gboolean is_recording)
{
    gboolean in_time = is_recording ? !shifter->is_waiting : shifter->is_waiting;

    if (is_recording)
        shifter->holding = shifter->shifting;
    else
        shifter->shifting = shifter->holding;
    shifter->is_waiting = is_recording;
    return in_time;
}
