#include "core/formats/to-chip.h"

#include "core/lpc/edit/convert.h"

TbEntry *
tb_entry_convert_to_chip(const TbEntry *entry, TbChipId chip)
{
    TbEntry *converted = tb_entry_copy(entry);
    TbCoding coding = entry->coding;

    if (coding.codec != TB_CODEC_LPC || tb_entry_is_empty(entry))
        return converted;

    g_autoptr(GBytes) data = tb_lpc_make_playable(coding.lpc, entry->data, chip);
    coding.lpc = (TbLpcFormat){chip};
    tb_entry_set_data(converted, &coding, data);
    return converted;
}
