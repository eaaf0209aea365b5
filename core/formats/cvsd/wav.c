/* WAV with format tag 5, IBM CVSD, as the Microsoft Multimedia Data Standards Update gives it.
 *
 * The standard names neither clock, model nor bit order, so a chunk of our own follows the data:
 * lines of "key=value" with the keys of the command line. Other programs skip it. */
#include "core/base/error.h"
#include "core/formats/cvsd/clip-file.h"

#include <glib/gi18n.h>

#define TAG_IBM_CVSD 5
#define BLOCK_ALIGN 2048
#define ID_BYTES 4
#define CHUNK_HEADER_BYTES 8
#define RIFF_HEADER_BYTES 12

#define SETTINGS_ID "tbcv"
#define SETTINGS_VERSION "1"
#define MAX_SETTINGS_BYTES 4096

/* Offsets in the "fmt " chunk. */
enum {
    FMT_TAG = 0,
    FMT_CHANNELS = 2,
    FMT_RATE = 4,
    FMT_BYTE_RATE = 8,
    FMT_BLOCK_ALIGN = 12,
    FMT_SAMPLE_BITS = 14,
    FMT_LEAST_BYTES = 16,
    FMT_BYTES = 18,
};

typedef struct {
    const guint8 *bytes; /* NULL when the file has no such chunk */
    gsize offset;
    gsize n_bytes; /* that the file really has */
    gboolean is_cut_short;
} Chunk;

static Chunk
find_chunk(GBytes *file, const char *id)
{
    gsize size;
    const guint8 *bytes = g_bytes_get_data(file, &size);

    if (size < RIFF_HEADER_BYTES || memcmp(bytes, "RIFF", ID_BYTES) != 0 ||
        memcmp(bytes + CHUNK_HEADER_BYTES, "WAVE", ID_BYTES) != 0)
        return (Chunk){NULL};

    for (guint64 at = RIFF_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= size;) {
        guint64 declared = tb_get_le32(bytes + at + ID_BYTES);
        gsize offset = at + CHUNK_HEADER_BYTES;

        if (memcmp(bytes + at, id, ID_BYTES) == 0)
            return (Chunk){bytes + offset, offset, MIN(declared, size - offset),
                           declared > size - offset};
        at = offset + declared + declared % 2;
    }
    return (Chunk){NULL};
}

static gboolean
says_cvsd(Chunk fmt)
{
    return fmt.n_bytes >= FMT_LEAST_BYTES && tb_get_le16(fmt.bytes + FMT_TAG) == TAG_IBM_CVSD;
}

static TbMatch
probe(const TbInput *input)
{
    return says_cvsd(find_chunk(input->bytes, "fmt ")) ? TB_MATCH_CERTAIN : TB_MATCH_NONE;
}

/* The standard allows only the six nominal rates; a divisor gives what it gives. */
static guint32
header_rate_hz(const TbCvsdFormat *format)
{
    if (format->divisor == 0)
        return tb_cvsd_nominal_rate_hz(format->speed);
    return (guint32)round(tb_cvsd_bit_rate_hz(format));
}

static gboolean
read_setting(const char *key, const char *value, TbCvsdFormat *format, TbBitOrder *bit_order,
             GError **error)
{
    const TbSetting *setting = tb_setting_find(tb_cvsd_format_settings, key);

    if (g_str_equal(key, "version") && !g_str_equal(value, SETTINGS_VERSION)) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_NEWER_VERSION,
                            _("The file was written by a newer version of Talkbench"));
        return FALSE;
    }
    if (g_str_equal(key, "bit-order"))
        return tb_bit_order_parse(value, bit_order, error);
    return setting == NULL || tb_setting_parse(setting, format, value, error);
}

