/* Every function here that takes an error needs it to be there, as TbJsonReader does. */
#include "core/audio/sound-file.h"
#include "core/base/error.h"
#include "core/formats/length.h"
#include "core/formats/project/layout.h"
#include "core/formats/zip.h"

#include <glib/gi18n.h>

typedef struct {
    TbVocabulary *vocabulary;
    GHashTable *members; /* GBytes by name */
    GArray *codings;     /* TbCoding */
    JsonArray *source_list;
    TbAudio **sources;
    guint n_sources;
    GBytes *speech;
    gsize n_speech_bytes_taken;
    gsize n_alias_bytes;
    double total_s;
} Reader;

static GBytes *
find_member(const Reader *reader, const char *name, GError **error)
{
    GBytes *bytes = g_hash_table_lookup(reader->members, name);

    if (bytes == NULL)
        g_set_error(error, TB_ERROR, TB_ERROR_INVALID,
                    _("The project’s %s is missing, or larger than the limit"), name);
    return bytes;
}

/* A setting that is not there is newer than the project, and keeps its default. */
static gboolean
read_coding(JsonNode *node, TbCoding *coding, GError **error)
{
    TbJsonReader object = tb_json_reader(node, error);

    *coding = tb_coding_default();
    for (const TbCodingGroup *group = tb_coding_groups; group->settings != NULL; group++) {
        TbJsonReader section = tb_json_get_object(&object, tb_project_section(group));

        for (const TbSetting *setting = group->settings; setting->key != NULL; setting++) {
            const char *text = tb_json_get_text(&section, setting->key, NULL);

            if (text != NULL)
                tb_setting_parse(setting, G_STRUCT_MEMBER_P(coding, group->offset), text, error);
        }
    }
    return *error == NULL;
}

static gboolean
read_codings(Reader *reader, JsonArray *list, GError **error)
{
    if (!tb_vocabulary_check_count(tb_json_array_length(list), error))
        return FALSE;
    g_array_set_size(reader->codings, tb_json_array_length(list));
    for (guint i = 0; i < reader->codings->len; i++) {
        if (!read_coding(json_array_get_element(list, i),
                         &g_array_index(reader->codings, TbCoding, i), error))
            return FALSE;
    }
    return TRUE;
}

static gsize
declared_samples(const TbJsonReader *source)
{
    return tb_json_get_integer(source, "samples", 0, TB_MAX_AUDIO_SAMPLES, 0);
}

static gboolean
decode_source(guint item, gpointer data, const TbJob *job, GError **error)
{
    Reader *reader = data;
    g_autofree char *name = g_strdup_printf(TB_PROJECT_SOURCE_MEMBER, item + 1);
    GBytes *flac = find_member(reader, name, error);

    if (flac == NULL)
        return FALSE;

    TbAudio *audio = reader->sources[item] = tb_sound_file_decode(flac, error);
    if (audio == NULL) {
        g_prefix_error(error, "%s: ", name);
        return FALSE;
    }

    /* FLAC holds only whole hertz. */
    TbJsonReader source = tb_json_reader(json_array_get_element(reader->source_list, item), error);
    double rate_hz = tb_json_get_number(&source, "rate", 0);
    if (*error == NULL &&
        (round(rate_hz) != audio->rate_hz || declared_samples(&source) != audio->n_samples))
        g_set_error(error, TB_ERROR, TB_ERROR_INVALID,
                    _("The project’s %s is not of the length or rate that it should be"), name);
    audio->rate_hz = rate_hz;
    return *error == NULL;
}

static gboolean
read_sources(Reader *reader, const TbJob *job, GError **error)
{
    guint64 n_samples = 0;

    for (guint i = 0; i < reader->n_sources; i++) {
        TbJsonReader source = tb_json_reader(json_array_get_element(reader->source_list, i), error);

        n_samples += declared_samples(&source);
    }
    return *error == NULL && tb_project_check_samples(n_samples, error) &&
           tb_job_run_items(job, reader->n_sources, decode_source, reader, error);
}

static void
read_speech(Reader *reader, const TbJsonReader *object, TbEntry *entry)
{
    gsize n_left = g_bytes_get_size(reader->speech) - reader->n_speech_bytes_taken;
    gsize n_bytes = tb_json_get_integer(object, "bytes", 0, MIN(n_left, TB_MAX_STREAM_BYTES), 0);
    guint coding = tb_json_get_integer(object, "coding", 1, reader->codings->len, 0);
    guint source = tb_json_get_integer(object, "source", 1, reader->n_sources, 0);
    g_autoptr(GBytes) data =
        g_bytes_new_from_bytes(reader->speech, reader->n_speech_bytes_taken, n_bytes);

    reader->n_speech_bytes_taken += n_bytes;
    tb_entry_set_data(
        entry, coding > 0 ? &g_array_index(reader->codings, TbCoding, coding - 1) : &entry->coding,
        data);
    tb_entry_set_source(entry, source > 0 ? reader->sources[source - 1] : NULL,
                        tb_json_get_text(object, "source-file", ""),
                        tb_json_get_text(object, "source-text", ""));
    entry->address = tb_json_get_integer(object, "address", 0, G_MAXUINT32, TB_NO_ADDRESS);
    entry->frames_edited = tb_json_get_flag(object, "frames-edited", FALSE);
}

