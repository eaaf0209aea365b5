/* Our own JSON, for scripts and emulators: each entry's name, settings and bytes. */
#include "core/base/error.h"
#include "core/formats/json.h"
#include "core/formats/text/export.h"
#include "core/formats/text/formats.h"
#include "core/formats/text/numbers.h"

#include <glib/gi18n.h>

#define SIGNATURE "talkbench-speech"
#define VERSION 1

static TbMatch
probe(const TbInput *input)
{
    const char *start = tb_json_find_start(input->text, '{');

    return start != NULL && strstr(start, "\"" SIGNATURE "\"") != NULL ? TB_MATCH_CERTAIN
                                                                       : TB_MATCH_NONE;
}

static TbCoding
read_settings(const TbJsonReader *object)
{
    TbJsonReader settings = tb_json_get_object(object, "settings");
    g_autoptr(GList) keys = tb_json_list_keys(&settings);
    TbCoding coding = tb_coding_default();

    for (const GList *key = keys; key != NULL; key = key->next) {
        const char *text = tb_json_get_text(&settings, key->data, NULL);

        if (text != NULL)
            tb_coding_set(&coding, key->data, text, object->error);
    }
    if (*object->error == NULL && coding.codec == TB_CODEC_LPC)
        tb_lpc_format_check(coding.lpc, object->error);
    return coding;
}

static void
read_entry(const TbJsonReader *object, TbEntry *entry, gboolean is_reversed)
{
    const char *hex = tb_json_get_text(object, "data", "");
    TbCoding coding = read_settings(object);
    g_autoptr(GBytes) data =
        tb_tokens_to_bytes(&(TbToken){hex, strlen(hex)}, *hex != '\0', TB_BARE_HEXADECIMAL, NULL);

    tb_entry_set_name(entry, tb_json_get_text(object, "name", ""));
    tb_entry_set_note(entry, tb_json_get_text(object, "note", ""));
    if (data == NULL) {
        tb_json_refuse(object, "data");
        return;
    }

    g_autoptr(GBytes) ordered = is_reversed ? tb_bytes_reverse_bits(data) : g_bytes_ref(data);
    tb_entry_set_data(entry, &coding, ordered);
}

static void
read_entries(const TbJsonReader *document, TbVocabulary *vocabulary)
{
    JsonArray *entries = tb_json_get_array(document, "entries");
    gboolean is_reversed = g_str_equal(tb_json_get_text(document, "bit-order", ""), "msb");
    GError **error = document->error;

    if (*error != NULL || !tb_vocabulary_check_count(tb_json_array_length(entries), error))
        return;
    for (guint i = 0; i < tb_json_array_length(entries) && *error == NULL; i++) {
        TbJsonReader object = tb_json_reader(json_array_get_element(entries, i), error);
        TbEntry *entry = tb_entry_new("");

        tb_vocabulary_append(vocabulary, entry);
        read_entry(&object, entry, is_reversed);
        g_prefix_error(error, _("Entry %u: "), i + 1);
    }
}

static TbVocabulary *
read_document(const TbInput *input, const TbReadOptions *options, GError **error)
{
    if (probe(input) == TB_MATCH_NONE) {
        tb_input_refuse_text(error);
        return NULL;
    }

    g_autoptr(JsonNode) root = tb_json_parse(tb_json_find_start(input->text, '{'), NULL, error);
    if (root == NULL)
        return NULL;

    GError *failure = NULL;
    TbJsonReader document = tb_json_reader(root, &failure);
    g_autoptr(TbVocabulary) vocabulary =
        tb_vocabulary_new(tb_json_get_text(&document, "title", ""));
    if (tb_json_get_integer(&document, "version", 1, G_MAXINT64, VERSION) > VERSION)
        g_set_error_literal(&failure, TB_ERROR, TB_ERROR_NEWER_VERSION,
                            _("This file is from a newer Talkbench"));
    read_entries(&document, vocabulary);
    if (failure == NULL)
        return g_steal_pointer(&vocabulary);
    g_propagate_error(error, failure);
    return NULL;
}

static void
describe_setting(const TbSetting *setting, gconstpointer values, gboolean is_default,
                 gpointer settings)
{
    g_autofree char *text = tb_setting_format(setting, values);

    json_object_set_string_member(settings, setting->key, text);
}

static JsonObject *
describe_entry(const TbEntry *entry, guint index, const TbWriteOptions *options)
{
    static const TbByteStyle unbroken = {"", "", "", "", G_MAXSIZE};
    g_autoptr(GString) hex = g_string_new(NULL);
    JsonObject *object = json_object_new();
    JsonObject *settings = json_object_new();

    tb_coding_foreach(&entry->coding, FALSE, describe_setting, settings);
    tb_export_bytes(hex, entry, &unbroken, options);
    json_object_set_int_member(object, "index", index);
    json_object_set_string_member(object, "name", entry->name);
    json_object_set_string_member(object, "note", entry->note);
    json_object_set_object_member(object, "settings", settings);
    json_object_set_string_member(object, "data", hex->str);
    return object;
}

static GBytes *
write_document(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
               GError **error)
{
    g_autoptr(JsonObject) document = json_object_new();
    JsonArray *entries = json_array_new();

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++)
        json_array_add_object_element(
            entries, describe_entry(tb_vocabulary_get(vocabulary, i), i + 1, options));
    json_object_set_string_member(document, "format", SIGNATURE);
    json_object_set_int_member(document, "version", VERSION);
    json_object_set_string_member(document, "title", vocabulary->title);
    json_object_set_string_member(document, "bit-order", tb_bit_order_name(options->bit_order));
    json_object_set_array_member(document, "entries", entries);
    return tb_json_write(document, error);
}

const TbFormat tb_speech_json_format = {
    .name = "json",
    .title = N_("JSON"),
    .suffixes = ".json",
    .probe = probe,
    .read = read_document,
    .write = write_document,
};
