#include "core/formats/text/array-reader.h"

#include "core/base/error.h"
#include "core/formats/guess.h"
#include "core/formats/text/collector.h"
#include "core/formats/text/identifier.h"

#include <glib/gi18n.h>

#define SPACE " \t\n\v\f"
#define WORD_CHARACTERS G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_"
#define OPENERS "{[("
#define CLOSERS "}])"
#define MAX_DECLARATION_LENGTH 256
#define MIN_UNQUESTIONED_BYTES 4

/* Walks through one layer of the text: its code, or what its comments hold. */
typedef struct {
    const char *text;
    const char *next;
    guint line;
    gboolean is_commented;

    /* The list last found. */
    const char *opener; /* NULL when there are no more */
    guint first_line;
    GArray *tokens; /* TbToken */
    gboolean is_closed;
} Layer;

static gsize
span_comment(const char *text, gsize *n_opening, gsize *n_closing)
{
    *n_closing = 0;
    if (text[0] == '/' && text[1] == '*') {
        const char *end = strstr(text + 2, "*/");

        *n_opening = 2;
        *n_closing = end != NULL ? 2 : 0;
        return end != NULL ? (gsize)(end + 2 - text) : strlen(text);
    }
    if (text[0] != '#' && (text[0] != '/' || text[1] != '/'))
        return 0;
    *n_opening = strspn(text, "/#");
    return strcspn(text, "\n");
}

static gsize
span_string(const char *text)
{
    gsize length = 1;

    while (text[length] != '\0' && text[length] != '\n' && text[length] != '"')
        length += text[length] == '\\' && text[length + 1] != '\0' ? 2 : 1;
    return length + (text[length] == '"');
}

static void
blank(char *text, gsize length)
{
    for (gsize i = 0; i < length; i++) {
        if (text[i] != '\n')
            text[i] = ' ';
    }
}

/* Blanks the comments and strings of `code`. Returns the comments' insides, in the same places. */
static char *
lift_comments(char *code)
{
    char *comments = g_strdup(code);

    blank(comments, strlen(comments));
    for (gsize i = 0; code[i] != '\0';) {
        gsize n_opening;
        gsize n_closing;
        gsize length = span_comment(code + i, &n_opening, &n_closing);

        if (length > 0)
            memcpy(comments + i + n_opening, code + i + n_opening, length - n_opening - n_closing);
        else if (code[i] == '"')
            length = span_string(code + i);
        blank(code + i, length);
        i += MAX(length, 1);
    }
    return comments;
}

static void
skip(Layer *layer, const char *characters)
{
    for (gsize n_left = strspn(layer->next, characters); n_left > 0; n_left--)
        layer->line += *layer->next++ == '\n';
}

/* The "=" that assigns the list, as in "= {", "= &[" or "= bytes([", or NULL. */
static const char *
find_assignment(const char *text, const char *opener)
{
    const char *limit = opener - MIN(opener - text, MAX_DECLARATION_LENGTH);
    const char *at = opener;

    if (at > limit && at[-1] == '(') {
        for (at--; at > limit && g_ascii_isalpha(at[-1]);)
            at--;
    }
    while (at > limit && (g_ascii_isspace(at[-1]) || at[-1] == '&'))
        at--;
    return at > limit && at[-1] == '=' ? at - 1 : NULL;
}

/* The identifier before the first "[" or ":" of the declaration, or else its last. */
static char *
find_identifier(const char *text, const char *opener)
{
    const char *equals = find_assignment(text, opener);

    if (equals == NULL)
        return g_strdup("");

    const char *limit = equals - MIN(equals - text, MAX_DECLARATION_LENGTH);
    const char *end = equals;
    gboolean has_word = FALSE;
    gboolean follows_type = FALSE; /* as in "byte[] word", but not "word[] PROGMEM" */
    int depth = 0;
    for (const char *at = equals - 1; at >= limit; at--) {
        depth += (*at == ']') - (*at == '[');
        if (depth <= 0 && (strchr(";{},#", *at) != NULL || (*at == '\n' && has_word)))
            break;
        if ((*at == '[' && depth == 0 && !follows_type) ||
            (*at == ':' && at[1] != ':' && at > limit && at[-1] != ':'))
            end = at;
        has_word |= g_ascii_isalnum(*at);
        if (depth == 0 && g_ascii_isspace(at[0]) && g_ascii_islower(at[1]))
            follows_type = memchr(at, '[', equals - at) == NULL;
    }
    while (end > limit && g_ascii_isspace(end[-1]))
        end--;

    const char *start = end;
    while (start > limit && (strchr(WORD_CHARACTERS "-", start[-1]) != NULL || start[-1] & 0x80))
        start--;
    return g_strndup(start, end - start);
}

/* Stops at anything that no list of numbers holds, and leaves `is_closed` false. */
static void
take_tokens(Layer *layer)
{
    g_array_set_size(layer->tokens, 0);
    for (;;) {
        skip(layer, layer->is_commented ? SPACE ",*\\" : SPACE ",\\");

        TbToken token = {layer->next, strcspn(layer->next, SPACE ",;=" OPENERS CLOSERS),
                         layer->line};
        if (token.length == 0)
            break;
        g_array_append_val(layer->tokens, token);
        layer->next += token.length;
    }
    layer->is_closed = *layer->next != '\0' && strchr(CLOSERS, *layer->next) != NULL;
}