/* Each alias costs as much time as its bytes, and no room in the file. */
static void
make_alias(Reader *reader, TbEntry *entry, TbEntry *original, GError **error)
{
    reader->n_alias_bytes += g_bytes_get_size(original->data);
    if (reader->n_alias_bytes > TB_MAX_STREAM_BYTES) {
        g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                    _("The aliases together are larger than the limit of %u MiB"),
                    (guint)(TB_MAX_STREAM_BYTES / TB_MEBIBYTE));
        return;
    }
    if (original->alias_group == 0)
        original->alias_group = tb_entry_new_alias_group();
    entry->alias_group = original->alias_group;
    tb_entry_take_speech(entry, original);
}

static gboolean
read_entry(Reader *reader, JsonNode *node, GError **error)
{
    guint position = tb_vocabulary_count(reader->vocabulary);
    TbJsonReader object = tb_json_reader(node, error);
    TbJsonReader tags = tb_json_get_object(&object, "tags");
    g_autoptr(GList) keys = tb_json_list_keys(&tags);
    TbEntry *entry = tb_entry_new(tb_json_get_text(&object, "name", ""));

    tb_vocabulary_append(reader->vocabulary, entry);
    tb_entry_set_note(entry, tb_json_get_text(&object, "note", ""));
    for (const GList *key = keys; key != NULL; key = key->next)
        tb_entry_set_tag(entry, key->data, tb_json_get_text(&tags, key->data, NULL));

    guint original = tb_json_get_integer(&object, "alias-of", 1, position, 0);
    if (original > 0)
        make_alias(reader, entry, tb_vocabulary_get(reader->vocabulary, original - 1), error);
    else
        read_speech(reader, &object, entry);
    g_prefix_error(error, _("Entry %u: "), position + 1);
    return *error == NULL && tb_entry_add_length(entry, &reader->total_s, error);
}

static gboolean
read_image(Reader *reader, const TbJsonReader *index, GError **error)
{
    TbJsonReader image = tb_json_get_object(index, "image");

    if (image.object != NULL)
        tb_vocabulary_set_image(reader->vocabulary,
                                find_member(reader, TB_PROJECT_IMAGE_MEMBER, error), NULL, 0);
    reader->vocabulary->image_layout = g_strdup(tb_json_get_text(&image, "layout", NULL));
    reader->vocabulary->image_base = tb_json_get_integer(&image, "base", 0, G_MAXINT32, 0);
    return *error == NULL;
}

static gboolean
read_contents(Reader *reader, const TbJsonReader *index, const TbJob *job, GError **error)
{
    JsonArray *entries = tb_json_get_array(index, "entries");
    JsonArray *codings = tb_json_get_array(index, "codings");

    if (*error != NULL || !tb_vocabulary_check_count(tb_json_array_length(entries), error))
        return FALSE;
    reader->speech = find_member(reader, TB_PROJECT_SPEECH_MEMBER, error);
    if (reader->speech == NULL || !read_image(reader, index, error) ||
        !read_codings(reader, codings, error) || !read_sources(reader, job, error))
        return FALSE;
    for (guint i = 0; i < tb_json_array_length(entries); i++) {
        if (!read_entry(reader, json_array_get_element(entries, i), error))
            return FALSE;
    }
    return TRUE;
}

TbVocabulary *
tb_project_read(const TbInput *input, const TbReadOptions *options, GError **error)
{
    g_autoptr(JsonNode) root = tb_project_read_index(input->bytes, error);
    g_autoptr(GArray) members =
        root != NULL ? tb_zip_read(input->bytes, NULL, TB_MAX_UNZIPPED_BYTES, error) : NULL;

    if (members == NULL)
        return NULL;

    g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < members->len; i++) {
        const TbZipMember *member = &g_array_index(members, TbZipMember, i);

        g_hash_table_insert(by_name, member->name, member->bytes);
    }

    GError *failure = NULL;
    TbJsonReader index = tb_json_reader(root, &failure);
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new(tb_json_get_text(&index, "title", ""));
    g_autoptr(GArray) codings = g_array_new(FALSE, FALSE, sizeof(TbCoding));
    JsonArray *source_list = tb_json_get_array(&index, "sources");
    guint n_sources = tb_json_array_length(source_list);
    g_autofree TbAudio **sources = g_new0(TbAudio *, n_sources);
    Reader reader = {vocabulary, by_name, codings, source_list, sources, n_sources};

    if (!read_contents(&reader, &index, options->job, &failure)) {
        g_propagate_error(error, failure);
        g_clear_pointer(&vocabulary, tb_vocabulary_unref);
    }
    for (guint i = 0; i < n_sources; i++)
        g_clear_pointer(&sources[i], tb_audio_unref);
    return g_steal_pointer(&vocabulary);
}
