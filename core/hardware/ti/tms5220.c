#include "core/hardware/ti/tms5220.h"

#include <string.h>

#define VARIABLE_RATE_BIT 0x04
#define RATE_CODE_MASK 0x03

typedef struct {
    TbBitReader bits;
    TbTms5220 *chip;
} FrameSource;

static void
empty_fifo(TbTms5220 *chip)
{
    memset(chip->fifo, 0, sizeof chip->fifo);
    chip->fifo_count = 0;
    chip->fifo_bit = 0;
}

static void
reset(TbTms5220 *chip, TbChipId id)
{
    guint8 hold = chip->voice.synth.hold;

    tb_voice_reset(&chip->voice, id);
    chip->voice.synth.hold = hold;
    tb_tms6100_settle(&chip->rom);
    empty_fifo(chip);
    chip->is_external = FALSE;
    chip->status = TB_TMS5220_BUFFER_LOW | TB_TMS5220_BUFFER_EMPTY;
    chip->interrupt = FALSE;
    chip->has_rom_byte = FALSE;
}

void
tb_tms5220_init(TbTms5220 *chip, TbChipId id)
{
    *chip = (TbTms5220){0};
    reset(chip, id);
}

static void
update_status(TbTms5220 *chip)
{
    if (chip->is_external && chip->fifo_count == 0)
        chip->voice.synth.run = FALSE;

    guint8 status = (tb_voice_is_talking(&chip->voice) ? TB_TMS5220_TALK_STATUS : 0) |
                    (chip->fifo_count <= TB_TMS5220_LOW_BYTES ? TB_TMS5220_BUFFER_LOW : 0) |
                    (chip->fifo_count == 0 ? TB_TMS5220_BUFFER_EMPTY : 0);

    if (status & ~chip->status & (TB_TMS5220_BUFFER_LOW | TB_TMS5220_BUFFER_EMPTY))
        chip->interrupt = TRUE;
    if (chip->status & ~status & TB_TMS5220_TALK_STATUS) {
        chip->interrupt = TRUE;
        chip->is_external = FALSE;
    }
    chip->status = status;
}

static void
prepare(TbTms5220 *chip)
{
    tb_voice_prepare(&chip->voice);
    chip->voice.synth.indices = tb_frame_at_reset(chip->voice.synth.format.chip);
}

static void
read_rom_byte(TbTms5220 *chip)
{
    for (guint i = 0; i < 8; i++)
        chip->rom_byte = chip->rom_byte << 1 | tb_tms6100_read_bit(&chip->rom);
    chip->has_rom_byte = TRUE;
}

static void
obey(TbTms5220 *chip, guint8 byte)
{
    TbSynth *synth = &chip->voice.synth;

    switch ((TbTms5220Command)(byte & TB_TMS5220_COMMAND_MASK)) {
    case TB_TMS5220_LOAD_FRAME_RATE:
    case TB_TMS5220_LOAD_FRAME_RATE_ALIAS:
        if (synth->format.chip == TB_CHIP_TMS5220C)
            synth->format.frame_rate =
                byte & VARIABLE_RATE_BIT ? TB_FRAME_RATE_VARIABLE : byte & RATE_CODE_MASK;
        break;
    case TB_TMS5220_READ_BYTE:
        read_rom_byte(chip);
        break;
    case TB_TMS5220_READ_AND_BRANCH:
        tb_tms6100_branch(&chip->rom);
        chip->has_rom_byte = FALSE;
        break;
    case TB_TMS5220_LOAD_ADDRESS:
        tb_tms6100_load_address(&chip->rom, byte);
        break;
    case TB_TMS5220_SPEAK:
        tb_tms6100_settle(&chip->rom);
        prepare(chip);
        synth->run = TRUE;
        break;
    case TB_TMS5220_SPEAK_EXTERNAL:
        empty_fifo(chip);
        prepare(chip);
        chip->is_external = TRUE;
        chip->has_rom_byte = FALSE;
        break;
    case TB_TMS5220_RESET:
        reset(chip, synth->format.chip);
        break;
    }
}

static gboolean
needs_idle_rom(guint8 byte)
{
    guint command = byte & TB_TMS5220_COMMAND_MASK;

    return command == TB_TMS5220_READ_BYTE || command == TB_TMS5220_READ_AND_BRANCH ||
           command == TB_TMS5220_LOAD_ADDRESS;
}

static void
queue(TbTms5220 *chip, guint8 byte)
{
    chip->fifo[chip->fifo_count++] = byte;
    if (chip->fifo_count == TB_TMS5220_LOW_BYTES + 1 && !chip->voice.synth.run) {
        prepare(chip);
        chip->voice.synth.run = TRUE;
    }
}

TbTms5220Write
tb_tms5220_write(TbTms5220 *chip, guint8 byte)
{
    gboolean is_data = chip->is_external;

    if (!tb_tms5220_is_ready(chip))
        return TB_TMS5220_LOST_BYTE;

    if (is_data)
        queue(chip, byte);
    else if (needs_idle_rom(byte) && tb_voice_is_talking(&chip->voice))
        chip->held_command = byte;
    else
        obey(chip, byte);
    update_status(chip);
    return is_data ? TB_TMS5220_TOOK_DATA : TB_TMS5220_TOOK_COMMAND;
}

guint8
tb_tms5220_read(TbTms5220 *chip)
{
    if (chip->has_rom_byte) {
        chip->has_rom_byte = FALSE;
        return chip->rom_byte;
    }
    chip->interrupt = FALSE;
    return chip->status;
}

gboolean
tb_tms5220_is_ready(const TbTms5220 *chip)
{
    return chip->is_external ? chip->fifo_count < TB_TMS5220_FIFO_BYTES : chip->held_command == 0;
}

static guint
read_frame_bit(TbBitReader *reader)
{
    TbTms5220 *chip = ((FrameSource *)reader)->chip;

    if (!chip->is_external)
        return tb_tms6100_read_bit(&chip->rom);

    guint bit = chip->fifo[0] >> chip->fifo_bit & 1;

    chip->fifo_bit = (chip->fifo_bit + 1) % 8;
    if (chip->fifo_bit == 0 && chip->fifo_count > 0) {
        memmove(chip->fifo, chip->fifo + 1, --chip->fifo_count);
        chip->fifo[chip->fifo_count] = 0;
    }
    reader->ran_dry = chip->fifo_count == 0;
    return bit;
}

gint16
tb_tms5220_step(TbTms5220 *chip)
{
    FrameSource source = {{.read_bit = read_frame_bit}, chip};
    gint16 sample = tb_voice_step(&chip->voice, &source.bits);

    if (source.bits.ran_dry && chip->voice.synth.indices.energy != TB_ENERGY_STOP)
        chip->n_underruns++;
    update_status(chip);
    if (chip->held_command != 0 && !tb_voice_is_talking(&chip->voice)) {
        obey(chip, chip->held_command);
        chip->held_command = 0;
    }
    return sample;
}
