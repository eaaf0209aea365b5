#include "core/rom/ti/spell-plan.h"

#include <glib/gi18n.h>

#define MAX_LEVEL_WORDS G_MAXUINT8
#define RANDOM_LETTERS 128

typedef struct {
    TbBuilder *builder;
    guint n_entries;
    const TbPart *parts;
    const TbBlock **records; /* for each entry, the block with its spelling and links */
    guint n_words[TB_SPELL_LEVELS];
    gsize header_bytes;

    /* Only in a base set. */
    const TbBlock *slots[TB_SPELL_SLOTS];
    const TbBlock *silence; /* what an unused slot says */
    const TbBlock *random_letters;
} Writer;

static gboolean
has_link_list(const TbPart *part)
{
    return part->role == TB_ROLE_WORD ||
           (part->role == TB_ROLE_SLOT && tb_spell_slots[part->slot].usual_links != NULL);
}

/* A list has the entry's own speech first, and an end. */
static gsize
link_list_bytes(guint n_links)
{
    return 2 * ((gsize)n_links + 2);
}

/* A piece is named after its address, so it returns there even from a table. */
static void
wish_for_named_address(TbBlock *block, const TbEntry *entry)
{
    const char *slot = tb_entry_get_tag(entry, TB_TAG_SLOT);
    guint64 address;

    if (slot != NULL && g_str_has_prefix(slot, TB_SPELL_PIECE " ") &&
        g_ascii_string_to_unsigned(slot + strlen(TB_SPELL_PIECE " "), 16, 0, G_MAXUINT16, &address,
                                   NULL))
        block->wish = (gint64)address;
}

static void
add_entries(Writer *writer)
{
    for (guint i = 0; i < writer->n_entries; i++) {
        const TbPart *part = &writer->parts[i];

        if (part->role == TB_ROLE_LEFT_OUT)
            continue;

        gsize n_bytes = has_link_list(part) ? part->n_letters + link_list_bytes(part->n_links) : 0;
        TbBlock *block = tb_builder_add_entry(writer->builder, n_bytes, i);
        writer->records[i] = block;
        if (part->role == TB_ROLE_SLOT)
            writer->slots[part->slot] = block;
        if (part->role == TB_ROLE_PIECE)
            wish_for_named_address(block, tb_vocabulary_get(writer->builder->vocabulary, i));
    }
}

static void
warn_of_gaps(const Writer *writer)
{
    TbImage *image = writer->builder->image;
    g_auto(TbMentions) empty_levels = {0};
    g_auto(TbMentions) silent_slots = {0};

    for (guint level = 0; level < TB_SPELL_LEVELS; level++) {
        char name[] = {(char)('A' + level), '\0'};

        if (writer->n_words[level] == 0)
            tb_mentions_add(&empty_levels, name);
        if (writer->n_words[level] > MAX_LEVEL_WORDS)
            tb_image_add_problem(image, _("Level %s has %u words, and holds at most %u."), name,
                                 writer->n_words[level], MAX_LEVEL_WORDS);
    }
    for (guint i = 0; writer->silence != NULL && i < TB_SPELL_SLOTS; i++) {
        if (writer->slots[i] == NULL)
            tb_mentions_add(&silent_slots, tb_spell_slots[i].name);
    }
    if (empty_levels.count > 0)
        tb_image_add_warning(image, _("The toy cannot play a level that has no words: %s"),
                             empty_levels.text->str);
    if (silent_slots.count > 0)
        tb_image_add_warning(image, _("Letters and phrases that are missing stay silent (%u): %s"),
                             silent_slots.count, silent_slots.text->str);
}

static guint
speech_address(const Writer *writer, guint position)
{
    return tb_builder_speech_address(writer->builder, writer->builder->speakers[position]);
}

static void
write_record(const Writer *writer, guint position)
{
    const TbPart *part = &writer->parts[position];
    guint8 *record = writer->builder->bytes + writer->records[position]->offset;
    guint8 *list = record + part->n_letters;

    memcpy(record, part->letters, part->n_letters);
    tb_put_le16(list, speech_address(writer, position));
    for (guint i = 0; i < part->n_links; i++) {
        const TbLink *link = &part->links[i];

        tb_put_le16(list + 2 * (i + 1), link->position != TB_NO_ENTRY
                                            ? speech_address(writer, link->position)
                                            : link->value);
    }
    tb_put_le16(list + 2 * (part->n_links + 1), TB_SPELL_LINK_END);
}

static void
write_levels(const Writer *writer)
{
    TbBuilder *builder = writer->builder;
    gsize offset = writer->header_bytes;

    for (guint level = 0; level < TB_SPELL_LEVELS; level++) {
        builder->bytes[level] = (guint8)writer->n_words[level];
        tb_put_le16(builder->bytes + TB_SPELL_HEADER_LISTS + 2 * level,
                    builder->layout->base + offset);
        for (guint i = 0; i < writer->n_entries; i++) {
            if (writer->parts[i].role == TB_ROLE_WORD && writer->parts[i].level == level) {
                tb_put_le16(builder->bytes + offset,
                            tb_builder_index_address(builder, writer->records[i]));
                offset += 2;
            }
        }
    }
}

