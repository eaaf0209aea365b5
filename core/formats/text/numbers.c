#include "core/formats/text/numbers.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

#define MAX_QUOTED_BYTES 24
#define DECIMAL_BYTE_DIGITS 3

typedef struct {
    const char *digits;
    gsize n_digits;
    guint radix; /* 0 when the token does not say */
    gboolean is_negative;
} Numeral;

static const struct {
    const char *text;
    guint radix;
    guint min_digits; /* "0b" and "0b1" are bare hexadecimal */
} prefixes[] = {
    {"0x", 16, 1}, {"&h", 16, 1}, {"$", 16, 1}, {">", 16, 1},
    {"&", 16, 1},  {"x", 16, 2},  {"0b", 2, 8}, {"%", 2, 8},
};

gboolean
tb_next_line(const char **text, TbToken *line)
{
    if (**text == '\0')
        return FALSE;
    *line = (TbToken){*text, strcspn(*text, "\n"), line->line + 1};
    *text += line->length + (line->start[line->length] == '\n');
    return TRUE;
}

TbToken
tb_token_strip(TbToken token)
{
    for (; token.length > 0 && g_ascii_isspace(token.start[0]); token.length--)
        token.start++;
    while (token.length > 0 && g_ascii_isspace(token.start[token.length - 1]))
        token.length--;
    return token;
}

gboolean
tb_token_is(const TbToken *token, const char *word)
{
    return token->length == strlen(word) &&
           g_ascii_strncasecmp(token->start, word, token->length) == 0;
}

static Numeral
take_apart(const TbToken *token)
{
    gboolean is_negative = token->length > 1 && token->start[0] == '-';
    Numeral numeral = {token->start + is_negative, token->length - is_negative, 0, is_negative};

    for (gsize i = 0; i < G_N_ELEMENTS(prefixes); i++) {
        gsize length = 1 + (prefixes[i].text[1] != '\0');

        if (numeral.n_digits >= length + prefixes[i].min_digits &&
            g_ascii_strncasecmp(numeral.digits, prefixes[i].text, length) == 0 &&
            (prefixes[i].radix != 2 || numeral.n_digits == length + prefixes[i].min_digits))
            return (Numeral){numeral.digits + length, numeral.n_digits - length, prefixes[i].radix,
                             is_negative};
    }
    if (numeral.n_digits > 1 && g_ascii_isdigit(numeral.digits[0]) &&
        g_ascii_tolower(numeral.digits[numeral.n_digits - 1]) == 'h') {
        numeral.n_digits--;
        numeral.radix = 16;
    }
    return numeral;
}

gboolean
tb_token_has_radix(const TbToken *token)
{
    return take_apart(token).radix != 0;
}

/* Negative decimals are bytes in languages that have only signed ones. */
static gboolean
append_byte(GByteArray *bytes, Numeral numeral, guint radix)
{
    guint value = 0;

    for (gsize i = 0; i < numeral.n_digits; i++) {
        guint digit = g_ascii_xdigit_value(numeral.digits[i]);

        value = value * radix + digit;
        if (digit >= radix || value > G_MAXUINT8)
            return FALSE;
    }
    if (numeral.n_digits == 0 || (numeral.is_negative && (radix != 10 || value > -G_MININT8)))
        return FALSE;
    if (bytes != NULL)
        g_byte_array_append(bytes, &(guint8){numeral.is_negative ? -value : value}, 1);
    return TRUE;
}

/* Bytes with nothing between them: "A52826", the 9900's ">69FB", and the slip "0x030xC7". */
static gboolean
append_pairs(GByteArray *bytes, Numeral numeral)
{
    if (numeral.n_digits % 2 != 0 || numeral.is_negative)
        return FALSE;
    for (gsize i = 0; i < numeral.n_digits; i += 2) {
        gboolean is_prefix = i > 0 && i + 2 < numeral.n_digits &&
                             g_ascii_strncasecmp(numeral.digits + i, "0x", 2) == 0;

        if (!is_prefix && !append_byte(bytes, (Numeral){numeral.digits + i, 2}, 16))
            return FALSE;
    }
    return TRUE;
}

/* `bytes` may be NULL, to check only. */
static gboolean
append_token(GByteArray *bytes, const TbToken *token, guint bare_radix)
{
    Numeral numeral = take_apart(token);
    guint radix = numeral.radix != 0 ? numeral.radix : bare_radix;
    gboolean may_be_several = numeral.radix == 0 || token->start[0] == '>' ||
                              memchr(numeral.digits, 'x', numeral.n_digits) != NULL;

    if (radix == 16 && numeral.n_digits > DECIMAL_BYTE_DIGITS && may_be_several)
        return append_pairs(bytes, numeral);
    return append_byte(bytes, numeral, radix);
}

gboolean
tb_token_is_bytes(const TbToken *token)
{
    return append_token(NULL, token, 16) || append_token(NULL, token, 10);
}

static guint
choose_bare_radix(const TbToken *tokens, gsize n_tokens, TbBareNumbers bare)
{
    gsize n_with_letters = 0;
    gsize n_only_decimal = 0;

    if (bare == TB_BARE_ALWAYS_DECIMAL)
        return 10;
    for (gsize i = 0; i < n_tokens; i++) {
        gboolean is_hexadecimal = append_token(NULL, &tokens[i], 16);
        gboolean is_decimal = append_token(NULL, &tokens[i], 10);

        n_with_letters += is_hexadecimal && !is_decimal;
        n_only_decimal +=
            is_decimal && (!is_hexadecimal || (!tb_token_has_radix(&tokens[i]) &&
                                               tokens[i].length == DECIMAL_BYTE_DIGITS));
    }
    if (n_with_letters == n_only_decimal)
        return bare == TB_BARE_HEXADECIMAL ? 16 : 10;
    return n_with_letters > n_only_decimal ? 16 : 10;
}

GBytes *
tb_tokens_to_bytes(const TbToken *tokens, gsize n_tokens, TbBareNumbers bare, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_sized_new(n_tokens);
    guint bare_radix = choose_bare_radix(tokens, n_tokens, bare);

    for (gsize i = 0; i < n_tokens; i++) {
        if (append_token(bytes, &tokens[i], bare_radix))
            continue;

        g_autofree char *quoted =
            g_utf8_make_valid(tokens[i].start, MIN(tokens[i].length, MAX_QUOTED_BYTES));
        g_set_error(error, TB_ERROR, TB_ERROR_INVALID, _("Line %u: “%s” is not a byte"),
                    tokens[i].line, quoted);
        return NULL;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}
