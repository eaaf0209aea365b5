/* An image as strips of regions, with a legend. A page or chip takes one strip or several. */
#pragma once

#include "ui/rom/rom-view.h"

#define TB_TYPE_ROM_MAP (tb_rom_map_get_type())
G_DECLARE_FINAL_TYPE(TbRomMap, tb_rom_map, TB, ROM_MAP, TbRomView)
