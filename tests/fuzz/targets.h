/* One target for each parser. libFuzzer drives them in fuzzer.c, and test-replay.c gives them their
 * seeds and every input that once broke them. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;

    /* Aborts on a fault. Returns whether the parser accepted the input, as it must every seed. */
    gboolean (*run)(GBytes *input);

    /* Adds GBytes, made by Talkbench's own writers where it has one. */
    void (*add_seeds)(GPtrArray *seeds);
} TbFuzzTarget;

/* Ends with NULL. */
extern const TbFuzzTarget *const tb_fuzz_targets[];

extern const TbFuzzTarget tb_capture_target;
extern const TbFuzzTarget tb_cvsd_target;
extern const TbFuzzTarget tb_lpc_target;
extern const TbFuzzTarget tb_pcjr_code_target;
extern const TbFuzzTarget tb_pcjr_rom_target;
extern const TbFuzzTarget tb_project_target;
extern const TbFuzzTarget tb_rom_set_target;
extern const TbFuzzTarget tb_scan_target;
extern const TbFuzzTarget tb_sentence_target;
extern const TbFuzzTarget tb_table_target;
extern const TbFuzzTarget tb_text_target;
extern const TbFuzzTarget tb_ti_rom_target;
extern const TbFuzzTarget tb_word_map_target;

GPtrArray *tb_fuzz_list_seeds(const TbFuzzTarget *target);
