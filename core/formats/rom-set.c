#include "core/formats/rom-set.h"

#include "core/base/limits.h"
#include "core/formats/zip.h"
#include "core/rom/chip-set.h"

#include <glib/gi18n.h>

/* No image of a known layout comes near this, so larger members are not unpacked. */
#define MAX_MEMBER_BYTES (TB_MEBIBYTE / 4)

static TbMatch
probe(const TbInput *input)
{
    return tb_zip_probe(input->bytes) ? TB_MATCH_LIKELY : TB_MATCH_NONE;
}

static TbVocabulary *
read_set(const TbInput *input, const TbReadOptions *options, GError **error)
{
    if (!tb_zip_probe(input->bytes))
        return tb_chip_set_read_file(&(TbChipFile){input->path, input->bytes}, options->job, error);

    g_autoptr(GArray) members = tb_zip_read(input->bytes, NULL, MAX_MEMBER_BYTES, error);
    if (members == NULL)
        return NULL;

    g_autofree TbChipFile *files = g_new(TbChipFile, members->len);
    for (guint i = 0; i < members->len; i++) {
        const TbZipMember *member = &g_array_index(members, TbZipMember, i);

        files[i] = (TbChipFile){member->name, member->bytes};
    }
    return tb_chip_set_read_archive(files, members->len, options->job, error);
}

const TbFormat tb_rom_set_format = {
    .name = "rom",
    .title = N_("ROM image"),
    .suffixes = ".rom .bin .vsm .zip",
    .probe = probe,
    .read = read_set,
};
