/* One English word or number, put together from whatever entries a vocabulary has. The names that
 * are tried are those of the PCjr, Speak & Spell, TI-99/4A and Acorn vocabularies. */
#pragma once

#include "core/vocabulary/words/lexicon.h"

typedef struct {
    guint position;
    gboolean is_joined; /* to the part before it, as one word */
    guint pause_frames; /* after it, for punctuation */
} TbSentencePart;

typedef struct {
    const TbLexicon *lexicon;
    GArray *parts; /* TbSentencePart */
} TbWording;

/* A name that starts with a hyphen joins the part before, and one that ends with it the next. */
void tb_wording_add(TbWording *wording, guint position);

/* The rest add nothing when they fail. */

/* The first of the names, parted by "|", that the vocabulary has. */
gboolean tb_wording_add_name(TbWording *wording, const char *names);
gboolean tb_wording_add_suffix(TbWording *wording, const char *names);

/* Drops the parts from `n_parts` on unless `succeeded`, and returns that. */
gboolean tb_wording_settle(TbWording *wording, guint n_parts, gboolean succeeded);

/* A name, a word that sounds the same, or a name with -s, -ed or -ing. `word` is in lower case. */
gboolean tb_wording_add_word(TbWording *wording, const char *word);

/* "47", "-3.5", "1,024", "21st", "12:05", "$4.50", "forty". `word` is in lower case. */
gboolean tb_wording_add_number(TbWording *wording, const char *word);
