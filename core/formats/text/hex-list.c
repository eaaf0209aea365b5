/* Bare lists of bytes, as BlueWizard, python_wizard, TMS Express, speakie and ti_lpc write them.
 * A list may have a label that ends in a colon, and may be wrapped over several lines. */
#include "core/formats/guess.h"
#include "core/formats/text/annotation.h"
#include "core/formats/text/collector.h"
#include "core/formats/text/export.h"
#include "core/formats/text/formats.h"

#include <glib/gi18n.h>

#define CLOSERS "}])"
#define SEPARATORS " \t\v\f\n,;\"'\\{[(" CLOSERS
#define NO_BREAK_SPACE "\xc2\xa0"
#define MIN_TOKENS 3
#define MIN_UNBROKEN_DIGITS 10
#define MIN_BYTE_PERCENT 75
#define PROBED_LINES 1000

typedef struct {
    TbToken label; /* its start is NULL when there is none */
    guint n_tokens;
    guint n_byte_tokens;
    gboolean ends_list; /* with a closing bracket */
    gboolean continues; /* with a comma */
} Line;

/* The lines that may be one list: those from a label or a bracket to the next. */
typedef struct {
    TbCollector *collector;
    GArray *tokens;           /* TbToken */
    GArray *line_starts;      /* guint, into `tokens`; not of lines that continue another */
    GArray *paragraph_starts; /* the same, after blank lines */
    char *label;
} Group;

static TbToken
remove_comment(TbToken line)
{
    for (guint i = 0; i < line.length; i++) {
        gboolean starts_word = i == 0 || strchr(SEPARATORS, line.start[i - 1]) != NULL;

        if ((starts_word && line.start[i] == '#') || (i == 0 && line.start[i] == ';') ||
            (line.start[i] == '/' && line.start[i + 1] == '/'))
            line.length = i;
    }
    return tb_token_strip(line);
}

static guint
span_separator(const char *text)
{
    if (strncmp(text, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)) == 0)
        return strlen(NO_BREAK_SPACE);
    return strchr(SEPARATORS, *text) != NULL;
}

/* Appends the line's tokens to `tokens`. */
static Line
split_line(TbToken whole, GArray *tokens)
{
    TbToken text = remove_comment(tb_token_strip(whole));
    const char *end = tb_token_end(&text);
    const char *colon = memrchr(text.start, ':', text.length);
    const char *next = colon != NULL ? colon + 1 : text.start;
    Line line = {.continues = text.length > 0 && end[-1] == ','};

    if (colon != NULL)
        line.label = tb_token_strip((TbToken){text.start, colon - text.start});
    while (next < end) {
        TbToken token = {next, 0, whole.line};

        while (next < end && span_separator(next) == 0)
            next++;
        token.length = next - token.start;
        if (token.length > 0) {
            g_array_append_val(tokens, token);
            line.n_tokens++;
            line.n_byte_tokens += tb_token_is_bytes(&token);
        }
        if (next < end) {
            line.ends_list |= strchr(CLOSERS, *next) != NULL;
            next += span_separator(next);
        }
    }
    return line;
}

static gboolean
is_prose(const Line *line)
{
    return line->n_byte_tokens * 2 <= line->n_tokens && line->n_tokens > 0;
}

/* A line of prose counts as one stray token, so that a title does not hide a short list. */
static TbMatch
probe(const TbInput *input)
{
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(TbToken));
    const char *rest = input->text != NULL ? input->text : "";
    TbToken text = {0};
    gsize n_tokens = 0;
    gsize n_bytes = 0;

    while (text.line < PROBED_LINES && tb_next_line(&rest, &text)) {
        Line line = split_line(text, g_array_set_size(tokens, 0));

        if (is_prose(&line) || memchr(text.start, '=', remove_comment(text).length) != NULL) {
            n_tokens += MIN(line.n_tokens, MIN_TOKENS);
            continue;
        }

        guint length = line.n_tokens == 1 ? g_array_index(tokens, TbToken, 0).length : 0;
        guint n_unbroken = length >= MIN_UNBROKEN_DIGITS ? length / 2 : 0;
        n_tokens += line.n_tokens + n_unbroken;
        n_bytes += line.n_byte_tokens + n_unbroken;
    }
    return n_bytes >= MIN_TOKENS && n_bytes * 100 >= n_tokens * MIN_BYTE_PERCENT ? TB_MATCH_LIKELY
                                                                                 : TB_MATCH_NONE;
}

static GBytes *
convert_part(const Group *group, const GArray *starts, guint part, GError **error)
{
    guint first = g_array_index(starts, guint, part);
    guint end =
        part + 1 < starts->len ? g_array_index(starts, guint, part + 1) : group->tokens->len;

    return tb_tokens_to_bytes(&g_array_index(group->tokens, TbToken, first), end - first,
                              tb_collector_bare_numbers(group->collector, TB_BARE_HEXADECIMAL),
                              error);
}

static gboolean
all_parts_pass(const Group *group, const GArray *starts, gboolean (*test)(GBytes *bytes))
{
    for (guint i = 0; i < starts->len; i++) {
        g_autoptr(GBytes) data = convert_part(group, starts, i, NULL);

        if (data == NULL || !test(data))
            return FALSE;
    }
    return TRUE;
}

