#include "core/formats/format.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/text.h"

#include <glib/gi18n.h>

#define MIN_PLAIN_TEXT_BYTES 12
#define MAX_FOREIGN_PERCENT 10

const char *
tb_read_options_get(const TbReadOptions *options, const char *key)
{
    return options->settings != NULL ? g_hash_table_lookup(options->settings, key) : NULL;
}

gboolean
tb_read_options_get_coding(const TbReadOptions *options, TbCoding *coding, GError **error)
{
    *coding = options->sound_coding != NULL ? *options->sound_coding : tb_coding_default();
    return tb_coding_set_all(coding, options->settings, error);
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

gboolean
tb_input_check_text(const TbInput *input, GError **error)
{
    if (input->text == NULL)
        g_free(tb_text_decode(input->bytes, NULL, error)); /* for its account of why not */
    return input->text != NULL;
}

void
tb_input_refuse_text(GError **error)
{
    g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                        _("No speech was found in this text. It should be a list of bytes, source "
                          "code with arrays, or a table with a header row"));
}

gboolean
tb_entry_check_lpc(const TbEntry *entry, GError **error)
{
    if (entry->coding.codec == TB_CODEC_LPC || tb_entry_is_empty(entry))
        return TRUE;
    g_set_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED,
                _("“%s” is CVSD, and this format holds only LPC"), entry->name);
    return FALSE;
}
