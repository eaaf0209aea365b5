/* Lists of bytes, in the notations of C, assemblers, BASIC and other speech tools. */
#pragma once

#include <glib.h>

/* A stretch of the text being read. */
typedef struct {
    const char *start;
    guint length;
    guint line;
} TbToken;

/* Takes the next line of `*text`, and counts it in `line`, which starts as zeros. */
gboolean tb_next_line(const char **text, TbToken *line);

static inline const char *
tb_token_end(const TbToken *token)
{
    return token->start + token->length;
}

/* Without the white space at either end. */
TbToken tb_token_strip(TbToken token);

/* Whether it is this word, in any case. */
gboolean tb_token_is(const TbToken *token, const char *word);

/* Whether it has a prefix or suffix that gives its radix, as in 0x69, $69, >69 or 69H. */
gboolean tb_token_has_radix(const TbToken *token);

/* Whether it could stand for bytes in some list. */
gboolean tb_token_is_bytes(const TbToken *token);

typedef enum {
    TB_BARE_HEXADECIMAL, /* unless some have three digits, and none has a letter */
    TB_BARE_DECIMAL,     /* unless some have a letter */
    TB_BARE_ALWAYS_DECIMAL,
} TbBareNumbers;

/* The error names the line and the token. */
GBytes *tb_tokens_to_bytes(const TbToken *tokens, gsize n_tokens, TbBareNumbers bare,
                           GError **error);
