#include "core/hardware/pcjr/i8259.h"

#define COMMAND_KIND 0xF8
#define END_INTERRUPT 0x20
#define END_ONE_IRQ 0x60
#define READ_REQUESTS 0x0A
#define READ_IN_SERVICE 0x0B

void
tb_i8259_set_line(TbI8259 *pic, guint irq, gboolean level)
{
    guint8 bit = 1U << irq;

    if (level) {
        pic->requests |= bit & ~pic->lines;
        pic->lines |= bit;
    } else {
        pic->requests &= ~bit;
        pic->lines &= ~bit;
    }
}

gboolean
tb_i8259_acknowledge(TbI8259 *pic, guint8 *vector)
{
    int irq = g_bit_nth_lsf((pic->requests & ~pic->mask) | pic->in_service, -1);

    if (irq < 0 || pic->in_service & 1U << irq)
        return FALSE;
    pic->requests &= ~(1U << irq);
    pic->in_service |= 1U << irq;
    *vector = TB_I8259_FIRST_VECTOR + irq;
    return TRUE;
}

void
tb_i8259_write(TbI8259 *pic, guint address, guint8 value)
{
    if (address == 1)
        pic->mask = value;
    else if ((value & COMMAND_KIND) == END_INTERRUPT)
        pic->in_service &= pic->in_service - 1;
    else if ((value & COMMAND_KIND) == END_ONE_IRQ)
        pic->in_service &= ~(1U << (value & ~COMMAND_KIND));
    else if (value == READ_REQUESTS || value == READ_IN_SERVICE)
        pic->reads_in_service = value == READ_IN_SERVICE;
}

guint8
tb_i8259_read(const TbI8259 *pic, guint address)
{
    if (address == 1)
        return pic->mask;
    return pic->reads_in_service ? pic->in_service : pic->requests;
}
