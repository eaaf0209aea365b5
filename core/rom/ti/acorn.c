/* The word PHROM of the BBC Micro: a header, pointers for the word numbers from 32 on, and each
 * recording with its name running backwards from just before it.
 *
 * What the computer reads with Read Byte is stored bit-reversed; pointers are not. */
#include "core/rom/ti/builder.h"
#include "core/rom/ti/dump.h"

#include <glib/gi18n.h>

enum {
    HEADER_FORMAT = 0x01,
    HEADER_TEXTS = 0x02, /* copyright, title and version, each ending with 0 */
    HEADER_SERIAL_NUMBER = 0x36,
    HEADER_ASCII_COUNT = 0x38,
    HEADER_POINTER_COUNT = 0x3A,
    HEADER_DATA_END = 0x3C,
    HEADER_SPEECH_END = 0x3E,
    HEADER_POINTERS = 0x40,
};

#define WORD_FORMAT 0xFF
#define COPYRIGHT "(C)"
#define VERSION "1.00"
#define ASCII_WORDS 95 /* numbers 32 to 126, which a character code speaks */
#define NAME_END 0x80  /* set in the byte before a name, and in none of its own */
#define MAX_NAME_LENGTH 255

static gsize
pointer_offset(guint position)
{
    return HEADER_POINTERS + 2 * (gsize)position;
}

static void
reverse_bytes(guint8 *to, const guint8 *from, gsize n_bytes)
{
    for (gsize i = 0; i < n_bytes; i++)
        to[i] = tb_reverse_bits(from[i]);
}

static gboolean
probe(GBytes *image)
{
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(image, &n_bytes);
    guint8 text[sizeof COPYRIGHT - 1];

    if (n_bytes <= HEADER_POINTERS || n_bytes > TB_MAX_DUMP_BYTES)
        return FALSE;
    reverse_bytes(text, bytes + HEADER_TEXTS, sizeof text);
    return bytes[0] == 0 && bytes[HEADER_FORMAT] == WORD_FORMAT &&
           memcmp(text, COPYRIGHT, sizeof text) == 0;
}

/* NULL when what lies before `address` is no name. */
static char *
read_name(TbDump *dump, guint address)
{
    g_autoptr(GString) name = g_string_new(NULL);

    if (address > dump->n_bytes)
        return NULL;
    for (guint at = address; at > 0 && !(dump->bytes[at - 1] & NAME_END); at--) {
        char character = (char)(tb_reverse_bits(dump->bytes[at - 1]) >> 1);

        if (!g_ascii_isprint(character) || name->len == MAX_NAME_LENGTH)
            return NULL;
        g_string_append_c(name, character);
    }
    tb_dump_claim(dump, address - name->len, name->len);
    return g_strdup(name->str);
}

static void
parse(TbDump *dump)
{
    guint8 header[HEADER_POINTERS + 1] = {0};

    reverse_bytes(header, dump->bytes, HEADER_POINTERS);

    guint n_pointers = tb_get_le16(header + HEADER_POINTER_COUNT);
    if (tb_dump_claim(dump, 0, pointer_offset(n_pointers)) == NULL) {
        tb_dump_fault_in_index(dump, HEADER_POINTER_COUNT);
        return;
    }

    memset(header + HEADER_SERIAL_NUMBER, 0, 2);
    const char *copyright = (const char *)header + HEADER_TEXTS;
    tb_vocabulary_set_title(dump->vocabulary, copyright + strlen(copyright) + 1);

    for (guint i = 0; i < n_pointers; i++) {
        guint address = tb_get_le16(dump->bytes + pointer_offset(i));
        g_autofree char *name = read_name(dump, address);

        if (name == NULL) {
            tb_dump_fault_in_index(dump, pointer_offset(i));
            name = tb_number_name(i);
        }
        tb_vocabulary_append(dump->vocabulary, tb_dump_read_entry(dump, name, address));
    }
}

