/* Puts a vocabulary, or one entry, on the modelled computer. */
#pragma once

#include "core/hardware/pcjr/machine.h"
#include "core/vocabulary/vocabulary.h"

/* A card ROM with the BIOS and no words. */
GBytes *tb_card_rom_blank(TbCardProfile profile);

/* The vocabulary as a card ROM, or the blank one if it does not make one. */
GBytes *tb_card_rom_for(const TbVocabulary *vocabulary, TbCardProfile profile,
                        gboolean *holds_entries);

/* Copies the entry to RAM, converted if need be, and sets `registers` for the call that plays it.
 */
gboolean tb_pcjr_load_entry(TbPcjr *machine, const TbEntry *entry, TbRegisters *registers,
                            GError **error);

/* The card's pins while it speaks one entry, as a VCD file. The word comes by index from the ROM
 * that the vocabulary was read from, or else from one built for it, or else from RAM. */
GBytes *tb_pcjr_trace_entry(const TbVocabulary *vocabulary, guint position, TbCardProfile profile,
                            gboolean in_foreground, GError **error);
