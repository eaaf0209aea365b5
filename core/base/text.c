#include "core/base/text.h"

#include "core/base/error.h"
#include "core/base/limits.h"

#include <glib/gi18n.h>

#define SNIFFED_BYTES 512
#define DOS_END_OF_FILE '\x1a'

static const struct {
    const char *mark;
    gsize n_bytes;
    const char *encoding;
} byte_order_marks[] = {
    {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"\xef\xbb\xbf", 3, "UTF-8"},
    {"\xff\xfe", 2, "UTF-16LE"},     {"\xfe\xff", 2, "UTF-16BE"},
};

static const char *
skip_byte_order_mark(const char **data, gsize *n_bytes)
{
    for (gsize i = 0; i < G_N_ELEMENTS(byte_order_marks); i++) {
        gsize length = byte_order_marks[i].n_bytes;

        if (*n_bytes >= length && memcmp(*data, byte_order_marks[i].mark, length) == 0) {
            *data += length;
            *n_bytes -= length;
            return byte_order_marks[i].encoding;
        }
    }
    return NULL;
}

/* Latin text in UTF-16 has a zero in every other byte. */
static const char *
sniff_unicode(const char *data, gsize n_bytes)
{
    gsize n_sniffed = MIN(n_bytes, SNIFFED_BYTES);
    gsize n_zeros[2] = {0, 0};

    for (gsize i = 0; i < n_sniffed; i++)
        n_zeros[i % 2] += data[i] == '\0';
    if (n_zeros[1] > n_sniffed / 3)
        return "UTF-16LE";
    if (n_zeros[0] > n_sniffed / 3)
        return "UTF-16BE";
    return g_utf8_validate_len(data, n_bytes, NULL) ? "UTF-8" : NULL;
}

/* Returns FALSE at a control character that no text file holds. */
static gboolean
normalise_line_ends(char *text, gsize length)
{
    char *out = text;

    if (length > 0 && text[length - 1] == DOS_END_OF_FILE)
        length--;
    for (gsize i = 0; i < length; i++) {
        char character = text[i];

        if ((guchar)character < ' ' && !g_ascii_isspace(character))
            return FALSE;
        if (character == '\r' && text[i + 1] == '\n')
            continue;
        *out++ = character == '\r' ? '\n' : character;
    }
    *out = '\0';
    return TRUE;
}

char *
tb_text_decode(GBytes *bytes, gboolean *is_guess, GError **error)
{
    gsize n_bytes;
    const char *data = g_bytes_get_data(bytes, &n_bytes);

    if (n_bytes > TB_MAX_TEXT_BYTES) {
        g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                    _("The text is larger than the limit of %u MiB"),
                    (guint)(TB_MAX_TEXT_BYTES / TB_MEBIBYTE));
        return NULL;
    }
    if (n_bytes == 0)
        data = "";

    const char *encoding = skip_byte_order_mark(&data, &n_bytes);
    if (encoding == NULL)
        encoding = sniff_unicode(data, n_bytes);
    if (is_guess != NULL)
        *is_guess = encoding == NULL;

    gsize length = 0;
    g_autofree char *text = g_convert(data, (gssize)n_bytes, "UTF-8",
                                      encoding != NULL ? encoding : "CP1252", NULL, &length, NULL);
    if (text == NULL || !normalise_line_ends(text, length) || !g_utf8_validate(text, -1, NULL)) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                            _("This is not text in UTF-8, UTF-16 or Windows-1252"));
        return NULL;
    }
    return g_steal_pointer(&text);
}

void
tb_text_append_number(GString *text, double value, int n_decimals)
{
    char format[16];
    char digits[G_ASCII_DTOSTR_BUF_SIZE];

    g_snprintf(format, sizeof format, "%%.%df", n_decimals);
    g_string_append(text, g_ascii_formatd(digits, sizeof digits, format, value));
}
