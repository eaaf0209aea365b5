/* The TI-99/4A Speech Synthesizer: a binary search tree of names, with its root at address 1.
 *
 * The computer reads the tree with Read Byte, so all of it is stored bit-reversed. */
#include "core/rom/ti/builder.h"
#include "core/rom/ti/dump.h"

#include <glib/gi18n.h>

#define SIGNATURE 0xAA
#define ROOT_ADDRESS 1
#define IMAGE_BYTES (2 * TB_TMS6100_BYTES)
#define MAX_NAME_LENGTH 63
#define MAX_NUMBER_DIGITS 6
#define MAX_STORED_LENGTH G_MAXUINT8
#define MAX_LENGTH_SLACK 2 /* TI counts the zeros after some words */

/* A node is the length of its name, the name, and then these. Addresses are high byte first. */
enum {
    FIELD_LESS = 0,
    FIELD_GREATER = 2,
    FIELD_ZERO = 4,
    FIELD_SPEECH = 5,
    FIELD_LENGTH = 7,
    FIELD_BYTES = 8,
};

typedef struct {
    char name[MAX_NAME_LENGTH + 1];
    guint address, less, greater, speech; /* addresses */
    guint length;                         /* of the speech */
} Node;

static gsize
node_bytes(const char *name)
{
    return 1 + strlen(name) + FIELD_BYTES;
}

static guint
get_address(const guint8 *bytes)
{
    return tb_reverse_bits(bytes[0]) << 8 | tb_reverse_bits(bytes[1]);
}

static void
put_address(guint8 *bytes, guint address)
{
    bytes[0] = tb_reverse_bits((guint8)(address >> 8));
    bytes[1] = tb_reverse_bits((guint8)address);
}

static gboolean
get_node(const guint8 *bytes, gsize n_bytes, guint address, Node *node)
{
    guint length = address < n_bytes ? tb_reverse_bits(bytes[address]) : 0;

    if (length == 0 || length > MAX_NAME_LENGTH || address + 1 + length + FIELD_BYTES > n_bytes)
        return FALSE;
    for (guint i = 0; i < length; i++) {
        node->name[i] = (char)tb_reverse_bits(bytes[address + 1 + i]);
        if (!g_ascii_isprint(node->name[i]))
            return FALSE;
    }
    node->name[length] = '\0';

    const guint8 *fields = bytes + address + 1 + length;
    node->address = address;
    node->less = get_address(fields + FIELD_LESS);
    node->greater = get_address(fields + FIELD_GREATER);
    node->speech = get_address(fields + FIELD_SPEECH);
    node->length = tb_reverse_bits(fields[FIELD_LENGTH]);
    return fields[FIELD_ZERO] == 0;
}

static void
put_node(guint8 *bytes, const Node *node)
{
    gsize length = strlen(node->name);
    guint8 *fields = bytes + 1 + length;

    bytes[0] = tb_reverse_bits((guint8)length);
    for (gsize i = 0; i < length; i++)
        bytes[1 + i] = tb_reverse_bits((guint8)node->name[i]);
    put_address(fields + FIELD_LESS, node->less);
    put_address(fields + FIELD_GREATER, node->greater);
    put_address(fields + FIELD_SPEECH, node->speech);
    fields[FIELD_LENGTH] = tb_reverse_bits((guint8)node->length);
}

static gboolean
probe(GBytes *image)
{
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(image, &n_bytes);
    Node root;
    Node child;

    if (n_bytes > TB_MAX_DUMP_BYTES || !get_node(bytes, n_bytes, ROOT_ADDRESS, &root) ||
        tb_reverse_bits(bytes[0]) != SIGNATURE)
        return FALSE;
    if (root.less == 0 && root.greater == 0)
        return root.speech >= ROOT_ADDRESS + node_bytes(root.name) && root.speech < IMAGE_BYTES;
    return (get_node(bytes, n_bytes, root.less, &child) && strcmp(child.name, root.name) < 0) ||
           (get_node(bytes, n_bytes, root.greater, &child) && strcmp(child.name, root.name) > 0);
}

static void
add_word(TbDump *dump, const Node *node)
{
    TbVocabulary *vocabulary = dump->vocabulary;
    guint n_words = tb_vocabulary_count(vocabulary);
    TbEntry *entry = tb_dump_read_entry(dump, node->name, node->speech);
    gsize length = MIN(entry->n_bytes, MAX_STORED_LENGTH);

    if (n_words > 0 && strcmp(tb_vocabulary_get(vocabulary, n_words - 1)->name, node->name) >= 0)
        tb_dump_fault_in_index(dump, node->address);
    if (node->length < length || node->length > MAX(length, 1) + MAX_LENGTH_SLACK)
        tb_dump_fault_in_speech(dump, node->name, node->speech);
    tb_vocabulary_append(vocabulary, entry);
}

/* Walks the tree in order with a stack of its own, since a damaged tree may be very deep. */
static void
parse(TbDump *dump)
{
    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(Node));
    g_autofree guint8 *visited = g_malloc0(dump->n_bytes);
    guint address = ROOT_ADDRESS;
    Node node;

    while (address != 0 || waiting->len > 0) {
        if (address == 0) {
            node = g_array_index(waiting, Node, waiting->len - 1);
            g_array_set_size(waiting, waiting->len - 1);
            add_word(dump, &node);
            address = node.greater;
        } else if (get_node(dump->bytes, dump->n_bytes, address, &node) && !visited[address]) {
            tb_dump_claim(dump, address, node_bytes(node.name));
            visited[address] = TRUE;
            g_array_append_val(waiting, node);
            address = node.less;
        } else {
            tb_dump_claim(dump, address, 1);
            tb_dump_fault_in_index(dump, address);
            address = 0;
        }
    }
}