static void
write_slots(const Writer *writer)
{
    TbBuilder *builder = writer->builder;
    guint8 *pointers = builder->bytes + TB_SPELL_HEADER_SLOTS;
    guint silent_list = tb_builder_index_address(builder, writer->silence);
    guint silence = tb_builder_speech_address(builder, writer->silence);

    tb_put_le16(builder->bytes + silent_list, silence);
    tb_put_le16(builder->bytes + silent_list + 2, TB_SPELL_LINK_END);
    for (guint i = 0; i < TB_SPELL_SLOTS; i++)
        tb_put_le16(pointers + 2 * i,
                    tb_spell_slots[i].usual_links != NULL ? silent_list : silence);

    for (guint i = 0; i < writer->n_entries; i++) {
        const TbPart *part = &writer->parts[i];

        if (part->role == TB_ROLE_SLOT)
            tb_put_le16(pointers + 2 * part->slot,
                        has_link_list(part) ? tb_builder_index_address(builder, writer->records[i])
                                            : speech_address(writer, i));
    }
}

/* NULL unless the vocabulary was read from a base set that has them. */
static const guint8 *
find_original_letters(const TbBuilder *builder)
{
    GBytes *image = builder->vocabulary->image;

    if (!builder->is_rebuild || image == NULL || !tb_spell_has_header(image, 0, 0))
        return NULL;

    const guint8 *bytes = g_bytes_get_data(image, NULL);
    gsize address = tb_get_le16(bytes + TB_SPELL_HEADER_RANDOM_LETTERS);
    return address + RANDOM_LETTERS <= g_bytes_get_size(image) ? bytes + address : NULL;
}

/* The Letter key draws from these. Ours come about as often as in English. */
static void
write_random_letters(const Writer *writer)
{
    static const char pool[] = "EEEEEEETTTTTAAAAAOOOOIIIINNNNSSSSHHHRRRDDLLCCUUMWFGYPBVKJXQZ";
    enum {
        STRIDE = 23
    }; /* has no factor in common with the size of the pool */
    const guint8 *original = find_original_letters(writer->builder);
    guint8 *bytes = writer->builder->bytes;
    gsize offset = writer->random_letters->offset;

    tb_put_le16(bytes + TB_SPELL_HEADER_RANDOM_LETTERS, offset);
    for (gsize i = 0; i < RANDOM_LETTERS; i++)
        bytes[offset + i] = original != NULL ? original[i] : pool[i * STRIDE % strlen(pool)] - 'A';
}

static void
note_names(const Writer *writer, guint position)
{
    const TbPart *part = &writer->parts[position];

    if (part->role == TB_ROLE_SLOT) {
        tb_builder_note_name(writer->builder, position, tb_spell_slots[part->slot].name);
    } else if (part->role == TB_ROLE_PIECE) {
        g_autofree char *name =
            g_strdup_printf("(" TB_SPELL_PIECE " %04X)", speech_address(writer, position));

        tb_builder_note_name(writer->builder, position, name);
    }
}

void
tb_spell_lay_out(TbBuilder *builder)
{
    guint n_entries = tb_vocabulary_count(builder->vocabulary);
    gboolean is_base_set = builder->layout == &tb_spell_layout;
    g_autofree TbPart *parts = tb_spell_plan(builder);
    g_autofree const TbBlock **records = g_new0(const TbBlock *, n_entries);
    Writer writer = {builder, n_entries, parts, records,
                     .header_bytes = is_base_set ? TB_SPELL_HEADER_BYTES : TB_SPELL_HEADER_SLOTS};
    TbBlock *header = tb_builder_add_index(builder, writer.header_bytes);

    for (guint i = 0; i < n_entries; i++) {
        if (parts[i].role == TB_ROLE_WORD) {
            writer.n_words[parts[i].level]++;
            header->n_index_bytes += 2;
        }
    }
    if (is_base_set) {
        writer.random_letters = tb_builder_add_index(builder, RANDOM_LETTERS);
        writer.silence = tb_builder_add_copy(builder, link_list_bytes(0), TB_NO_ENTRY);
    }
    add_entries(&writer);
    warn_of_gaps(&writer);
    tb_builder_place(builder);

    write_levels(&writer);
    for (guint i = 0; i < n_entries; i++) {
        if (has_link_list(&parts[i]))
            write_record(&writer, i);
        note_names(&writer, i);
    }
    if (is_base_set) {
        write_slots(&writer);
        write_random_letters(&writer);
    }
}
