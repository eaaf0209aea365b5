/* The layouts for the PCjr Speech Attachment and the PS/2 Speech Adapter. */
#pragma once

#include "core/hardware/pcjr/card.h"
#include "core/rom/layout.h"

extern const TbRomLayout tb_pcjr_layout;
extern const TbRomLayout tb_ps2_layout;
extern const TbRomLayout tb_cartridge_layout;
extern const TbRomLayout tb_dos_layout;

static inline const TbRomLayout *
tb_card_layout(TbCardProfile profile)
{
    return profile == TB_CARD_PCJR ? &tb_pcjr_layout : &tb_ps2_layout;
}
