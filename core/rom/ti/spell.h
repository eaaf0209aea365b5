/* The two-chip Speak & Spell and its expansion modules.
 *
 * A header counts the words of four levels and points to a list for each. A list points to
 * records: a spelling, then links, of which the first is the word's own speech and any others are
 * said after it. The base set's header goes on with slots for the letters and fixed phrases.
 *
 * The module is laid out as reported by others; no dump of one has been read. */
#pragma once

#include "core/rom/ti/layouts.h"

/* The tags of an entry. */
#define TB_TAG_SPELLING "spelling" /* "COL-OR": a hyphen starts a syllable */
#define TB_TAG_LEVEL "level"       /* "A" to "D" */
#define TB_TAG_SLOT "slot"         /* the name of a TbSpellSlot, or TB_SPELL_PIECE and an address */
#define TB_TAG_LINKS "links"       /* slots, names, addresses and placeholders, parted by ";" */
#define TB_TAG_PART "part"         /* where a base set and a module were read together */

#define TB_SPELL_PIECE "link" /* speech that only links reach */
#define TB_SPELL_PART_BASE "base"
#define TB_SPELL_PART_MODULE "module"

#define TB_SPELL_MODULE_BASE 0x8000
#define TB_SPELL_LEVELS 4
#define TB_SPELL_SLOTS 58
#define TB_SPELL_MAX_LINKS 16

enum {
    TB_SPELL_HEADER_LISTS = 0x04,
    TB_SPELL_HEADER_SLOTS = 0x0C, /* a module's header ends here */
    TB_SPELL_HEADER_RANDOM_LETTERS = 0x80,
    TB_SPELL_HEADER_BYTES = 0x82,
};

#define TB_SPELL_ALPHABET "ABCDEFGHIJKLMNOPQRSTUVWXYZ'"

enum {
    TB_LETTER_CODE = 0x3F, /* a place in TB_SPELL_ALPHABET */
    TB_LETTER_LAST = 0x40,
    TB_LETTER_SYLLABLE = 0x80,
};

/* Links below TB_SPELL_N_SPECIAL_LINKS are no addresses. */
enum {
    TB_SPELL_LINK_END = 1,
    TB_SPELL_N_SPECIAL_LINKS = 3,
};

/* How the special links are written in a tag; NULL for the end. */
extern const char *const tb_spell_placeholders[TB_SPELL_N_SPECIAL_LINKS];

typedef struct {
    const char *name;
    const char *usual_links; /* NULL when the slot points straight to speech */
} TbSpellSlot;

extern const TbSpellSlot tb_spell_slots[TB_SPELL_SLOTS];

/* Whether a header for address `base` lies at `offset`. */
gboolean tb_spell_has_header(GBytes *image, gsize offset, guint base);

/* Whether the dump of one chip holds the records of a base set's second chip. */
gboolean tb_spell_is_second_chip(GBytes *chip);

void tb_spell_parse(TbDump *dump);
void tb_spell_lay_out(TbBuilder *builder);
