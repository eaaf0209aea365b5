#include "core/formats/text/listing-reader.h"

#include "core/formats/guess.h"
#include "core/formats/text/annotation.h"
#include "core/formats/text/collector.h"
#include "core/formats/text/identifier.h"

#include <glib/gi18n.h>

#define SPEAK_EXTERNAL 0x60
#define MAX_PREFIX_BYTES 3
#define MIN_UNQUESTIONED_BYTES 4
#define MIN_PROBED_BYTES 3
#define END_OF_DATA "-1"
#define WORD_ENDS " \t,:;"

static const char *const directives[] = {"byte", "db",   "defb", "fcb",
                                         "equb", "dc.b", "byt",  "data"};

/* The bytes from one label to the next. */
typedef struct {
    TbCollector *collector; /* NULL while probing */
    GArray *tokens;         /* TbToken */
    TbToken name;
    gsize n_byte_tokens; /* in all blocks */
    GError *error;
} Block;

/* Whether the first bytes are the Speak External command, the length of the rest, or both. */
static gboolean
is_prefix(const guint8 *bytes, gsize n_prefix, gsize n_bytes)
{
    gsize n_rest = n_bytes - n_prefix;

    if (bytes[0] == SPEAK_EXTERNAL) {
        bytes++;
        n_prefix--;
    } else if (n_prefix > 1 && bytes[n_prefix - 1] == SPEAK_EXTERNAL) {
        n_prefix--;
        n_rest++;
    }
    return n_prefix == 0 || (n_prefix == 1 && bytes[0] == n_rest) ||
           (n_prefix == 2 &&
            (tb_get_le16(bytes) == n_rest || bytes[0] * 256U + bytes[1] == n_rest));
}

/* 0x60 may start speech as well, so a prefix goes only when that makes the stream whole. */
static GBytes *
remove_prefix(TbCollector *collector, GBytes *data, guint line)
{
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(data, &n_bytes);

    if (n_bytes <= MAX_PREFIX_BYTES || tb_guess_is_well_formed(data))
        return g_bytes_ref(data);
    for (gsize n_prefix = MAX_PREFIX_BYTES; n_prefix > 0; n_prefix--) {
        g_autoptr(GBytes) rest = g_bytes_new_from_bytes(data, n_prefix, n_bytes - n_prefix);

        if (is_prefix(bytes, n_prefix, n_bytes) && tb_guess_is_well_formed(rest)) {
            tb_vocabulary_add_remark(collector->vocabulary,
                                     _("Line %u: the Speak External command (0x60) or length "
                                       "before the speech was left out"),
                                     line);
            return g_steal_pointer(&rest);
        }
    }
    return g_bytes_ref(data);
}

static void
collect(Block *block)
{
    const TbToken *tokens = (const TbToken *)block->tokens->data;
    g_autoptr(GBytes) data = tb_tokens_to_bytes(
        tokens, block->tokens->len, tb_collector_bare_numbers(block->collector, TB_BARE_DECIMAL),
        block->tokens->len >= MIN_UNQUESTIONED_BYTES ? &block->error : NULL);
    gboolean is_annotated = tb_collector_has_annotation(block->collector, tokens[0].line);

    /* A few bytes are more often a variable of the program than a word. */
    if (data == NULL || (g_bytes_get_size(data) < MIN_UNQUESTIONED_BYTES && !is_annotated &&
                         !tb_guess_is_well_formed(data)))
        return;

    g_autofree char *label =
        g_strndup(block->name.length > 0 ? block->name.start : "", block->name.length);
    g_autoptr(GBytes) speech =
        is_annotated ? g_bytes_ref(data) : remove_prefix(block->collector, data, tokens[0].line);
    tb_collector_add(block->collector, tokens[0].line, tb_identifier_get_name(label), NULL, speech,
                     &block->error);
}

static void
start_block(Block *block, TbToken name)
{
    if (block->tokens->len > 0 && block->collector != NULL && block->error == NULL)
        collect(block);
    g_array_set_size(block->tokens, 0);
    block->name = name;
}

static void
advance(TbToken *rest, gsize length)
{
    length = MIN(length, rest->length);
    rest->start += length;
    rest->length -= length;
    *rest = tb_token_strip(*rest);
}

static gboolean
starts_with(const TbToken *rest, const char *characters)
{
    return rest->length > 0 && strchr(characters, rest->start[0]) != NULL;
}

/* A string comes with its opening quotation mark, and without the closing one. */
static TbToken
take_word(TbToken *rest)
{
    gboolean is_string = starts_with(rest, "\"");
    TbToken word = {rest->start, is_string, rest->line};

    while (word.length < rest->length &&
           strchr(is_string ? "\"" : WORD_ENDS, word.start[word.length]) == NULL)
        word.length++;
    advance(rest, word.length + is_string);
    return word;
}

