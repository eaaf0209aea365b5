#include "core/rom/ti/dump.h"
#include "core/rom/ti/spell.h"

/* Twice what the display shows. */
#define MAX_READ_LETTERS 16

typedef struct {
    guint values[TB_SPELL_MAX_LINKS + 1];
    guint count;
} Links;

/* Links are named last of all, when it is known which speech they reach. */
typedef struct {
    TbEntry *entry;
    Links links;
} Linked;

typedef struct {
    TbDump *dump;
    GArray *linked;
    gboolean has_both_parts;
} Reader;

static gboolean
read_links(TbDump *dump, guint address, Links *links)
{
    for (links->count = 0;; links->count++) {
        const guint8 *link = tb_dump_claim(dump, address + 2 * links->count, 2);

        if (link != NULL && tb_get_le16(link) == TB_SPELL_LINK_END)
            return links->count > 0;
        if (link == NULL || links->count == G_N_ELEMENTS(links->values))
            return FALSE;
        links->values[links->count] = tb_get_le16(link);
    }
}

/* Moves `address` past the spelling. Letters of other alphabets become question marks. */
static gboolean
read_spelling(TbDump *dump, guint *address, GString *name, GString *spelling)
{
    while (name->len < MAX_READ_LETTERS) {
        const guint8 *letter = tb_dump_claim(dump, (*address)++, 1);

        if (letter == NULL)
            break;

        gsize code = *letter & TB_LETTER_CODE;
        char character = code < strlen(TB_SPELL_ALPHABET) ? TB_SPELL_ALPHABET[code] : '?';
        if (*letter & TB_LETTER_SYLLABLE && name->len > 0)
            g_string_append_c(spelling, '-');
        g_string_append_c(spelling, character);
        g_string_append_c(name, character);
        if (*letter & TB_LETTER_LAST)
            return TRUE;
    }
    return FALSE;
}

static void
append(Reader *reader, TbEntry *entry, const Links *links, guint address)
{
    if (reader->has_both_parts)
        tb_entry_set_tag(entry, TB_TAG_PART,
                         address < TB_SPELL_MODULE_BASE ? TB_SPELL_PART_BASE
                                                        : TB_SPELL_PART_MODULE);
    if (links != NULL)
        g_array_append_vals(reader->linked, &(Linked){entry, *links}, 1);
    tb_vocabulary_append(reader->dump->vocabulary, entry);
}

/* A slot that holds only a stop frame is not in use. */
static void
read_slots(Reader *reader)
{
    TbDump *dump = reader->dump;
    guint header_end = tb_get_le16(dump->bytes + TB_SPELL_HEADER_LISTS);

    for (guint i = 0; i < TB_SPELL_SLOTS && TB_SPELL_HEADER_SLOTS + 2 * i < header_end; i++) {
        const TbSpellSlot *slot = &tb_spell_slots[i];
        guint pointer = TB_SPELL_HEADER_SLOTS + 2 * i;
        Links links = {{tb_get_le16(tb_dump_claim(dump, pointer, 2))}, 1};

        if (slot->usual_links != NULL && !read_links(dump, links.values[0], &links)) {
            tb_dump_fault_in_index(dump, pointer);
            continue;
        }

        g_autoptr(TbEntry) entry = tb_dump_read_entry(dump, slot->name, links.values[0]);
        tb_entry_set_tag(entry, TB_TAG_SLOT, slot->name);
        if (!tb_entry_is_empty(entry))
            append(reader, g_steal_pointer(&entry), &links, pointer);
    }
}

static void
read_word(Reader *reader, guint pointer, guint level)
{
    TbDump *dump = reader->dump;
    const guint8 *bytes = tb_dump_claim(dump, pointer, 2);
    guint address = bytes != NULL ? tb_get_le16(bytes) : 0;
    g_autoptr(GString) name = g_string_new(NULL);
    g_autoptr(GString) spelling = g_string_new(NULL);
    Links links;

    if (bytes == NULL || !read_spelling(dump, &address, name, spelling) ||
        !read_links(dump, address, &links)) {
        tb_dump_fault_in_index(dump, pointer);
        return;
    }

    /* A module may borrow a recording from the base set, which need not be at hand. */
    TbEntry *entry = links.values[0] < dump->layout->base
                         ? tb_entry_new(name->str)
                         : tb_dump_read_entry(dump, name->str, links.values[0]);
    tb_entry_set_tag(entry, TB_TAG_SPELLING, spelling->str);
    tb_entry_set_tag(entry, TB_TAG_LEVEL, (char[]){(char)('A' + level), '\0'});
    append(reader, entry, &links, pointer);
}