static void
write_header(TbBuilder *builder, gsize end)
{
    const TbVocabulary *vocabulary = builder->vocabulary;
    guint n_words = tb_vocabulary_count(vocabulary);
    guint8 header[HEADER_DATA_END] = {[HEADER_FORMAT] = WORD_FORMAT};
    g_autofree char *title = tb_ascii_name(vocabulary->title);
    gsize room = HEADER_SERIAL_NUMBER - HEADER_TEXTS - sizeof COPYRIGHT - sizeof VERSION - 1;

    g_snprintf((char *)header + HEADER_TEXTS, HEADER_SERIAL_NUMBER - HEADER_TEXTS, "%s%c%.*s%c%s",
               COPYRIGHT, 0, (int)room, title, 0, VERSION);
    tb_put_le16(header + HEADER_ASCII_COUNT, MIN(n_words, ASCII_WORDS));
    tb_put_le16(header + HEADER_POINTER_COUNT, n_words);
    reverse_bytes(builder->bytes, header, sizeof header);
    tb_put_le16(builder->bytes + HEADER_DATA_END, end);
    tb_put_le16(builder->bytes + HEADER_SPEECH_END, end);

    /* A PHROM that is built again keeps its notice and serial number. */
    if (builder->is_rebuild && vocabulary->image != NULL && probe(vocabulary->image))
        memcpy(builder->bytes, g_bytes_get_data(vocabulary->image, NULL), HEADER_ASCII_COUNT);
}

static char *
stored_name(const TbEntry *entry)
{
    g_autofree char *name = tb_ascii_name(entry->name);

    return g_strndup(name, MAX_NAME_LENGTH);
}

/* For each entry, the one whose recording it uses. A name lies with its recording, so only aliases
 * of one name can share. The last of them holds it, as the word numbers follow the ASCII codes. */
static guint *
find_holders(const TbBuilder *builder)
{
    g_autoptr(GHashTable) last = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    guint n_words = tb_vocabulary_count(builder->vocabulary);
    guint *holders = g_new(guint, n_words);

    for (guint i = n_words; i-- > 0;) {
        char *key = g_strdup_printf("%u %s", builder->originals[i],
                                    tb_vocabulary_get(builder->vocabulary, i)->name);
        const guint *holder = g_hash_table_lookup(last, key);

        holders[i] = holder != NULL ? *holder : i;
        g_hash_table_insert(last, key, &holders[i]);
    }
    return holders;
}

static void
lay_out(TbBuilder *builder)
{
    guint n_words = tb_vocabulary_count(builder->vocabulary);
    g_autofree guint *holders = find_holders(builder);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    gsize end = 0;

    tb_builder_add_index(builder, pointer_offset(n_words) + 1);
    for (guint i = 0; i < n_words; i++) {
        char *name = stored_name(tb_vocabulary_get(builder->vocabulary, i));

        g_ptr_array_add(names, name);
        tb_builder_note_name(builder, i, name);
        if (holders[i] == i)
            tb_builder_add_copy(builder, strlen(name), i);
    }
    tb_builder_place(builder);

    for (guint i = 0; i < n_words; i++) {
        const TbBlock *block = builder->speakers[i] = builder->speakers[holders[i]];
        const char *name = g_ptr_array_index(names, i);
        guint address = tb_builder_speech_address(builder, block);

        tb_put_le16(builder->bytes + pointer_offset(i), address);
        for (gsize c = 0; name[c] != '\0'; c++)
            builder->bytes[address - 1 - c] = tb_reverse_bits((guint8)(name[c] << 1));
        end = MAX(end, address + g_bytes_get_size(block->speech));
    }
    builder->bytes[pointer_offset(n_words)] = G_MAXUINT8;
    write_header(builder, end);
}

static TbImage *
write_image(const TbVocabulary *vocabulary, const TbBuildOptions *options)
{
    return tb_builder_run(&tb_acorn_layout, vocabulary, options);
}

const TbTiLayout tb_acorn_layout = {
    .rom = {"acorn", N_("BBC Micro word PHROM"), ".bin", .is_serial = TRUE, .probe = probe,
            .read = tb_ti_read, .write = write_image, .verify = tb_ti_verify},
    .chip = TB_CHIP_TMS5220,
    .implies_chip = TRUE,
    .n_bytes = TB_TMS6100_BYTES,
    .ending = TB_ENDING_ONES,
    .parse = parse,
    .lay_out = lay_out,
};
