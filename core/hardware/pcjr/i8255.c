#include "core/hardware/pcjr/i8255.h"

static guint8
input_bits(const TbI8255 *ppi, TbI8255Register port)
{
    if (port == TB_I8255_C) {
        return (ppi->mode & TB_I8255_C_LOW_IN ? 0x0F : 0) |
               (ppi->mode & TB_I8255_C_HIGH_IN ? 0xF0 : 0);
    }
    return ppi->mode & (port == TB_I8255_A ? TB_I8255_A_IN : TB_I8255_B_IN) ? 0xFF : 0;
}

void
tb_i8255_init(TbI8255 *ppi)
{
    *ppi = (TbI8255){.mode = TB_I8255_SET_MODE | TB_I8255_A_IN | TB_I8255_B_IN |
                             TB_I8255_C_HIGH_IN | TB_I8255_C_LOW_IN};
}

void
tb_i8255_write(TbI8255 *ppi, TbI8255Register address, guint8 value)
{
    if (address != TB_I8255_CONTROL) {
        ppi->latches[address] = value;
    } else if (value & TB_I8255_SET_MODE) {
        *ppi = (TbI8255){.mode = value};
    } else {
        guint bit = value >> 1 & 7;

        ppi->latches[TB_I8255_C] = (ppi->latches[TB_I8255_C] & ~(1U << bit)) | (value & 1) << bit;
    }

    for (TbI8255Register port = TB_I8255_A; port < TB_I8255_CONTROL; port++)
        ppi->outputs[port] = ppi->latches[port] & ~input_bits(ppi, port);
}

guint8
tb_i8255_read(const TbI8255 *ppi, TbI8255Register port, guint8 pins)
{
    return ppi->outputs[port] | (pins & input_bits(ppi, port));
}
