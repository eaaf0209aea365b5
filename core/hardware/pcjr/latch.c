#include "core/hardware/pcjr/latch.h"

guint
tb_latch_number(guint16 port)
{
    return port % TB_LATCH_PORT_STEP == TB_FIRST_LATCH_PORT ? port / TB_LATCH_PORT_STEP + 1 : 0;
}

void
tb_latch_write(TbLatch *latch, guint number, guint8 value)
{
    guint32 bit = 1U << (number - 1);

    if (number == TB_N_LATCHES)
        latch->bits = value & (TB_LATCH_CHANNEL_ON | TB_LATCH_INTERRUPT_ON);
    else if (value & TB_LATCH_CHANNEL_ON)
        latch->other_ones |= bit;
    else
        latch->other_ones &= ~bit;
}

guint8
tb_latch_read(const TbLatch *latch, guint number)
{
    return number == TB_N_LATCHES ? (guint8)~latch->bits : 0xFF;
}
