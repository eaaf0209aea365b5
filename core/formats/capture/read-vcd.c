/* Value change dumps (IEEE 1364), from a logic analyser or a simulator. */
#include "core/base/error.h"
#include "core/formats/capture/probes.h"
#include "core/formats/capture/readers.h"

#include <glib/gi18n.h>

#define BLANKS " \t\n\f\v"
#define MAX_VARIABLES 65536
#define DEFAULT_UNIT_S 1e-6

typedef struct {
    const char *next;
    guint line;
    GString *token;

    TbCapture *capture;
    GPtrArray *codes; /* by variable */
    GPtrArray *names;
    TbProbes probes;
    double unit_s;
    double time_s;
    gboolean has_values;
} Reader;

static gboolean
read_token(Reader *reader)
{
    const char *start = reader->next + strspn(reader->next, BLANKS);
    gsize length = strcspn(start, BLANKS);

    for (; reader->next < start && length > 0; reader->next++)
        reader->line += *reader->next == '\n';
    g_string_append_len(g_string_truncate(reader->token, 0), start, (gssize)length);
    reader->next = start + length;
    return length > 0;
}

static gboolean
token_is(const Reader *reader, const char *keyword)
{
    return g_str_equal(reader->token->str, keyword);
}

/* The tokens up to $end, run together. */
static char *
read_to_end(Reader *reader)
{
    GString *text = g_string_new(NULL);

    while (read_token(reader) && !token_is(reader, "$end"))
        g_string_append(text, reader->token->str);
    return g_string_free(text, FALSE);
}

static gboolean
fail_at(const char *text, GError **error)
{
    g_autofree char *start = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 40));

    g_set_error(error, TB_ERROR, TB_ERROR_INVALID, _("“%s” is not valid here"), start);
    return FALSE;
}

static gboolean
read_timescale(Reader *reader, GError **error)
{
    static const char *const units[] = {"s", "ms", "us", "ns", "ps", "fs"};
    g_autofree char *text = read_to_end(reader);
    char *unit;

    reader->unit_s = g_ascii_strtod(text, &unit);
    for (gsize i = 0; i < G_N_ELEMENTS(units) && reader->unit_s > 0; i++) {
        if (g_ascii_strcasecmp(unit, units[i]) == 0)
            return TRUE;
        reader->unit_s /= 1000;
    }
    return fail_at(text, error);
}

/* $var TYPE WIDTH CODE NAME $end */
static gboolean
read_variable(Reader *reader, GError **error)
{
    gboolean is_logic = read_token(reader) && !token_is(reader, "real");

    if (!read_token(reader) || !g_ascii_isdigit(reader->token->str[0]) || !read_token(reader) ||
        reader->codes->len == MAX_VARIABLES)
        return fail_at("$var", error);
    g_ptr_array_add(reader->codes, g_strdup(reader->token->str));

    g_autofree char *name = read_to_end(reader);
    g_ptr_array_add(reader->names, is_logic ? g_steal_pointer(&name) : NULL);
    return TRUE;
}

static gboolean
read_declarations(Reader *reader, GError **error)
{
    while (read_token(reader) && !token_is(reader, "$enddefinitions")) {
        if (token_is(reader, "$var")) {
            if (!read_variable(reader, error))
                return FALSE;
        } else if (token_is(reader, "$timescale")) {
            if (!read_timescale(reader, error))
                return FALSE;
        } else if (reader->token->str[0] == '$') {
            g_free(read_to_end(reader));
        }
    }
    return tb_probes_find(&reader->probes, reader->names, reader->capture, error);
}

static void
set_value(Reader *reader, const char *code, guint value)
{
    for (guint i = 0; i < reader->probes.n_items; i++) {
        const TbProbe *probe = &reader->probes.items[i];

        if (g_str_equal(code, reader->codes->pdata[probe->channel]))
            tb_probes_set(&reader->probes, probe, value);
    }
    reader->has_values = TRUE;
}

static gboolean
finish_moment(Reader *reader, GError **error)
{
    return !reader->has_values ||
           tb_capture_add(reader->capture, reader->time_s, reader->probes.levels, error);
}

static gboolean
read_time(Reader *reader, GError **error)
{
    const char *digits = reader->token->str + 1;
    char *end;
    double time_s = g_ascii_strtod(digits, &end) * reader->unit_s;

    if (!g_ascii_isdigit(*digits) || *end != '\0')
        return fail_at(reader->token->str, error);
    if (time_s != reader->time_s && !finish_moment(reader, error))
        return FALSE;
    reader->time_s = time_s;
    return TRUE;
}

/* Unknown and floating bits read as 0, since the lines are pulled down. */
static gboolean
read_change(Reader *reader, GError **error)
{
    const char *token = reader->token->str;
    guint value = 0;

    if (token[0] == '#')
        return read_time(reader, error);

    if (strchr("01xXzZuU", token[0]) != NULL) {
        set_value(reader, token + 1, token[0] == '1');
    } else if (strchr("bBrRsS", token[0]) != NULL) {
        for (token++; *token != '\0'; token++)
            value = value << 1 | (*token == '1');
        read_token(reader);
        set_value(reader, reader->token->str, value);
    } else if (token_is(reader, "$comment")) {
        g_free(read_to_end(reader));
    } else if (token[0] != '$') {
        return fail_at(token, error);
    }
    return TRUE;
}

gboolean
tb_capture_read_vcd(TbCapture *capture, const char *text, GError **error)
{
    g_autoptr(GString) token = g_string_new(NULL);
    g_autoptr(GPtrArray) codes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    Reader reader = {text, 1, token, capture, codes, names, .unit_s = DEFAULT_UNIT_S};
    gboolean is_sound = read_declarations(&reader, error);

    while (is_sound && read_token(&reader))
        is_sound = read_change(&reader, error);
    if (is_sound && finish_moment(&reader, error))
        return TRUE;
    g_prefix_error(error, _("Line %u: "), reader.line);
    return FALSE;
}
