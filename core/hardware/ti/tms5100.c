#include "core/hardware/ti/tms5100.h"

#define COMMAND_MASK 0x0E

typedef struct {
    TbBitReader bits;
    TbTms6100 *rom;
} FrameSource;

void
tb_tms5100_init(TbTms5100 *chip, TbChipId id, TbTms6100 rom)
{
    *chip = (TbTms5100){.rom = rom, .pulse = TB_PULSE_NONE};
    tb_voice_reset(&chip->voice, id);
}

static TbPulse
pulse_after(TbPulse previous, guint nibble)
{
    switch (previous) {
    case TB_PULSE_LOAD_ADDRESS:
        return TB_PULSE_NIBBLE;
    case TB_PULSE_OUTPUT:
        return TB_PULSE_DRIVE_BUFFER;
    case TB_PULSE_TEST_TALK:
        return TB_PULSE_DRIVE_STATUS;
    case TB_PULSE_DRIVE_BUFFER:
    case TB_PULSE_DRIVE_STATUS:
        return TB_PULSE_RELEASE;
    default:
        return nibble & COMMAND_MASK;
    }
}

static void
speak(TbTms5100 *chip, TbFrameRate rate)
{
    TbSynth *synth = &chip->voice.synth;

    /* A slow period has three slots where a normal one has two. */
    if (rate != synth->format.frame_rate)
        synth->slot = rate == TB_FRAME_RATE_SLOW ? synth->slot * 3 / 2 : synth->slot * 2 / 3;
    synth->format.frame_rate = rate;
    synth->run = TRUE;
    tb_voice_prepare(&chip->voice);
    tb_tms6100_settle(&chip->rom);
}

static void
obey(TbTms5100 *chip, TbPulse pulse, guint nibble)
{
    switch (pulse) {
    case TB_PULSE_RESET:
        tb_tms6100_settle(&chip->rom);
        tb_voice_reset(&chip->voice, chip->voice.synth.format.chip);
        chip->buffer = 0;
        break;
    case TB_PULSE_NIBBLE:
        tb_tms6100_load_address(&chip->rom, nibble);
        break;
    case TB_PULSE_READ_BIT:
        if (!tb_tms6100_settle(&chip->rom))
            chip->buffer = chip->buffer >> 1 | tb_tms6100_read_bit(&chip->rom) << 3;
        break;
    case TB_PULSE_SPEAK:
        speak(chip, TB_FRAME_RATE_NORMAL);
        break;
    case TB_PULSE_SPEAK_SLOWLY:
        speak(chip, TB_FRAME_RATE_SLOW);
        break;
    case TB_PULSE_READ_AND_BRANCH:
        tb_tms6100_branch(&chip->rom);
        break;
    default:
        break;
    }
}

TbPulse
tb_tms5100_drive(TbTms5100 *chip, guint8 lines)
{
    guint8 before = chip->lines;

    chip->lines = lines & TB_TMS5100_ALL_LINES;
    if (!(before & TB_TMS5100_CS) || !(before & ~lines & TB_TMS5100_PDC))
        return TB_PULSE_NONE;

    chip->pulse = pulse_after(chip->pulse, before & TB_TMS5100_CTL);
    obey(chip, chip->pulse, before & TB_TMS5100_CTL);
    return chip->pulse;
}

static gboolean
drives_ctl(const TbTms5100 *chip)
{
    return (chip->lines & TB_TMS5100_CS) &&
           (chip->pulse == TB_PULSE_DRIVE_BUFFER || chip->pulse == TB_PULSE_DRIVE_STATUS);
}

guint8
tb_tms5100_probe(const TbTms5100 *chip)
{
    if (!drives_ctl(chip))
        return chip->lines;
    if (chip->pulse == TB_PULSE_DRIVE_BUFFER)
        return chip->lines | chip->buffer;
    return chip->lines | tb_voice_is_talking(&chip->voice);
}

static guint
read_frame_bit(TbBitReader *reader)
{
    return tb_tms6100_read_bit(((FrameSource *)reader)->rom);
}

gint16
tb_tms5100_step(TbTms5100 *chip)
{
    FrameSource source = {{.read_bit = read_frame_bit}, &chip->rom};

    return tb_voice_step(&chip->voice, &source.bits);
}