static gboolean
read_settings(Chunk chunk, TbCvsdFormat *format, TbBitOrder *bit_order, GError **error)
{
    g_autofree char *text =
        g_utf8_make_valid((const char *)chunk.bytes, MIN(chunk.n_bytes, MAX_SETTINGS_BYTES));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    for (guint i = 0; lines[i] != NULL; i++) {
        char *equals = strchr(lines[i], '=');

        if (equals == NULL)
            continue;
        *equals = '\0';
        if (!read_setting(lines[i], equals + 1, format, bit_order, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean
read_format(const TbInput *input, TbCvsdFormat *format, TbBitOrder *bit_order, GError **error)
{
    Chunk fmt = find_chunk(input->bytes, "fmt ");

    if (!says_cvsd(fmt)) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                            _("This is not a WAV file of IBM CVSD"));
        return FALSE;
    }

    Chunk settings = find_chunk(input->bytes, SETTINGS_ID);
    guint n_channels = tb_get_le16(fmt.bytes + FMT_CHANNELS);
    guint32 rate_hz = tb_get_le32(fmt.bytes + FMT_RATE);
    double clock_hz = tb_cvsd_clock_hz(TB_CVSD_CLOCK_PCJR);

    if (n_channels != 1 || rate_hz < floor(tb_cvsd_clock_hz(TB_CVSD_CLOCK_PS2) / G_MAXUINT16) ||
        rate_hz > clock_hz) {
        g_set_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED,
                    _("The card cannot play what the WAV header gives (channels: %u, rate: %u Hz)"),
                    n_channels, rate_hz);
        return FALSE;
    }

    gboolean has_settings = settings.bytes != NULL && !settings.is_cut_short;
    if (has_settings && !read_settings(settings, format, bit_order, error))
        return FALSE;
    /* Another program may have changed the header and left our chunk. */
    if (!has_settings || header_rate_hz(format) != rate_hz)
        tb_cvsd_set_bit_rate(format, rate_hz);
    return TRUE;
}

static TbVocabulary *
read_wav(const TbInput *input, const TbReadOptions *options, GError **error)
{
    TbCvsdFormat format = tb_cvsd_default_format;
    TbBitOrder bit_order = TB_BIT_ORDER_DETECT;
    Chunk data = find_chunk(input->bytes, "data");
    Chunk fact = find_chunk(input->bytes, "fact");
    gsize n_bytes = data.n_bytes;

    if (!read_format(input, &format, &bit_order, error))
        return NULL;
    if (n_bytes == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_INVALID, _("The WAV file has no data"));
        return NULL;
    }

    /* The count of samples tells how much of the last block is padding. */
    if (fact.n_bytes >= sizeof(guint32)) {
        gsize n_counted = ((guint64)tb_get_le32(fact.bytes) + CHAR_BIT - 1) / CHAR_BIT;

        if (n_counted > 0 && n_counted + BLOCK_ALIGN > n_bytes)
            n_bytes = MIN(n_bytes, n_counted);
    }

    g_autoptr(GBytes) bits = g_bytes_new_from_bytes(input->bytes, data.offset, n_bytes);
    TbVocabulary *vocabulary = tb_clip_file_read(input, bits, &format, bit_order, options, error);
    if (vocabulary != NULL && data.is_cut_short)
        tb_vocabulary_add_remark(vocabulary, "%s",
                                 _("The file is shorter than its header says; what is there was "
                                   "read"));
    return vocabulary;
}

static void
append_chunk(GByteArray *file, const char *id, const void *contents, gsize n_bytes)
{
    guint8 header[CHUNK_HEADER_BYTES];

    memcpy(header, id, ID_BYTES);
    tb_put_le32(header + ID_BYTES, n_bytes);
    g_byte_array_append(file, header, sizeof header);
    g_byte_array_append(file, contents, n_bytes);
    g_byte_array_append(file, (const guint8 *)"", n_bytes % 2);
}

static void
append_settings(GByteArray *file, const TbCvsdFormat *format, TbBitOrder bit_order)
{
    g_autoptr(GString) text = g_string_new("version=" SETTINGS_VERSION "\n");

    g_string_append_printf(text, "bit-order=%s\n", tb_bit_order_name(bit_order));
    for (const TbSetting *setting = tb_cvsd_format_settings; setting->key != NULL; setting++) {
        g_autofree char *value = tb_setting_format(setting, format);

        g_string_append_printf(text, "%s=%s\n", setting->key, value);
    }
    append_chunk(file, SETTINGS_ID, text->str, text->len);
}

static GBytes *
write_wav(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
          GError **error)
{
    g_autoptr(TbEntry) entry = tb_clip_file_ref_entry(vocabulary, options, error);
    if (entry == NULL)
        return NULL;

    g_autoptr(GBytes) bits = tb_clip_file_ref_bits(entry, options);
    guint32 rate_hz = header_rate_hz(&entry->coding.cvsd);
    guint8 fmt[FMT_BYTES] = {0};
    guint8 fact[sizeof(guint32)];
    GByteArray *file = g_byte_array_new();

    tb_put_le16(fmt + FMT_TAG, TAG_IBM_CVSD);
    tb_put_le16(fmt + FMT_CHANNELS, 1);
    tb_put_le32(fmt + FMT_RATE, rate_hz);
    tb_put_le32(fmt + FMT_BYTE_RATE, rate_hz / CHAR_BIT);
    tb_put_le16(fmt + FMT_BLOCK_ALIGN, BLOCK_ALIGN);
    tb_put_le16(fmt + FMT_SAMPLE_BITS, 1);
    tb_put_le32(fact, g_bytes_get_size(bits) * CHAR_BIT);

    append_chunk(file, "RIFF", "WAVE", ID_BYTES);
    append_chunk(file, "fmt ", fmt, sizeof fmt);
    append_chunk(file, "fact", fact, sizeof fact);
    append_chunk(file, "data", g_bytes_get_data(bits, NULL), g_bytes_get_size(bits));
    append_settings(file, &entry->coding.cvsd, options->bit_order);
    tb_put_le32(file->data + ID_BYTES, file->len - CHUNK_HEADER_BYTES);
    return g_byte_array_free_to_bytes(file);
}

const TbFormat tb_cvsd_wav_format = {
    .name = "cvsd-wav",
    .title = N_("WAV of IBM CVSD"),
    .suffixes = ".wav",
    .holds_one_entry = TRUE,
    .probe = probe,
    .read = read_wav,
    .write = write_wav,
};
