/* A line of text as the entries that speak it.
 *
 * The longest name that matches wins, "#47" is the entry with that index, and punctuation makes a
 * pause. Other words and numbers are put together from parts: see wording.h. */
#pragma once

#include "core/lpc/render.h"
#include "core/vocabulary/words/wording.h"

/* Byte offsets. */
typedef struct {
    gsize start;
    gsize end;
} TbTextRange;

typedef struct {
    char *text;
    TbVocabulary *vocabulary;
    GArray *parts;   /* TbSentencePart */
    GArray *unknown; /* TbTextRange: the words that cannot be spoken */
} TbSentence;

TbSentence *tb_sentence_parse(const TbLexicon *lexicon, const char *text);
void tb_sentence_free(TbSentence *sentence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbSentence, tb_sentence_free)

/* The unknown words as a translated message, or NULL when there are none. */
char *tb_sentence_describe_unknown(const TbSentence *sentence);

/* Fails when there are unknown words, nothing to say, or too much. The rest need it to pass. */
gboolean tb_sentence_check(const TbSentence *sentence, GError **error);

/* The entries in the order spoken, with their addresses and image. */
TbVocabulary *tb_sentence_list_parts(const TbSentence *sentence);

/* LPC is rendered as one utterance, exactly as its entry would be. */
TbAudio *tb_sentence_render(const TbSentence *sentence, TbLpcOutput output);

/* One entry named by the text. Frames are joined as they are, for the first word's chip; a
 * sentence with CVSD in it is encoded again as CVSD. */
TbEntry *tb_sentence_new_entry(const TbSentence *sentence, const TbJob *job, GError **error);