/* BASIC needs no space after DATA. */
static gboolean
take_directive(TbToken *rest)
{
    TbToken word = {rest->start + starts_with(rest, ".!"), 0};

    while (tb_token_end(&word) < tb_token_end(rest) &&
           (g_ascii_isalpha(*tb_token_end(&word)) || *tb_token_end(&word) == '.'))
        word.length++;

    char after = tb_token_end(&word) < tb_token_end(rest) ? *tb_token_end(&word) : '\0';
    gboolean ends = after == ' ' || after == '\t' || after == '&' || after == '"' ||
                    (g_ascii_isdigit(after) && tb_token_is(&word, "data") &&
                     memchr(rest->start, ',', MIN(rest->length, strlen("data255,"))) != NULL);
    for (gsize i = 0; ends && i < G_N_ELEMENTS(directives); i++) {
        if (tb_token_is(&word, directives[i])) {
            advance(rest, tb_token_end(&word) - rest->start);
            return TRUE;
        }
    }
    return FALSE;
}

/* Operands end where no comma follows: the 9900's comments need no mark. */
static void
take_operands(Block *block, TbToken *rest, gboolean is_basic)
{
    for (gboolean is_first = TRUE; rest->length > 0; is_first = FALSE) {
        TbToken operand = take_word(rest);
        gboolean is_bytes = tb_token_is_bytes(&operand);
        gboolean is_string = starts_with(&operand, "\"");

        if (is_basic && tb_token_is(&operand, END_OF_DATA)) {
            start_block(block, (TbToken){0});
        } else if (is_basic && is_string) {
            start_block(block, (TbToken){operand.start + 1, operand.length - 1});
        } else if (is_first && !is_bytes && block->tokens->len == 0) {
            if (!is_basic)
                return; /* text, or a table of addresses */
            start_block(block, operand);
        } else if (operand.length > 0) {
            g_array_append_val(block->tokens, operand);
            block->n_byte_tokens += is_bytes;
        }
        if (!starts_with(rest, ","))
            return;
        advance(rest, 1);
    }
}

static void
read_basic_line(Block *block, TbToken rest)
{
    while (rest.length > 0) {
        gboolean is_remark = rest.length >= strlen("rem") &&
                             g_ascii_strncasecmp(rest.start, "rem", strlen("rem")) == 0;

        if (is_remark || starts_with(&rest, "'!")) {
            advance(&rest, is_remark ? strlen("rem") : 1);
            start_block(block, rest);
            return;
        }
        if (starts_with(&rest, ".")) { /* a label in BBC BASIC's assembler */
            advance(&rest, 1);
            start_block(block, take_word(&rest));
        }
        if (take_directive(&rest))
            take_operands(block, &rest, TRUE);
        else if (block->tokens->len == 0 && !starts_with(&rest, ":") && rest.length > 0)
            block->name = (TbToken){0}; /* the remark was about this statement */
        while (rest.length > 0 && !starts_with(&rest, ":")) {
            if (take_word(&rest).length == 0)
                advance(&rest, 1);
        }
        advance(&rest, 1);
        if (g_ascii_strncasecmp(rest.start, "rem", MIN(rest.length, strlen("rem"))) == 0)
            return;
    }
}

static void
read_assembler_line(Block *block, TbToken rest, gboolean is_indented)
{
    if (rest.length == 0 || starts_with(&rest, ";*\\#/"))
        return;
    if (!take_directive(&rest)) {
        TbToken label = take_word(&rest);
        gboolean has_colon = starts_with(&rest, ":");
        gboolean has_dot = starts_with(&label, ".");

        advance(&rest, has_colon);
        advance(&label, has_dot);

        gboolean has_data = take_directive(&rest);
        if (has_data || has_colon || !is_indented || (has_dot && rest.length == 0))
            start_block(block, label);
        if (!has_data)
            return;
    }
    do {
        take_operands(block, &rest, FALSE);
        if (!starts_with(&rest, ":"))
            return;
        advance(&rest, 1);
    } while (take_directive(&rest));
}

static void
read_lines(Block *block, const char *text)
{
    TbToken line = {0};

    while (block->error == NULL && tb_next_line(&text, &line) &&
           (block->collector != NULL || block->n_byte_tokens < MIN_PROBED_BYTES)) {
        TbToken rest = tb_token_strip(line);
        gsize n_digits = strspn(rest.start, G_CSET_DIGITS);

        if (tb_line_is_annotation(&line)) {
            start_block(block, (TbToken){0});
        } else if (rest.length > 0 && n_digits > 0) {
            advance(&rest, n_digits);
            read_basic_line(block, rest);
        } else {
            read_assembler_line(block, rest, rest.start != line.start);
        }
    }
    start_block(block, (TbToken){0});
}

TbMatch
tb_listing_probe(const TbInput *input)
{
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(TbToken));
    Block block = {NULL, tokens};

    if (input->text != NULL)
        read_lines(&block, input->text);
    return block.n_byte_tokens >= MIN_PROBED_BYTES ? TB_MATCH_LIKELY : TB_MATCH_NONE;
}

TbVocabulary *
tb_listing_read(const TbInput *input, const TbReadOptions *options, GError **error)
{
    g_autoptr(TbCollector) collector = tb_collector_new(input, options, error);
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(TbToken));
    Block block = {collector, tokens};

    if (collector == NULL)
        return NULL;
    read_lines(&block, input->text);
    if (block.error == NULL)
        return tb_collector_finish(collector, error);
    g_propagate_error(error, block.error);
    return NULL;
}