static guint
count_tokens(const Layer *layer, gboolean (*test)(const TbToken *token))
{
    guint count = 0;

    for (guint i = 0; i < layer->tokens->len; i++)
        count += test(&g_array_index(layer->tokens, TbToken, i));
    return count;
}

/* Finds the next list that is mostly bytes. */
static void
advance(Layer *layer)
{
    while (*layer->next != '\0') {
        const char *opener = layer->next++;

        layer->line += *opener == '\n';
        if (*opener != '{' &&
            ((*opener != '[' && *opener != '(') || find_assignment(layer->text, opener) == NULL))
            continue;
        layer->opener = opener;
        layer->first_line = layer->line;
        take_tokens(layer);
        if (count_tokens(layer, tb_token_is_bytes) * 2 > layer->tokens->len)
            return;
    }
    layer->opener = NULL;
}

static GBytes *
convert_list(const Layer *layer, const TbCollector *collector, GError **error)
{
    if (!layer->is_closed) {
        g_set_error(error, TB_ERROR, TB_ERROR_INVALID, _("Line %u: the array is never closed"),
                    layer->first_line);
        return NULL;
    }
    return tb_tokens_to_bytes((const TbToken *)layer->tokens->data, layer->tokens->len,
                              tb_collector_bare_numbers(collector, TB_BARE_DECIMAL), error);
}

/* Sketches hold other arrays too, such as pin numbers. So one that is short, or not in hexadecimal,
 * has to prove itself. A damaged array in a comment does not stop the rest from being read. */
static gboolean
collect_list(const Layer *layer, TbCollector *collector, GError **error)
{
    g_autoptr(GError) damage = NULL;
    g_autoptr(GBytes) data = convert_list(layer, collector, &damage);
    gboolean is_hexadecimal = count_tokens(layer, tb_token_has_radix) * 2 > layer->tokens->len;
    gboolean is_meant = tb_collector_has_annotation(collector, layer->first_line) ||
                        (layer->tokens->len >= MIN_UNQUESTIONED_BYTES &&
                         (is_hexadecimal || collector->options->decimal));

    if (data == NULL && is_meant && !layer->is_commented) {
        g_propagate_error(error, g_steal_pointer(&damage));
        return FALSE;
    }
    if (data == NULL && is_meant)
        tb_collector_remark_skipped(collector, layer->first_line);
    if (data == NULL || (!is_meant && !tb_guess_is_one_stream(data)))
        return TRUE;

    g_autofree char *identifier = find_identifier(layer->text, layer->opener);
    const char *name = tb_identifier_get_name(identifier);
    const TbChipId *chip = tb_identifier_is_ti99(identifier) ? &(TbChipId){TB_CHIP_TMS5200} : NULL;
    TbEntry *entry = tb_collector_add(collector, layer->first_line, name, chip, data, error);
    if (entry != NULL && name != identifier)
        tb_entry_set_tag(entry, TB_IDENTIFIER_TAG, identifier);
    return entry != NULL;
}

TbVocabulary *
tb_arrays_read(const TbInput *input, const TbReadOptions *options, GError **error)
{
    g_autoptr(TbCollector) collector = tb_collector_new(input, options, error);

    if (collector == NULL)
        return NULL;

    g_autofree char *code = g_strdup(input->text);
    g_autofree char *comments = lift_comments(code);
    g_autoptr(GArray) code_tokens = g_array_new(FALSE, FALSE, sizeof(TbToken));
    g_autoptr(GArray) comment_tokens = g_array_new(FALSE, FALSE, sizeof(TbToken));
    Layer live = {code, code, 1, FALSE, .tokens = code_tokens};
    Layer commented = {comments, comments, 1, TRUE, .tokens = comment_tokens};

    g_free(lift_comments(comments)); /* code in a comment has comments of its own */
    advance(&live);
    advance(&commented);
    while (live.opener != NULL || commented.opener != NULL) {
        gboolean live_is_first = commented.opener == NULL ||
                                 (live.opener != NULL && live.first_line <= commented.first_line);
        Layer *layer = live_is_first ? &live : &commented;

        if (!collect_list(layer, collector, error))
            return NULL;
        advance(layer);
    }
    return tb_collector_finish(collector, error);
}

static gboolean
is_in_string(const char *text, const char *at)
{
    const char *limit = at - MIN(at - text, MAX_DECLARATION_LENGTH);
    gboolean is_inside = FALSE;

    while (at > limit && *--at != '\n')
        is_inside ^= *at == '"';
    return is_inside;
}

/* Some list is assigned, and is no mere call or index. */
TbMatch
tb_arrays_probe(const TbInput *input)
{
    const char *next = input->text;

    while (next != NULL && (next = strpbrk(next, OPENERS)) != NULL) {
        const char *opener = next++;
        const char *first = next + strspn(next, SPACE);

        if ((*opener == '{' || g_ascii_isdigit(*first) || *first == '#' || *first == '/') &&
            find_assignment(input->text, opener) != NULL && !is_in_string(input->text, opener))
            return TB_MATCH_LIKELY;
    }
    return TB_MATCH_NONE;
}
