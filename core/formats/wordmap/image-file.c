#include "core/formats/wordmap/image-file.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/rom/scan/scan.h"

#include <glib/gi18n.h>

TbVocabulary *
tb_image_file_open(const char *const *paths, GError **error)
{
    g_autoptr(GByteArray) joined = g_byte_array_new();

    for (const char *const *path = paths; *path != NULL; path++) {
        g_autoptr(GBytes) part = tb_file_read(*path, TB_MAX_SCAN_BYTES, error);

        if (part == NULL)
            return NULL;
        g_byte_array_append(joined, g_bytes_get_data(part, NULL), g_bytes_get_size(part));
        if (joined->len > TB_MAX_SCAN_BYTES)
            break; /* the scan refuses it */
    }

    g_autofree char *title = g_filename_display_basename(paths[0]);
    if (joined->len == 0) {
        g_set_error(error, TB_ERROR, TB_ERROR_INVALID, "%s: %s", title, _("The file is empty"));
        return NULL;
    }

    g_autoptr(GBytes) image = g_byte_array_free_to_bytes(g_steal_pointer(&joined));
    TbVocabulary *vocabulary = tb_vocabulary_new(title);
    tb_vocabulary_set_image(vocabulary, image, NULL, 0);
    return vocabulary;
}
