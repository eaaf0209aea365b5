#include "core/base/build-folder.h"

#include <glib.h>

char *
tb_find_in_build_folder(const char *relative)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);

    if (program == NULL)
        return NULL;

    g_autofree char *folder = g_path_get_dirname(program);
    g_autofree char *marker = g_build_filename(folder, "..", "meson-private", NULL);
    if (!g_file_test(marker, G_FILE_TEST_IS_DIR))
        return NULL;
    return g_build_filename(folder, "..", relative, NULL);
}
