/* A zip archive, or else two chips of equal size, which are zipped here to get past the CRCs. */
#include "core/formats/rom-set.h"
#include "core/formats/zip.h"
#include "tests/fuzz/common.h"

static GBytes *
zip_halves(GBytes *chips, gboolean is_stored)
{
    gsize half_bytes = g_bytes_get_size(chips) / 2;
    g_autoptr(GBytes) first = g_bytes_new_from_bytes(chips, 0, half_bytes);
    g_autoptr(GBytes) second = g_bytes_new_from_bytes(chips, half_bytes, half_bytes);
    g_autoptr(GArray) members = tb_zip_members_new();

    tb_zip_members_add(members, "set/b.vsm", second, is_stored);
    tb_zip_members_add(members, "../a.vsm", first, is_stored);
    return tb_zip_write(members, NULL);
}

static gboolean
run(GBytes *input)
{
    g_autoptr(GBytes) archive = tb_zip_probe(input) ? g_bytes_ref(input) : zip_halves(input, TRUE);
    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) words =
        tb_rom_set_format.read(&(TbInput){.bytes = archive}, &(TbReadOptions){0}, &error);

    return tb_fuzz_check_outcome(words, error);
}

static void
add_seeds(GPtrArray *seeds)
{
    g_autoptr(TbVocabulary) words = tb_fuzz_words();
    GBytes *pair = tb_fuzz_build(words, "speak-and-spell");

    g_ptr_array_add(seeds, pair);
    g_ptr_array_add(seeds, zip_halves(pair, FALSE));
    g_ptr_array_add(seeds, tb_fuzz_build(words, "ti99"));
}

const TbFuzzTarget tb_rom_set_target = {"rom-set", run, add_seeds};
