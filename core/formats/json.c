#include "core/formats/json.h"

#include "core/base/error.h"
#include "core/base/limits.h"

#include <glib/gi18n.h>

#define MAX_VALUES 2000000
#define INDENT 1

/* Returns the closing quotation mark, or the end of the text. */
static const char *
skip_string(const char *quote)
{
    const char *next = quote + 1;

    while (*next != '\0' && *next != '"')
        next += next[0] == '\\' && next[1] != '\0' ? 2 : 1;
    return next;
}

/* json-glib recurses without limit. Its comments and single quotes, which are no JSON, could hide
 * brackets from this count, so the text ends at the first of them. */
static const char *
find_end(const char *text, GError **error)
{
    const char *next = text + strspn(text, " \t\r\n");
    guint n_values = 0;
    int depth = 0;

    /* It also reads several values in a row, and leaks them. One character shows what is wrong. */
    if (*next != '{' && *next != '[')
        return next + (*next != '\0');

    for (; *next != '\0' && strchr("'/#", *next) == NULL; next++) {
        if (*next == '"' && *(next = skip_string(next)) == '\0')
            break;
        if ((*next == ']' || *next == '}') && --depth <= 0)
            return next + 1;
        depth += *next == '[' || *next == '{';
        n_values += *next == ',' || *next == '[' || *next == '{';
        if (depth > TB_MAX_JSON_DEPTH || n_values > MAX_VALUES ||
            (gsize)(next - text) > TB_MAX_TEXT_BYTES) {
            g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                        _("The JSON is past the limit of %u levels, %u values or %u MiB"),
                        TB_MAX_JSON_DEPTH, MAX_VALUES, (guint)(TB_MAX_TEXT_BYTES / TB_MEBIBYTE));
            return NULL;
        }
    }
    return next;
}

const char *
tb_json_find_start(const char *text, char opener)
{
    while (text != NULL && *(text += strspn(text, " \t\n,")) != opener)
        text = strchr(text, '\n');
    return text;
}

JsonNode *
tb_json_parse(const char *text, const char **end, GError **error)
{
    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GError) syntax_error = NULL;
    const char *after = find_end(text, error);

    if (after == NULL)
        return NULL;
    if (end != NULL)
        *end = after;
    if (json_parser_load_from_data(parser, text, after - text, &syntax_error) &&
        json_parser_get_root(parser) != NULL)
        return json_parser_steal_root(parser);

    /* The parser's message starts with a made-up file name, and goes on with line and column. */
    const char *cause = syntax_error != NULL ? syntax_error->message : "";
    g_autofree char *valid =
        g_utf8_make_valid(g_str_has_prefix(cause, "<data>:") ? strchr(cause, ':') + 1 : cause, -1);
    g_set_error(error, TB_ERROR, TB_ERROR_INVALID, _("The JSON is damaged: %s"), valid);
    return NULL;
}

GBytes *
tb_json_write(JsonObject *object, GError **error)
{
    g_autoptr(JsonGenerator) generator = json_generator_new();
    g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), object);
    g_autoptr(GString) text = g_string_new(NULL);

    json_generator_set_pretty(generator, TRUE);
    json_generator_set_indent(generator, INDENT);
    json_generator_set_root(generator, root);
    json_generator_to_gstring(generator, text);
    g_string_append_c(text, '\n');

    /* The generator lets the control character 0x1F through, which JSON does not allow. */
    g_string_replace(text, "\x1f", "\\u001f", 0);
    if (find_end(text->str, error) == NULL)
        return NULL;
    return g_string_free_to_bytes(g_steal_pointer(&text));
}

void
tb_json_refuse(const TbJsonReader *reader, const char *key)
{
    if (*reader->error == NULL)
        g_set_error(reader->error, TB_ERROR, TB_ERROR_INVALID,
                    _("The value of “%s” is missing, of the wrong type or out of range"), key);
}

TbJsonReader
tb_json_reader(JsonNode *node, GError **error)
{
    TbJsonReader reader = {NULL, error};

    if (node != NULL && JSON_NODE_HOLDS_OBJECT(node))
        reader.object = json_node_get_object(node);
    else if (node != NULL && *error == NULL)
        g_set_error_literal(error, TB_ERROR, TB_ERROR_INVALID, _("This should be a JSON object"));
    return reader;
}

static JsonNode *
get_member(const TbJsonReader *reader, const char *key, GType type)
{
    if (reader->object == NULL || *reader->error != NULL)
        return NULL;

    JsonNode *node = json_object_get_member(reader->object, key);
    if (node == NULL || JSON_NODE_HOLDS_NULL(node))
        return NULL;

    GType found = json_node_get_value_type(node);
    if (found == type || (found == G_TYPE_INT64 && type == G_TYPE_DOUBLE))
        return node;
    tb_json_refuse(reader, key);
    return NULL;
}

const char *
tb_json_get_text(const TbJsonReader *reader, const char *key, const char *fallback)
{
    JsonNode *node = get_member(reader, key, G_TYPE_STRING);

    return node != NULL ? json_node_get_string(node) : fallback;
}

gboolean
tb_json_get_flag(const TbJsonReader *reader, const char *key, gboolean fallback)
{
    JsonNode *node = get_member(reader, key, G_TYPE_BOOLEAN);

    return node != NULL ? json_node_get_boolean(node) : fallback;
}

double
tb_json_get_number(const TbJsonReader *reader, const char *key, double fallback)
{
    JsonNode *node = get_member(reader, key, G_TYPE_DOUBLE);

    return node != NULL ? json_node_get_double(node) : fallback;
}

gint64
tb_json_get_integer(const TbJsonReader *reader, const char *key, gint64 min, gint64 max,
                    gint64 fallback)
{
    JsonNode *node = get_member(reader, key, G_TYPE_INT64);

    if (node == NULL)
        return fallback;
    if (json_node_get_int(node) >= min && json_node_get_int(node) <= max)
        return json_node_get_int(node);
    tb_json_refuse(reader, key);
    return fallback;
}

JsonArray *
tb_json_get_array(const TbJsonReader *reader, const char *key)
{
    JsonNode *node = get_member(reader, key, JSON_TYPE_ARRAY);

    return node != NULL ? json_node_get_array(node) : NULL;
}

TbJsonReader
tb_json_get_object(const TbJsonReader *reader, const char *key)
{
    return tb_json_reader(get_member(reader, key, JSON_TYPE_OBJECT), reader->error);
}

GList *
tb_json_list_keys(const TbJsonReader *reader)
{
    return reader->object != NULL ? json_object_get_members(reader->object) : NULL;
}

guint
tb_json_array_length(JsonArray *array)
{
    return array != NULL ? json_array_get_length(array) : 0;
}
