#include "core/hardware/ti/tms6100.h"

#define BLANK_BYTE 0xFF

TbTms6100
tb_tms6100_new(GBytes *image, guint32 origin)
{
    TbTms6100 rom = {.origin = origin};

    if (image != NULL)
        rom.data = g_bytes_get_data(image, &rom.n_bytes);
    return rom;
}

static guint8
byte_at(const TbTms6100 *rom, guint32 address)
{
    guint32 offset = (address & TB_TMS6100_ADDRESS_MASK) - rom->origin;

    return offset < rom->n_bytes ? rom->data[offset] : BLANK_BYTE;
}

void
tb_tms6100_load_address(TbTms6100 *rom, guint nibble)
{
    if (rom->n_nibbles < TB_TMS6100_ADDRESS_NIBBLES) {
        guint shift = 4 * rom->n_nibbles++;

        if (rom->is_primed)
            rom->address = (rom->address & ~(0xFU << shift)) | (nibble & 0xF) << shift;
        rom->address &= TB_TMS6100_ADDRESS_MASK;
    }
    rom->bit = 0;
    rom->is_primed = TRUE;
    rom->wants_dummy_read = TRUE;
}

gboolean
tb_tms6100_settle(TbTms6100 *rom)
{
    if (!rom->wants_dummy_read)
        return FALSE;
    rom->wants_dummy_read = FALSE;
    rom->n_nibbles = 0;
    return TRUE;
}

guint
tb_tms6100_read_bit(TbTms6100 *rom)
{
    guint bit = byte_at(rom, rom->address) >> rom->bit & 1;

    tb_tms6100_settle(rom);
    rom->is_primed = TRUE;
    if (++rom->bit == 8) {
        rom->bit = 0;
        rom->address = (rom->address + 1) & TB_TMS6100_ADDRESS_MASK;
    }
    return bit;
}

void
tb_tms6100_branch(TbTms6100 *rom)
{
    guint32 target = byte_at(rom, rom->address) | byte_at(rom, rom->address + 1) << 8;

    tb_tms6100_settle(rom);
    rom->address = rom->address / TB_TMS6100_BYTES * TB_TMS6100_BYTES + target % TB_TMS6100_BYTES;
    rom->bit = 0;
    rom->is_primed = FALSE;
}
