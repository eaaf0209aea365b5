#include "core/formats/format.h"

#include "core/base/file.h"

#include <glib/gi18n.h>

#define MIN_PLAIN_TEXT_BYTES 12
#define MAX_FOREIGN_PERCENT 10

const char *
tb_read_options_get(const TbReadOptions *options, const char *key)
{
    return options->settings != NULL ? g_hash_table_lookup(options->settings, key) : NULL;
}

void
tb_write_options_remark(const TbWriteOptions *options, const char *format, ...)
{
    va_list arguments;

    if (options->remarks == NULL)
        return;
    va_start(arguments, format);
    g_ptr_array_add(options->remarks, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

char *
tb_input_name(const TbInput *input)
{
    return input->path != NULL ? tb_file_stem(input->path) : g_strdup(_("pasted"));
}

gboolean
tb_input_is_plain_text(const TbInput *input)
{
    gsize n_bytes;
    const char *data = g_bytes_get_data(input->bytes, &n_bytes);
    gsize n_foreign = 0;

    if (input->text == NULL || n_bytes < MIN_PLAIN_TEXT_BYTES)
        return FALSE;
    for (gsize i = 0; i < n_bytes; i++)
        n_foreign += (guchar)data[i] > G_MAXINT8;
    return n_foreign * 100 <= n_bytes * MAX_FOREIGN_PERCENT ||
           g_utf8_validate_len(data, n_bytes, NULL);
}
