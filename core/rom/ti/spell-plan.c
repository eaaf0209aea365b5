#include "core/rom/ti/spell-plan.h"

#include <glib/gi18n.h>

#define NO_LEVEL TB_SPELL_LEVELS

typedef struct {
    TbBuilder *builder;
    gboolean is_module;
    guint n_entries;
    TbPart *parts;
    gboolean *is_linked;
    GHashTable *by_name; /* the slot or name, without case, to a TbPart */
    gboolean slot_is_taken[TB_SPELL_SLOTS];
    TbMentions shortened, bad_spellings, bad_levels, bad_slots, bad_links;
} Planner;

static const TbEntry *
entry_at(const Planner *planner, guint position)
{
    return tb_vocabulary_get(planner->builder->vocabulary, position);
}

static gboolean
find_slot(const char *name, guint *slot)
{
    for (*slot = 0; *slot < TB_SPELL_SLOTS; (*slot)++) {
        if (g_ascii_strcasecmp(name, tb_spell_slots[*slot].name) == 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean
is_tagged_as_word(const TbEntry *entry)
{
    return tb_entry_get_tag(entry, TB_TAG_SPELLING) != NULL ||
           tb_entry_get_tag(entry, TB_TAG_LEVEL) != NULL;
}

static gboolean
belongs_to_other_part(const Planner *planner, const TbEntry *entry)
{
    return g_strcmp0(tb_entry_get_tag(entry, TB_TAG_PART),
                     planner->is_module ? TB_SPELL_PART_BASE : TB_SPELL_PART_MODULE) == 0;
}

static void
index_name(Planner *planner, const char *name, guint position)
{
    g_autofree char *key = name != NULL ? g_utf8_casefold(name, -1) : NULL;

    if (key != NULL && !g_hash_table_contains(planner->by_name, key))
        g_hash_table_insert(planner->by_name, g_steal_pointer(&key), &planner->parts[position]);
}

/* Gives their roles to entries whose tags say what they are. The others are words for now. */
static void
cast_by_tags(Planner *planner, guint position)
{
    const TbEntry *entry = entry_at(planner, position);
    const char *slot = tb_entry_get_tag(entry, TB_TAG_SLOT);
    TbPart *part = &planner->parts[position];

    if (belongs_to_other_part(planner, entry) || tb_entry_is_empty(entry))
        return;
    if (slot == NULL) {
        part->role = TB_ROLE_WORD;
    } else if (g_str_has_prefix(slot, TB_SPELL_PIECE)) {
        part->role = TB_ROLE_PIECE;
    } else if (!find_slot(slot, &part->slot) || planner->slot_is_taken[part->slot]) {
        tb_mentions_add(&planner->bad_slots, entry->name);
    } else if (!planner->is_module) {
        part->role = TB_ROLE_SLOT;
        planner->slot_is_taken[part->slot] = TRUE;
    }
}

/* An entry with no tags takes the free slot of its name. A module has no slots, and the base set
 * says those that cannot be spelled. */
static void
cast_by_name(Planner *planner, guint position)
{
    const TbEntry *entry = entry_at(planner, position);
    TbPart *part = &planner->parts[position];

    if (part->role != TB_ROLE_WORD || is_tagged_as_word(entry) ||
        !find_slot(entry->name, &part->slot) || planner->slot_is_taken[part->slot])
        return;
    if (!planner->is_module) {
        part->role = TB_ROLE_SLOT;
        planner->slot_is_taken[part->slot] = TRUE;
    } else if (strpbrk(entry->name, "0123456789 (") != NULL) {
        part->role = TB_ROLE_LEFT_OUT;
    }
}

static gboolean
parse_link(Planner *planner, const char *text, TbLink *link)
{
    g_autofree char *key = g_utf8_casefold(text, -1);
    const TbPart *target = g_hash_table_lookup(planner->by_name, key);
    guint64 address;

    *link = (TbLink){.position = TB_NO_ENTRY};
    for (link->value = 0; link->value < TB_SPELL_N_SPECIAL_LINKS; link->value++) {
        if (g_strcmp0(key, tb_spell_placeholders[link->value]) == 0)
            return TRUE;
    }
    if (target != NULL && target->role != TB_ROLE_LEFT_OUT) {
        link->position = target - planner->parts;
        planner->is_linked[link->position] = TRUE;
        return TRUE;
    }
    if (target != NULL) {
        /* Speech in the base set, which a module reaches by its address. */
        const TbEntry *entry = entry_at(planner, target - planner->parts);

        link->value = (guint)entry->address;
        return planner->is_module && belongs_to_other_part(planner, entry) &&
               entry->address != TB_NO_ADDRESS;
    }
    if (!g_str_has_prefix(key, "0x") ||
        !g_ascii_string_to_unsigned(key + strlen("0x"), 16, TB_SPELL_N_SPECIAL_LINKS, G_MAXUINT16,
                                    &address, NULL))
        return FALSE;
    link->value = (guint)address;
    return link->value < planner->builder->layout->base;
}

static void
plan_links(Planner *planner, guint position)
{
    const TbEntry *entry = entry_at(planner, position);
    TbPart *part = &planner->parts[position];
    const char *usual = part->role == TB_ROLE_SLOT ? tb_spell_slots[part->slot].usual_links : NULL;
    const char *tag = tb_entry_get_tag(entry, TB_TAG_LINKS);

    if (part->role == TB_ROLE_LEFT_OUT || (tag == NULL && usual == NULL))
        return;

    g_auto(GStrv) texts = g_strsplit(tag != NULL ? tag : usual, ";", TB_SPELL_MAX_LINKS);
    gboolean is_sound = part->role == TB_ROLE_WORD || usual != NULL;
    for (char **text = texts; is_sound && *text != NULL; text++) {
        if (*g_strstrip(*text) != '\0')
            is_sound = parse_link(planner, *text, &part->links[part->n_links++]);
    }
    if (!is_sound) {
        part->n_links = 0;
        tb_mentions_add(&planner->bad_links, entry->name);
    }
}

/* Takes as much of `text` as the toy can spell, and returns whether that is all of it. Sets `name`
 * to the word as it will be read back. */
static gboolean
parse_spelling(const char *text, TbPart *part, char *name)
{
    g_autofree char *ascii = tb_ascii_name(text);
    guint8 flags = TB_LETTER_SYLLABLE;
    gboolean is_whole = TRUE;

    for (const char *c = g_strstrip(ascii); *c != '\0'; c++) {
        char letter[] = {g_ascii_toupper(*c), '\0'};
        gsize code = strcspn(TB_SPELL_ALPHABET, letter);

        if (*c == '-') {
            flags = TB_LETTER_SYLLABLE;
        } else if (code == strlen(TB_SPELL_ALPHABET) || part->n_letters == TB_SPELL_MAX_LETTERS) {
            is_whole = FALSE;
        } else {
            name[part->n_letters] = *letter;
            part->letters[part->n_letters++] = flags | (guint8)code;
            flags = 0;
        }
    }
    if (part->n_letters > 0)
        part->letters[part->n_letters - 1] |= TB_LETTER_LAST;
    return is_whole && part->n_letters > 0;
}

/* A spelling that the user gave must be right. One made from a name may be the nearest there is. */
static void
plan_word(Planner *planner, guint position)
{
    const TbEntry *entry = entry_at(planner, position);
    const char *spelling = tb_entry_get_tag(entry, TB_TAG_SPELLING);
    const char *level = tb_entry_get_tag(entry, TB_TAG_LEVEL);
    TbPart *part = &planner->parts[position];
    char name[TB_SPELL_MAX_LETTERS + 1] = "";

    if (parse_spelling(spelling != NULL ? spelling : entry->name, part, name))
        tb_builder_note_name(planner->builder, position, name);
    else if (!is_tagged_as_word(entry) && planner->is_linked[position] && part->n_links == 0)
        part->role = TB_ROLE_PIECE;
    else if (spelling == NULL && part->n_letters > 0)
        tb_mentions_add_change(&planner->shortened, entry->name, name);
    else
        tb_mentions_add(&planner->bad_spellings, entry->name);

    part->level = NO_LEVEL;
    if (level == NULL)
        return;
    part->level = (guint)(g_ascii_toupper(level[0]) - 'A');
    if (part->level >= TB_SPELL_LEVELS || level[1] != '\0') {
        part->level = NO_LEVEL;
        tb_mentions_add(&planner->bad_levels, entry->name);
    }
}

static gboolean
lacks_level(const TbPart *part)
{
    return part->role == TB_ROLE_WORD && part->level == NO_LEVEL;
}

/* Shares the words that have no level evenly among the four, so that their order stays. */
static void
deal_levels(Planner *planner)
{
    guint n_words = 0;
    guint n_dealt = 0;

    for (guint i = 0; i < planner->n_entries; i++)
        n_words += lacks_level(&planner->parts[i]);
    for (guint i = 0; i < planner->n_entries; i++) {
        if (lacks_level(&planner->parts[i]))
            planner->parts[i].level = n_dealt++ * TB_SPELL_LEVELS / MAX(n_words, TB_SPELL_LEVELS);
    }
}

static void
report(Planner *planner)
{
    TbImage *image = planner->builder->image;

    if (planner->shortened.count > 0)
        tb_image_add_warning(image, _("The toy would teach a shortened spelling of these (%u): %s"),
                             planner->shortened.count, planner->shortened.text->str);
    if (planner->bad_spellings.count > 0)
        tb_image_add_problem(image,
                             _("A word is spelled with 1 to %u letters or apostrophes. Rename "
                               "these, or give them a spelling (%u): %s"),
                             TB_SPELL_MAX_LETTERS, planner->bad_spellings.count,
                             planner->bad_spellings.text->str);
    if (planner->bad_levels.count > 0)
        tb_image_add_problem(image, _("The level must be A, B, C or D: %s"),
                             planner->bad_levels.text->str);
    if (planner->bad_slots.count > 0)
        tb_image_add_problem(image, _("The slot is unknown or already taken: %s"),
                             planner->bad_slots.text->str);
    if (planner->bad_links.count > 0)
        tb_image_add_problem(image, _("The links cannot be followed: %s"),
                             planner->bad_links.text->str);
    tb_mentions_clear(&planner->shortened);
    tb_mentions_clear(&planner->bad_spellings);
    tb_mentions_clear(&planner->bad_levels);
    tb_mentions_clear(&planner->bad_slots);
    tb_mentions_clear(&planner->bad_links);
}

TbPart *
tb_spell_plan(TbBuilder *builder)
{
    guint n_entries = tb_vocabulary_count(builder->vocabulary);
    g_autofree gboolean *is_linked = g_new0(gboolean, n_entries);
    g_autoptr(GHashTable) by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Planner planner = {builder,   builder->layout == &tb_spell_module_layout,
                       n_entries, g_new0(TbPart, n_entries),
                       is_linked, by_name};

    for (guint i = 0; i < n_entries; i++) {
        cast_by_tags(&planner, i);
        index_name(&planner, tb_entry_get_tag(entry_at(&planner, i), TB_TAG_SLOT), i);
    }
    for (guint i = 0; i < n_entries; i++) {
        cast_by_name(&planner, i);
        index_name(&planner, entry_at(&planner, i)->name, i);
    }
    for (guint i = 0; i < n_entries; i++)
        plan_links(&planner, i);
    for (guint i = 0; i < n_entries; i++) {
        TbPart *part = &planner.parts[i];

        if (part->role == TB_ROLE_WORD)
            plan_word(&planner, i);
        if (part->role == TB_ROLE_PIECE && !is_linked[i])
            part->role = TB_ROLE_LEFT_OUT;
        if (part->role == TB_ROLE_LEFT_OUT)
            tb_builder_leave_out(builder, i);
    }
    deal_levels(&planner);
    report(&planner);
    return planner.parts;
}