/* Only the bytes can tell one wrapped stream from a stream on each line or in each paragraph. */
static const GArray *
choose_division(const Group *group, const GArray *whole)
{
    gboolean (*const tests[])(GBytes *) = {tb_guess_is_well_formed, tb_guess_is_one_stream};
    const GArray *divisions[] = {whole, group->paragraph_starts, group->line_starts};

    for (gsize test = 0; test < G_N_ELEMENTS(tests) && group->line_starts->len > 1; test++) {
        for (gsize i = 0; i < G_N_ELEMENTS(divisions); i++) {
            if (all_parts_pass(group, divisions[i], tests[test]))
                return divisions[i];
        }
    }
    return whole;
}

/* A label with no bytes yet stays for the next line. */
static gboolean
flush(Group *group, GError **error)
{
    if (group->tokens->len == 0)
        return TRUE;

    g_autoptr(GArray) whole = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(guint)), 1);
    g_autofree char *label = g_steal_pointer(&group->label);
    const GArray *starts = choose_division(group, whole);
    for (guint i = 0; i < starts->len; i++) {
        g_autoptr(GBytes) data = convert_part(group, starts, i, error);
        guint line = g_array_index(group->tokens, TbToken, g_array_index(starts, guint, i)).line;

        if (data == NULL ||
            tb_collector_add(group->collector, line, i == 0 && label != NULL ? label : "", NULL,
                             data, error) == NULL)
            return FALSE;
    }
    g_array_set_size(group->tokens, 0);
    g_array_set_size(group->line_starts, 0);
    g_array_set_size(group->paragraph_starts, 0);
    return TRUE;
}

static void
extend(Group *group, const GArray *tokens, gboolean is_continuation)
{
    guint start = group->tokens->len;

    if (start == 0 || !is_continuation) {
        g_array_append_val(group->line_starts, start);
        if (start == 0 || g_array_index(tokens, TbToken, 0).line >
                              g_array_index(group->tokens, TbToken, start - 1).line + 1)
            g_array_append_val(group->paragraph_starts, start);
    }
    g_array_append_vals(group->tokens, tokens->data, tokens->len);
}

static gboolean
read_lines(Group *group, const char *rest, GError **error)
{
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(TbToken));
    TbToken text = {0};
    gboolean is_continuation = FALSE;

    while (tb_next_line(&rest, &text)) {
        Line line = split_line(text, g_array_set_size(tokens, 0));

        if ((line.label.start != NULL || tb_line_is_annotation(&text)) && !flush(group, error))
            return FALSE;
        if (is_prose(&line)) {
            tb_collector_remark_skipped(group->collector, text.line);
            continue;
        }
        if (line.label.start != NULL) {
            g_free(group->label);
            group->label = g_strndup(line.label.start, line.label.length);
            g_strstrip(g_strdelimit(group->label, "\"", ' '));
        }
        if (line.n_tokens > 0) {
            extend(group, tokens, is_continuation);
            is_continuation = line.continues;
        }
        if (line.ends_list && !flush(group, error))
            return FALSE;
    }
    return flush(group, error);
}

static TbVocabulary *
read_lists(const TbInput *input, const TbReadOptions *options, GError **error)
{
    g_autoptr(TbCollector) collector = tb_collector_new(input, options, error);
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(TbToken));
    g_autoptr(GArray) line_starts = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) paragraph_starts = g_array_new(FALSE, FALSE, sizeof(guint));
    Group group = {collector, tokens, line_starts, paragraph_starts};
    gboolean was_read = collector != NULL && read_lines(&group, input->text, error);

    g_free(group.label);
    return was_read ? tb_collector_finish(collector, error) : NULL;
}

static char *
make_label(const char *name)
{
    char *label = g_strdup(name);

    for (char *next = label; *next != '\0'; next++) {
        if (g_ascii_iscntrl(*next) || strchr(":;#/=\"", *next) != NULL)
            *next = '_';
    }
    if (*g_strstrip(label) != '\0')
        return label;
    g_free(label);
    return g_strdup("_");
}

/* A single stream has no label, so that the programs that take only bytes can read it. */
static GBytes *
write_lists(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
            GError **error)
{
    static const TbByteStyle style = {"", "", ",", "", G_MAXSIZE};
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);
        g_autofree char *label =
            tb_vocabulary_count(vocabulary) > 1 ? make_label(entry->name) : NULL;

        tb_export_annotation(text, "#", entry, label != NULL ? label : entry->name, options);
        if (tb_entry_is_empty(entry))
            continue;
        if (label != NULL)
            g_string_append_printf(text, "%s: ", label);
        tb_export_bytes(text, entry, &style, options);
        g_string_append_c(text, '\n');
    }
    return g_string_free_to_bytes(text);
}

const TbFormat tb_hex_list_format = {
    .name = "hex",
    .title = N_("List of hexadecimal bytes"),
    .suffixes = ".hex .txt",
    .probe = probe,
    .read = read_lists,
    .write = write_lists,
};
