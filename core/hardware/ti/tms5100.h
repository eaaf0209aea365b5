/* The host interface of the TMS5100 family: a two-way nibble, CTL, clocked by PDC while CS is
 * active. */
#pragma once

#include "core/hardware/ti/tms6100.h"
#include "core/hardware/ti/voice.h"

/* The six lines, in the order of the Sinclair interface's port. */
typedef enum {
    TB_TMS5100_CTL = 0x0F,
    TB_TMS5100_PDC = 0x10,
    TB_TMS5100_CS = 0x20,
    TB_TMS5100_ALL_LINES = 0x3F,
} TbTms5100Lines;

/* What a pulse of PDC means. The commands have their nibbles' values, in which CTL1 is ignored. */
typedef enum {
    TB_PULSE_RESET = 0,
    TB_PULSE_LOAD_ADDRESS = 2,
    TB_PULSE_OUTPUT = 4,
    TB_PULSE_SPEAK_SLOWLY = 6,
    TB_PULSE_READ_BIT = 8,
    TB_PULSE_SPEAK = 10,
    TB_PULSE_READ_AND_BRANCH = 12,
    TB_PULSE_TEST_TALK = 14,

    TB_PULSE_NIBBLE = 16,  /* second of Load Address */
    TB_PULSE_DRIVE_BUFFER, /* second of Output */
    TB_PULSE_DRIVE_STATUS, /* second of Test Talk */
    TB_PULSE_RELEASE,      /* third of either */
    TB_PULSE_NONE,
} TbPulse;

/* Plain data, which may be copied and read. */
typedef struct {
    TbVoice voice;
    TbTms6100 rom;
    guint8 lines;  /* as the host drives them */
    guint8 pulse;  /* TbPulse: the latest */
    guint8 buffer; /* the last four bits from Read Bit */
} TbTms5100;

/* Power-up. `id` is one of the 51xx family. */
void tb_tms5100_init(TbTms5100 *chip, TbChipId id, TbTms6100 rom);

/* Drives the lines. When PDC falls, the chip acts on CTL and CS as they stood until then. Returns
 * what it did, or TB_PULSE_NONE. */
TbPulse tb_tms5100_drive(TbTms5100 *chip, guint8 lines);

/* The lines as a probe sees them. They are pulled down, so either side can raise one. */
guint8 tb_tms5100_probe(const TbTms5100 *chip);

/* One sample of the analog output, at TB_LPC_RATE_HZ. */
gint16 tb_tms5100_step(TbTms5100 *chip);
