#include "core/rom/pcjr/layouts.h"

const TbRomLayout *const tb_pcjr_layouts[] = {
    &tb_pcjr_layout, &tb_ps2_layout, &tb_cartridge_layout, &tb_dos_layout, NULL,
};
