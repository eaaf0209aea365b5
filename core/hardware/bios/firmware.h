/* The 8088 programs in this folder, as nasm built them. */
#pragma once

#include <glib.h>

typedef enum {
    TB_FIRMWARE_PCJR_BIOS,
    TB_FIRMWARE_PS2_BIOS,
    TB_FIRMWARE_CARTRIDGE_PLAYER,
    TB_FIRMWARE_DOS_PLAYER,
    TB_FIRMWARE_SYSTEM_ROM,
} TbFirmware;

GBytes *tb_firmware_load(TbFirmware firmware);
