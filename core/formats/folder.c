#include "core/formats/folder.h"

#include "core/base/error.h"
#include "core/base/file.h"

#include <glib/gi18n.h>
#include <string.h>

static const char *const sound_suffixes[] = {
    ".wav", ".wave", ".flac", ".aif", ".aiff", ".aifc", ".ogg",  ".oga", ".opus",
    ".mp3", ".au",   ".snd",  ".caf", ".w64",  ".voc",  ".rf64", ".sph", NULL,
};
static const char *const stream_suffixes[] = {".lpc", ".cvsd", NULL};

static gboolean
has_any_suffix(const char *path, const char *const *suffixes)
{
    while (*suffixes != NULL && !tb_file_has_suffix(path, *suffixes))
        suffixes++;
    return *suffixes != NULL;
}

gboolean
tb_path_is_sound(const char *path)
{
    return has_any_suffix(path, sound_suffixes);
}

/* Not by the locale's collation: the order decides the index numbers in a ROM. */
static int
compare_paths(gconstpointer a, gconstpointer b)
{
    return strverscmp(*(const char *const *)a, *(const char *const *)b);
}

static GPtrArray *
find_files(GDir *dir, const char *folder, const char *const *suffixes)
{
    GPtrArray *found = g_ptr_array_new_with_free_func(g_free);
    const char *name;

    g_dir_rewind(dir);
    while ((name = g_dir_read_name(dir)) != NULL) {
        g_autofree char *path = g_build_filename(folder, name, NULL);

        if (name[0] != '.' && has_any_suffix(name, suffixes) &&
            g_file_test(path, G_FILE_TEST_IS_REGULAR))
            g_ptr_array_add(found, g_steal_pointer(&path));
    }
    g_ptr_array_sort(found, compare_paths);
    return found;
}

gboolean
tb_folder_list(const char *folder, GPtrArray *paths, GError **error)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, error);
    guint n_before = paths->len;

    if (dir == NULL)
        return FALSE;
    g_ptr_array_extend_and_steal(paths, find_files(dir, folder, sound_suffixes));
    if (paths->len == n_before)
        g_ptr_array_extend_and_steal(paths, find_files(dir, folder, stream_suffixes));
    if (paths->len > n_before)
        return TRUE;

    g_autofree char *name = g_filename_display_name(folder);
    g_set_error(error, TB_ERROR, TB_ERROR_NOT_FOUND, _("The folder %s has no sound files"), name);
    return FALSE;
}
