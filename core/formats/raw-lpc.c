#include "core/formats/raw-lpc.h"

#include "core/base/file.h"
#include "core/formats/guess.h"
#include "core/rom/rom.h"

#include <glib/gi18n.h>

#define SUFFIX ".lpc"

/* Other programs give the same suffix to lists of hexadecimal bytes, and people to whole ROMs. */
static TbMatch
probe(const TbInput *input)
{
    if (input->path == NULL || !tb_file_has_suffix(input->path, SUFFIX) ||
        tb_input_is_plain_text(input))
        return TB_MATCH_NONE;
    if (!tb_guess_is_well_formed(input->bytes) && tb_rom_recognise(input->bytes) != NULL)
        return TB_MATCH_NONE;
    return TB_MATCH_SUFFIX;
}

static TbVocabulary *
read_stream(const TbInput *input, const TbReadOptions *options, GError **error)
{
    g_autofree char *name = tb_input_name(input);
    TbVocabulary *vocabulary = tb_vocabulary_new(name);

    tb_vocabulary_append(vocabulary, tb_entry_new_lpc(name, TB_CHIP_TMS5220, input->bytes));
    tb_guess_streams(vocabulary, NULL, options);
    return vocabulary;
}

static GBytes *
write_stream(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
             GError **error)
{
    const TbEntry *entry = tb_vocabulary_get(vocabulary, 0);

    if (!tb_entry_check_lpc(entry, error))
        return NULL;
    if (options->bit_order == TB_BIT_ORDER_MSB_FIRST)
        return tb_bytes_reverse_bits(entry->data);
    return g_bytes_ref(entry->data);
}

const TbFormat tb_raw_lpc_format = {
    .name = "lpc",
    .title = N_("LPC stream"),
    .suffixes = SUFFIX " .bin",
    .holds_one_entry = TRUE,
    .probe = probe,
    .read = read_stream,
    .write = write_stream,
};
