/* An image of no known layout, for the scanner. */
#include "core/rom/scan/address.h"
#include "core/rom/scan/scan.h"
#include "tests/fuzz/common.h"

#define SEED_BYTES 512

static gboolean
run(GBytes *image)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TbScan) scan = tb_scan(image, &(TbScanOptions){0}, NULL, &error);

    if (scan == NULL)
        return tb_fuzz_check_outcome(NULL, error);

    tb_fuzz_check_outcome(scan->vocabulary, error);
    g_free(tb_scan_rank(scan));
    for (guint i = 0; i < tb_vocabulary_count(scan->vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(scan->vocabulary, i);

        g_assert_false(entry->lacks_stop);
        g_assert_cmpuint(entry->address + entry->n_bytes, <=, g_bytes_get_size(image));
        g_array_unref(tb_entry_list_cuts(entry));
    }
    return tb_vocabulary_count(scan->vocabulary) > 0;
}

static void
add_seeds(GPtrArray *seeds)
{
    GBytes *start = g_bytes_new_from_bytes(tb_fuzz_rom()->image, 0, SEED_BYTES);

    g_ptr_array_add(seeds, start);
    g_ptr_array_add(seeds, tb_bytes_reverse_bits(start));
}

const TbFuzzTarget tb_scan_target = {"scan", run, add_seeds};
