#include "core/rom/export.h"

#include "core/base/file.h"

/* Where the suffix of the file's name starts, or else the end. */
static const char *
find_suffix(const char *path)
{
    const char *separator = strrchr(path, G_DIR_SEPARATOR);
    const char *name = separator != NULL ? separator + 1 : path;
    const char *dot = strrchr(name, '.');

    return dot != NULL && dot != name ? dot : name + strlen(name);
}

char *
tb_rom_file_suffix(const char *path)
{
    const char *suffix = find_suffix(path);

    return *suffix != '\0' ? g_ascii_strdown(suffix, -1) : NULL;
}

char **
tb_rom_export_paths(const TbImage *image, const char *path, const TbExportOptions *options)
{
    guint n_files = options->split ? g_bytes_get_size(image->bytes) / image->page_bytes : 1;
    char **paths = g_new0(char *, n_files + 1);
    const char *suffix = find_suffix(path);

    for (guint i = 0; i < n_files; i++)
        paths[i] = n_files == 1
                       ? g_strdup(path)
                       : g_strdup_printf("%.*s-%u%s", (int)(suffix - path), path, i, suffix);
    return paths;
}

GBytes *
tb_rom_export_bytes(const TbImage *image, const TbExportOptions *options)
{
    return options->bit_order == TB_BIT_ORDER_MSB_FIRST ? tb_bytes_reverse_bits(image->bytes)
                                                        : g_bytes_ref(image->bytes);
}

gboolean
tb_rom_export(const TbImage *image, const char *path, const TbExportOptions *options,
              GError **error)
{
    g_auto(GStrv) paths = tb_rom_export_paths(image, path, options);
    g_autoptr(GBytes) bytes = tb_rom_export_bytes(image, options);

    for (guint i = 0; paths[i] != NULL; i++) {
        gsize n_bytes = g_bytes_get_size(bytes) / g_strv_length(paths);
        g_autoptr(GBytes) part = g_bytes_new_from_bytes(bytes, i * n_bytes, n_bytes);

        if (!tb_file_write(paths[i], part, error))
            return FALSE;
    }
    return TRUE;
}
