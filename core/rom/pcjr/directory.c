#include "core/rom/pcjr/directory.h"

#include "core/base/bytes.h"
#include "core/base/error.h"
#include "core/hardware/pcjr/machine.h"

#include <glib/gi18n.h>
#include <string.h>

#define SIGNATURE "Talkbench"
#define SIGNATURE_BYTES (sizeof SIGNATURE - 1)
#define PIECE_BYTES 4

enum {
    SIGNATURE_OFFSET = 16,
    VERSION_OFFSET = 25,
    KIND_OFFSET = 26,
    COUNT_OFFSET = 28,
    TABLE_OFFSET = 30,
    PIECES_OFFSET = 32,
};

/* After the names come attributes, each a letter, an entry's position, and a value. */
enum {
    ATTRIBUTE_ALIAS = 'A',   /* the position of the original */
    ATTRIBUTE_SETTING = 'S', /* the key and the value of a CVSD setting, as two texts */
};

gboolean
tb_descriptor_probe(GBytes *image, TbImageKind kind)
{
    const guint8 *data = g_bytes_get_region(image, 1, 0, TB_DESCRIPTOR_END);

    return data != NULL && memcmp(data + SIGNATURE_OFFSET, SIGNATURE, SIGNATURE_BYTES) == 0 &&
           data[KIND_OFFSET] == kind;
}

void
tb_descriptor_write(const TbDescriptor *descriptor, guint8 *image)
{
    memcpy(image + SIGNATURE_OFFSET, SIGNATURE, SIGNATURE_BYTES);
    image[VERSION_OFFSET] = TB_DIRECTORY_VERSION;
    image[KIND_OFFSET] = descriptor->kind;
    tb_put_le16(image + COUNT_OFFSET, descriptor->n_entries);
    tb_put_le16(image + TABLE_OFFSET, descriptor->table_offset);
    for (gsize i = 0; i < TB_CARD_N_PAGES; i++) {
        tb_put_le16(image + PIECES_OFFSET + i * PIECE_BYTES, descriptor->pieces[i].offset);
        tb_put_le16(image + PIECES_OFFSET + i * PIECE_BYTES + 2, descriptor->pieces[i].n_bytes);
    }
}

void
tb_word_record_write(const TbWordRecord *record, guint8 *bytes)
{
    tb_put_le16(bytes, record->speech.offset);
    tb_put_le16(bytes + 2, record->speech.n_bytes);
    tb_put_le16(bytes + 4, record->rate);
}

static void
put_text(GByteArray *directory, const char *text)
{
    g_byte_array_append(directory, (const guint8 *)text, strlen(text) + 1);
}

static void
put_number(GByteArray *directory, guint number)
{
    guint8 bytes[2];

    tb_put_le16(bytes, number);
    g_byte_array_append(directory, bytes, sizeof bytes);
}

static void
put_attribute(GByteArray *directory, guint8 letter, guint position)
{
    g_byte_array_append(directory, &letter, 1);
    put_number(directory, position);
}

/* The first setting, the speed, is always stored; the others when they are not the default. */
static void
put_settings(GByteArray *directory, guint position, const TbCvsdFormat *format)
{
    for (const TbSetting *setting = tb_cvsd_format_settings; setting->key != NULL; setting++) {
        if (setting == tb_cvsd_format_settings ||
            tb_setting_get(setting, format) != tb_setting_get(setting, &tb_cvsd_default_format)) {
            g_autofree char *value = tb_setting_format(setting, format);

            put_attribute(directory, ATTRIBUTE_SETTING, position);
            put_text(directory, setting->key);
            put_text(directory, value);
        }
    }
}

GBytes *
tb_directory_encode(const TbVocabulary *vocabulary)
{
    g_autofree guint *originals = tb_vocabulary_find_originals(vocabulary);
    GByteArray *directory = g_byte_array_new();

    put_text(directory, vocabulary->title);
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++)
        put_text(directory, tb_vocabulary_get(vocabulary, i)->name);

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (originals[i] != i) {
            put_attribute(directory, ATTRIBUTE_ALIAS, i);
            put_number(directory, originals[i]);
        } else if (entry->coding.codec == TB_CODEC_CVSD) {
            put_settings(directory, i, &entry->coding.cvsd);
        }
    }
    return g_byte_array_free_to_bytes(directory);
}

/* What is left of the directory. */
typedef struct {
    const guint8 *bytes;
    gsize n_bytes;
} Cursor;

static const guint8 *
take(Cursor *cursor, gsize n_bytes)
{
    const guint8 *start = cursor->bytes;

    if (n_bytes > cursor->n_bytes)
        return NULL;
    cursor->bytes += n_bytes;
    cursor->n_bytes -= n_bytes;
    return start;
}

static const char *
take_text(Cursor *cursor)
{
    if (cursor->n_bytes == 0)
        return NULL;
    return (const char *)take(cursor, strnlen((const char *)cursor->bytes, cursor->n_bytes) + 1);
}

static TbEntry *
take_entry(Cursor *cursor, const TbVocabulary *vocabulary)
{
    const guint8 *position = take(cursor, 2);

    if (position == NULL || tb_get_le16(position) >= tb_vocabulary_count(vocabulary))
        return NULL;
    return tb_vocabulary_get(vocabulary, tb_get_le16(position));
}