typedef struct {
    Node node;
    guint position;
    guint last_number; /* given to a later word of the same name */
} Word;

static int
compare_names(gconstpointer a, gconstpointer b)
{
    return strcmp(((const Word *)a)->node.name, ((const Word *)b)->node.name);
}

/* Numbers the later words of one name as TI does, with READ and READ1. `names` has them all. */
static void
number_namesakes(TbBuilder *builder, GArray *words, GHashTable *names)
{
    g_autoptr(GHashTable) first_of_name = g_hash_table_new(g_str_hash, g_str_equal);
    g_auto(TbMentions) numbered = {0};

    for (guint i = 0; i < words->len; i++) {
        Word *word = &g_array_index(words, Word, i);
        Word *first = g_hash_table_lookup(first_of_name, word->node.name);

        if (first == NULL) {
            g_hash_table_insert(first_of_name, word->node.name, word);
            tb_builder_note_name(builder, word->position, word->node.name);
            continue;
        }
        do
            g_snprintf(word->node.name, sizeof word->node.name, "%.*s%u",
                       MAX_NAME_LENGTH - MAX_NUMBER_DIGITS, first->node.name, ++first->last_number);
        while (!g_hash_table_add(names, g_strdup(word->node.name)));
        tb_mentions_add_change(&numbered,
                               tb_vocabulary_get(builder->vocabulary, word->position)->name,
                               word->node.name);
    }
    if (numbered.count > 0)
        tb_image_add_warning(builder->image, _("Numbered, because names must differ (%u): %s"),
                             numbered.count, numbered.text->str);
}

/* In the vocabulary's order. CALL SAY looks for names in capitals. */
static GArray *
collect_words(TbBuilder *builder)
{
    GArray *words = g_array_new(FALSE, FALSE, sizeof(Word));
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint i = 0; i < tb_vocabulary_count(builder->vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(builder->vocabulary, i);
        g_autofree char *ascii = tb_ascii_name(entry->name);
        g_autofree char *name = *ascii != '\0' ? g_ascii_strup(ascii, -1) : tb_number_name(i);
        Word word = {.position = i};

        if (tb_entry_is_empty(entry)) {
            tb_builder_leave_out(builder, i);
            continue;
        }
        g_strlcpy(word.node.name, name, sizeof word.node.name);
        g_hash_table_add(names, g_strdup(word.node.name));
        g_array_append_val(words, word);
    }
    number_namesakes(builder, words, names);
    return words;
}

/* Writes a balanced tree at `*next`, its root first, and returns the address of that. */
static guint
write_tree(TbBuilder *builder, Word *words, guint n_words, guint *next)
{
    if (n_words == 0)
        return 0;

    guint middle = n_words / 2;
    Node *node = &words[middle].node;
    guint address = *next;

    *next += node_bytes(node->name);
    node->less = write_tree(builder, words, middle, next);
    node->greater = write_tree(builder, words + middle + 1, n_words - middle - 1, next);
    put_node(builder->bytes + address, node);
    return address;
}

static void
lay_out(TbBuilder *builder)
{
    g_autoptr(GArray) words = collect_words(builder);
    g_auto(TbMentions) too_long = {0};
    TbBlock *tree = tb_builder_add_index(builder, ROOT_ADDRESS);
    guint next = ROOT_ADDRESS;

    for (guint i = 0; i < words->len; i++) {
        const Word *word = &g_array_index(words, Word, i);

        tree->n_index_bytes += node_bytes(word->node.name);
        tb_builder_add_entry(builder, 0, word->position);
    }
    tb_builder_place(builder);

    for (guint i = 0; i < words->len; i++) {
        Word *word = &g_array_index(words, Word, i);
        const TbBlock *block = builder->speakers[word->position];

        word->node.speech = tb_builder_speech_address(builder, block);
        word->node.length = MIN(g_bytes_get_size(block->speech), MAX_STORED_LENGTH);
        if (g_bytes_get_size(block->speech) > MAX_STORED_LENGTH)
            tb_mentions_add(&too_long, word->node.name);
    }
    if (too_long.count > 0)
        tb_image_add_warning(builder->image,
                             _("The index counts at most %u bytes for a word, so a program that "
                               "copies one of these gets only its start: %s"),
                             MAX_STORED_LENGTH, too_long.text->str);

    g_array_sort(words, compare_names);
    builder->bytes[0] = tb_reverse_bits(SIGNATURE);
    write_tree(builder, (Word *)words->data, words->len, &next);
}

static TbImage *
write_image(const TbVocabulary *vocabulary, const TbBuildOptions *options)
{
    return tb_builder_run(&tb_ti99_layout, vocabulary, options);
}

const TbTiLayout tb_ti99_layout = {
    .rom = {"ti99", N_("TI-99/4A Speech Synthesizer"), ".bin", .is_serial = TRUE, .probe = probe,
            .read = tb_ti_read, .write = write_image, .verify = tb_ti_verify},
    .chip = TB_CHIP_TMS5200,
    .implies_chip = TRUE,
    .n_bytes = IMAGE_BYTES,
    .keeps_addresses = TRUE,
    .parse = parse,
    .lay_out = lay_out,
};
