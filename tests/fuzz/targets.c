#include "tests/fuzz/targets.h"

const TbFuzzTarget *const tb_fuzz_targets[] = {
    &tb_lpc_target,       &tb_cvsd_target,
    &tb_text_target,      &tb_table_target,
    &tb_word_map_target,  &tb_project_target,
    &tb_capture_target,   &tb_sentence_target,
    &tb_ti_rom_target,    &tb_pcjr_rom_target,
    &tb_pcjr_code_target, &tb_rom_set_target,
    &tb_scan_target,      NULL,
};

GPtrArray *
tb_fuzz_list_seeds(const TbFuzzTarget *target)
{
    GPtrArray *seeds = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);

    target->add_seeds(seeds);
    return seeds;
}
