/* What the tests of the speech card, its BIOS and its images share. */
#pragma once

#include "core/hardware/pcjr/machine.h"
#include "core/rom/layout.h"

/* Asserts that the vocabulary has no problems. */
GBytes *tb_rig_build(const TbRomLayout *layout, const TbVocabulary *vocabulary);

/* TMS5220 speech of exactly this length, the stop frame included. */
TbEntry *tb_rig_lpc_entry(const char *name, gsize n_bytes);
TbEntry *tb_rig_cvsd_entry(const char *name, gsize n_bytes, int speed, int divisor);

/* Runs INT 4Dh until it returns, checks that only AL has changed, and gives that. */
guint8 tb_rig_call(TbPcjr *machine, TbRegisters registers);

/* Runs nasm. */
GBytes *tb_rig_assemble(const char *source);

/* Makes each page of a card ROM sum to zero by its last byte. */
void tb_rig_balance(guint8 *rom);
