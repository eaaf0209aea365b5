/* What each entry of a vocabulary becomes in a Speak & Spell, going by its tags or else its name.
 */
#pragma once

#include "core/rom/ti/builder.h"
#include "core/rom/ti/spell.h"

#define TB_SPELL_MAX_LETTERS 8 /* as many as the display shows */

typedef enum {
    TB_ROLE_LEFT_OUT,
    TB_ROLE_SLOT,
    TB_ROLE_WORD,
    TB_ROLE_PIECE,
} TbRole;

typedef struct {
    guint position; /* of the entry to be said; or TB_NO_ENTRY, and then `value` is stored */
    guint value;
} TbLink;

typedef struct {
    TbRole role;
    guint slot;  /* in tb_spell_slots */
    guint level; /* of a word, from 0 */
    guint8 letters[TB_SPELL_MAX_LETTERS];
    guint n_letters;
    TbLink links[TB_SPELL_MAX_LINKS];
    guint n_links;
} TbPart;

/* One part for each entry. Reports what is wrong to the builder. */
TbPart *tb_spell_plan(TbBuilder *builder);