static void
read_levels(Reader *reader, guint base)
{
    const guint8 *header = tb_dump_claim(reader->dump, base, TB_SPELL_HEADER_SLOTS);

    for (guint level = 0; level < TB_SPELL_LEVELS; level++) {
        guint list = tb_get_le16(header + TB_SPELL_HEADER_LISTS + 2 * level);

        for (guint i = 0; i < header[level]; i++)
            read_word(reader, list + 2 * i, level);
    }
}

/* The text that stands for an entry in a link. A slot outlasts a change of name. */
static const char *
link_name(const TbEntry *entry)
{
    const char *slot = tb_entry_get_tag(entry, TB_TAG_SLOT);

    return slot != NULL ? slot : entry->name;
}

/* For each address, the text that stands for it. Words are left out where their name would lead
 * somewhere else, and become pieces as well. */
static const char **
name_addresses(const TbVocabulary *vocabulary)
{
    const char **names = g_new0(const char *, TB_MAX_DUMP_BYTES);
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (g_hash_table_add(taken, (gpointer)link_name(entry)) &&
            entry->address != TB_NO_ADDRESS && entry->address < TB_MAX_DUMP_BYTES &&
            names[entry->address] == NULL)
            names[entry->address] = link_name(entry);
    }
    return names;
}

static void
read_pieces(Reader *reader, const char **names)
{
    g_autofree guint8 *is_linked = g_malloc0(TB_MAX_DUMP_BYTES);

    for (guint i = 0; i < reader->linked->len; i++) {
        const Links *links = &g_array_index(reader->linked, Linked, i).links;

        for (guint link = 1; link < links->count; link++)
            is_linked[links->values[link]] = TRUE;
    }
    for (guint address = MAX(reader->dump->layout->base, TB_SPELL_N_SPECIAL_LINKS);
         address < TB_MAX_DUMP_BYTES; address++) {
        if (!is_linked[address] || names[address] != NULL)
            continue;

        g_autofree char *slot = g_strdup_printf(TB_SPELL_PIECE " %04X", address);
        g_autofree char *name = g_strdup_printf("(%s)", slot);
        TbEntry *entry = tb_dump_read_entry(reader->dump, name, address);

        tb_entry_set_tag(entry, TB_TAG_SLOT, slot);
        names[address] = link_name(entry);
        append(reader, entry, NULL, address);
    }
}

static void
tag_links(const Linked *linked, const char **names)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 1; i < linked->links.count; i++) {
        guint link = linked->links.values[i];

        if (i > 1)
            g_string_append(text, "; ");
        if (link < TB_SPELL_N_SPECIAL_LINKS)
            g_string_append(text, tb_spell_placeholders[link]);
        else if (names[link] != NULL)
            g_string_append(text, names[link]);
        else
            g_string_append_printf(text, "0x%04X", link);
    }
    tb_entry_set_tag(linked->entry, TB_TAG_LINKS, text->str);
}

void
tb_spell_parse(TbDump *dump)
{
    g_autoptr(GArray) linked = g_array_new(FALSE, FALSE, sizeof(Linked));
    gboolean is_base_set = dump->layout == &tb_spell_layout;
    Reader reader = {dump, linked,
                     is_base_set &&
                         tb_spell_has_header(dump->vocabulary->image, TB_SPELL_MODULE_BASE,
                                             TB_SPELL_MODULE_BASE)};

    if (is_base_set)
        read_slots(&reader);
    read_levels(&reader, dump->layout->base);
    if (reader.has_both_parts)
        read_levels(&reader, TB_SPELL_MODULE_BASE);

    g_autofree const char **names = name_addresses(dump->vocabulary);
    read_pieces(&reader, names);
    for (guint i = 0; i < linked->len; i++)
        tag_links(&g_array_index(linked, Linked, i), names);
}