static gboolean
read_alias(Cursor *cursor, const TbVocabulary *vocabulary, TbEntry *entry)
{
    TbEntry *original = take_entry(cursor, vocabulary);

    if (original == NULL || original->address != entry->address ||
        g_bytes_get_size(original->data) != g_bytes_get_size(entry->data))
        return FALSE;
    if (original->alias_group == 0)
        original->alias_group = tb_entry_new_alias_group();
    entry->alias_group = original->alias_group;
    tb_entry_set_data(entry, &original->coding, original->data);
    return TRUE;
}

static gboolean
read_setting(Cursor *cursor, TbEntry *entry)
{
    const char *key = take_text(cursor);
    const char *value = take_text(cursor);
    const TbSetting *setting = key != NULL ? tb_setting_find(tb_cvsd_format_settings, key) : NULL;
    TbCoding coding = entry->coding;

    /* Aliases have taken their coding already, and must not come to differ. */
    if (entry->alias_group != 0)
        return FALSE;

    coding.codec = TB_CODEC_CVSD;
    if (setting == NULL || value == NULL || !g_utf8_validate(value, -1, NULL) ||
        !tb_setting_parse(setting, &coding.cvsd, value, NULL))
        return FALSE;
    tb_entry_set_data(entry, &coding, entry->data);
    return TRUE;
}

static gboolean
read_names_and_attributes(Cursor *cursor, TbVocabulary *vocabulary)
{
    const char *text = take_text(cursor);

    tb_vocabulary_set_title(vocabulary, text);
    for (guint i = 0; i < tb_vocabulary_count(vocabulary) && text != NULL; i++) {
        text = take_text(cursor);
        tb_entry_set_name(tb_vocabulary_get(vocabulary, i), text);
    }

    gboolean is_sound = text != NULL;
    while (is_sound && cursor->n_bytes > 0) {
        guint8 letter = *take(cursor, 1);
        TbEntry *entry = take_entry(cursor, vocabulary);

        if (entry != NULL && letter == ATTRIBUTE_ALIAS)
            is_sound = read_alias(cursor, vocabulary, entry);
        else
            is_sound = entry != NULL && letter == ATTRIBUTE_SETTING && read_setting(cursor, entry);
    }
    return is_sound;
}

static gboolean
read_directory(GBytes *image, TbVocabulary *vocabulary)
{
    const guint8 *pieces = (const guint8 *)g_bytes_get_data(image, NULL) + PIECES_OFFSET;
    g_autoptr(GByteArray) directory = g_byte_array_new();

    for (gsize i = 0; i < TB_CARD_N_PAGES; i++) {
        guint n_bytes = tb_get_le16(pieces + i * PIECE_BYTES + 2);
        const guint8 *piece =
            g_bytes_get_region(image, 1, tb_get_le16(pieces + i * PIECE_BYTES), n_bytes);

        if (piece == NULL)
            return FALSE;
        g_byte_array_append(directory, piece, n_bytes);
    }
    return read_names_and_attributes(&(Cursor){directory->data, directory->len}, vocabulary);
}

static TbEntry *
read_record(GBytes *image, guint base, gsize record_offset)
{
    const guint8 *record = g_bytes_get_region(image, TB_RECORD_BYTES, record_offset, 1);

    if (record == NULL)
        return NULL;

    guint offset = tb_get_le16(record);
    guint n_bytes = tb_get_le16(record + 2);
    TbCoding coding = tb_coding_default();
    coding.codec = tb_get_le16(record + 4) != 0 ? TB_CODEC_CVSD : TB_CODEC_LPC;
    coding.lpc = (TbLpcFormat){TB_CHIP_TMS5220};
    if (offset + n_bytes > g_bytes_get_size(image) ||
        (coding.codec == TB_CODEC_LPC && n_bytes > TB_MAX_LPC_CALL_BYTES))
        return NULL;

    g_autoptr(GBytes) data = g_bytes_new_from_bytes(image, offset, n_bytes);
    TbEntry *entry = tb_entry_new(NULL);
    tb_entry_set_data(entry, &coding, data);
    entry->address = n_bytes > 0 ? (gint64)base + offset : TB_NO_ADDRESS;
    return entry;
}

TbVocabulary *
tb_directory_read(GBytes *image, guint base, GError **error)
{
    const guint8 *data = g_bytes_get_data(image, NULL);
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new(NULL);

    if (data[VERSION_OFFSET] > TB_DIRECTORY_VERSION) {
        g_set_error(error, TB_ERROR, TB_ERROR_NEWER_VERSION,
                    _("A newer Talkbench made this image: its directory is version %u, and this "
                      "program reads up to version %u"),
                    data[VERSION_OFFSET], TB_DIRECTORY_VERSION);
        return NULL;
    }

    for (guint i = 0; i < tb_get_le16(data + COUNT_OFFSET); i++) {
        guint offset = tb_get_le16(data + TABLE_OFFSET) + i * TB_RECORD_BYTES;
        TbEntry *entry = read_record(image, base, offset);

        if (entry == NULL) {
            g_set_error(error, TB_ERROR, TB_ERROR_INVALID,
                        _("The word table is damaged at 0x%04X, in entry %u"), base + offset,
                        i + 1);
            return NULL;
        }
        tb_vocabulary_append(vocabulary, entry);
    }

    if (!read_directory(image, vocabulary)) {
        g_set_error(error, TB_ERROR, TB_ERROR_INVALID,
                    _("The directory of names at 0x%04X is damaged"),
                    base + tb_get_le16(data + PIECES_OFFSET));
        return NULL;
    }
    return g_steal_pointer(&vocabulary);
}
