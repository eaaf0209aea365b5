/* JSON through json-glib, with limits on what is parsed and checks on what is taken from it. */
#pragma once

#include <json-glib/json-glib.h>

/* The first `opener` that starts the text or a line, so past any title or fence; or NULL. */
const char *tb_json_find_start(const char *text, char opener);

/* Parses the array or object with which `text` starts, and sets `end`, if given, to what follows.
 * Depth and size are checked before anything is built. */
JsonNode *tb_json_parse(const char *text, const char **end, GError **error);

/* Indented, and ending in a newline. Refuses what tb_json_parse() would. */
GBytes *tb_json_write(JsonObject *object, GError **error);

/* Reads the members of one object. The first that is of the wrong type sets `*error`, which must
 * be there to set; from then on, and for a missing member, each call gives its fallback. */
typedef struct {
    JsonObject *object;
    GError **error;
} TbJsonReader;

/* `node` may be NULL, for an object with no members. */
TbJsonReader tb_json_reader(JsonNode *node, GError **error);

/* Sets the error about a member, unless there is one already. */
void tb_json_refuse(const TbJsonReader *reader, const char *key);

const char *tb_json_get_text(const TbJsonReader *reader, const char *key, const char *fallback);
gboolean tb_json_get_flag(const TbJsonReader *reader, const char *key, gboolean fallback);
double tb_json_get_number(const TbJsonReader *reader, const char *key, double fallback);
gint64 tb_json_get_integer(const TbJsonReader *reader, const char *key, gint64 min, gint64 max,
                           gint64 fallback);

/* These fall back to nothing: NULL, a reader with no members, and no keys. */
JsonArray *tb_json_get_array(const TbJsonReader *reader, const char *key);
TbJsonReader tb_json_get_object(const TbJsonReader *reader, const char *key);
GList *tb_json_list_keys(const TbJsonReader *reader);

/* 0 for NULL. */
guint tb_json_array_length(JsonArray *array);
