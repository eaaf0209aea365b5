#include "core/rom/chip-set.h"

#include "core/base/error.h"
#include "core/rom/rom.h"

TbVocabulary *
tb_chip_set_read_file(const TbChipFile *file, const TbJob *job, GError **error)
{
    return tb_rom_read(file->bytes, job, error);
}

TbVocabulary *
tb_chip_set_read_files(const TbChipFile *files, guint n_files, const TbJob *job, GError **error)
{
    GByteArray *joined = g_byte_array_new();

    for (guint i = 0; i < n_files; i++)
        g_byte_array_append(joined, g_bytes_get_data(files[i].bytes, NULL),
                            g_bytes_get_size(files[i].bytes));

    g_autoptr(GBytes) image = g_byte_array_free_to_bytes(joined);
    return tb_rom_read(image, job, error);
}

TbVocabulary *
tb_chip_set_read_archive(const TbChipFile *members, guint n_members, const TbJob *job,
                         GError **error)
{
    return tb_chip_set_read_files(members, n_members, job, error);
}
