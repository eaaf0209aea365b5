#include "core/audio/sound-file.h"
#include "core/formats/length.h"
#include "core/formats/project/layout.h"
#include "core/formats/zip.h"

typedef struct {
    const TbVocabulary *vocabulary;
    GByteArray *speech;
    JsonArray *codings;
    GHashTable *coding_numbers; /* by TbCoding; numbers count from 1 */
    GPtrArray *sources;         /* TbAudio, each once */
    GHashTable *source_numbers; /* by TbAudio */
    GBytes **flac_files;        /* one for each source */
} Writer;

static guint
hash_coding(gconstpointer coding)
{
    guint hash = 0;

    for (const TbCodingGroup *group = tb_coding_groups; group->settings != NULL; group++) {
        for (const TbSetting *setting = group->settings; setting->key != NULL; setting++) {
            double value = tb_setting_get(setting, G_STRUCT_MEMBER_P(coding, group->offset));

            hash = hash * 31 + g_double_hash(&value);
        }
    }
    return hash;
}

static gboolean
codings_equal(gconstpointer a, gconstpointer b)
{
    return tb_coding_equal(a, b);
}

/* Defaults are spelled out too, so that a later change of them does not change the project. */
static JsonObject *
describe_coding(const TbCoding *coding)
{
    JsonObject *object = json_object_new();

    for (const TbCodingGroup *group = tb_coding_groups; group->settings != NULL; group++) {
        const char *name = tb_project_section(group);

        if (!json_object_has_member(object, name))
            json_object_set_object_member(object, name, json_object_new());

        JsonObject *section = json_object_get_object_member(object, name);
        for (const TbSetting *setting = group->settings; setting->key != NULL; setting++) {
            g_autofree char *text =
                tb_setting_format(setting, G_STRUCT_MEMBER_P(coding, group->offset));

            json_object_set_string_member(section, setting->key, text);
        }
    }
    return object;
}

/* The number of `key`, from 1, and whether it has only now been given one. */
static guint
assign_number(GHashTable *numbers, gconstpointer key, gboolean *is_new)
{
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, key));

    *is_new = number == 0;
    if (*is_new) {
        number = g_hash_table_size(numbers) + 1;
        g_hash_table_insert(numbers, (gpointer)key, GUINT_TO_POINTER(number));
    }
    return number;
}

static void
set_text(JsonObject *object, const char *key, const char *text)
{
    if (text != NULL && *text != '\0')
        json_object_set_string_member(object, key, text);
}

static void
describe_speech(Writer *writer, JsonObject *object, const TbEntry *entry)
{
    gsize n_bytes;
    const guint8 *data = g_bytes_get_data(entry->data, &n_bytes);
    gboolean is_new;

    json_object_set_int_member(object, "coding",
                               assign_number(writer->coding_numbers, &entry->coding, &is_new));
    if (is_new)
        json_array_add_object_element(writer->codings, describe_coding(&entry->coding));
    json_object_set_int_member(object, "bytes", (gint64)n_bytes);
    g_byte_array_append(writer->speech, data, n_bytes);

    if (entry->address != TB_NO_ADDRESS)
        json_object_set_int_member(object, "address", entry->address);
    if (entry->source != NULL) {
        json_object_set_int_member(object, "source",
                                   assign_number(writer->source_numbers, entry->source, &is_new));
        if (is_new)
            g_ptr_array_add(writer->sources, entry->source);
    }
    set_text(object, "source-file", entry->source_file);
    set_text(object, "source-text", entry->source_text);
    if (entry->frames_edited)
        json_object_set_boolean_member(object, "frames-edited", TRUE);
}

static void
describe_tags(JsonObject *object, GHashTable *tags)
{
    if (tags == NULL || g_hash_table_size(tags) == 0)
        return;

    g_autoptr(GList) keys = g_list_sort(g_hash_table_get_keys(tags), (GCompareFunc)strcmp);
    JsonObject *members = json_object_new();
    for (const GList *key = keys; key != NULL; key = key->next)
        json_object_set_string_member(members, key->data, g_hash_table_lookup(tags, key->data));
    json_object_set_object_member(object, "tags", members);
}

static JsonArray *
describe_entries(Writer *writer)
{
    g_autofree guint *originals = tb_vocabulary_find_originals(writer->vocabulary);
    JsonArray *entries = json_array_new();

    for (guint i = 0; i < tb_vocabulary_count(writer->vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(writer->vocabulary, i);
        const TbEntry *original = tb_vocabulary_get(writer->vocabulary, originals[i]);
        JsonObject *object = json_object_new();

        json_object_set_string_member(object, "name", entry->name);
        set_text(object, "note", entry->note);
        describe_tags(object, entry->tags);
        if (originals[i] != i && g_bytes_equal(original->data, entry->data))
            json_object_set_int_member(object, "alias-of", originals[i] + 1);
        else
            describe_speech(writer, object, entry);
        json_array_add_object_element(entries, object);
    }
    return entries;
}

static JsonArray *
describe_sources(const GPtrArray *sources)
{
    JsonArray *array = json_array_new();

    for (guint i = 0; i < sources->len; i++) {
        const TbAudio *source = sources->pdata[i];
        JsonObject *object = json_object_new();

        json_object_set_double_member(object, "rate", source->rate_hz);
        json_object_set_int_member(object, "samples", (gint64)source->n_samples);
        json_array_add_object_element(array, object);
    }
    return array;
}

static GBytes *
write_index(Writer *writer, GError **error)
{
    const TbVocabulary *vocabulary = writer->vocabulary;
    g_autoptr(JsonObject) index = json_object_new();

    json_object_set_string_member(index, "format", TB_PROJECT_SIGNATURE);
    json_object_set_int_member(index, "version", TB_PROJECT_VERSION);
    json_object_set_string_member(index, "title", vocabulary->title);
    if (vocabulary->image != NULL) {
        JsonObject *image = json_object_new();

        set_text(image, "layout", vocabulary->image_layout);
        json_object_set_int_member(image, "base", vocabulary->image_base);
        json_object_set_object_member(index, "image", image);
    }
    json_object_set_array_member(index, "entries", describe_entries(writer));
    json_object_set_array_member(index, "codings", json_array_ref(writer->codings));
    json_object_set_array_member(index, "sources", describe_sources(writer->sources));
    return tb_json_write(index, error);
}

static gboolean
compress_source(guint item, gpointer data, const TbJob *job, GError **error)
{
    Writer *writer = data;

    writer->flac_files[item] =
        tb_sound_file_encode(writer->sources->pdata[item], TB_SOUND_FLAC24, error);
    return writer->flac_files[item] != NULL;
}

static gboolean
add_sources(Writer *writer, GArray *members, const TbJob *job, GError **error)
{
    guint n_sources = writer->sources->len;
    g_autofree GBytes **flac_files = g_new0(GBytes *, n_sources);
    guint64 n_samples = 0;

    for (guint i = 0; i < n_sources; i++)
        n_samples += ((const TbAudio *)writer->sources->pdata[i])->n_samples;
    writer->flac_files = flac_files;

    gboolean compressed = tb_project_check_samples(n_samples, error) &&
                          tb_job_run_items(job, n_sources, compress_source, writer, error);
    for (guint i = 0; i < n_sources; i++) {
        g_autoptr(GBytes) flac = flac_files[i];
        g_autofree char *name = g_strdup_printf(TB_PROJECT_SOURCE_MEMBER, i + 1);

        if (compressed)
            tb_zip_members_add(members, name, flac, TRUE);
    }
    return compressed;
}

GBytes *
tb_project_write(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
                 GError **error)
{
    g_autoptr(GByteArray) speech = g_byte_array_new();
    g_autoptr(JsonArray) codings = json_array_new();
    g_autoptr(GHashTable) coding_numbers = g_hash_table_new(hash_coding, codings_equal);
    g_autoptr(GPtrArray) sources = g_ptr_array_new();
    g_autoptr(GHashTable) source_numbers = g_hash_table_new(NULL, NULL);
    Writer writer = {vocabulary, speech, codings, coding_numbers, sources, source_numbers};

    /* What could not be opened again is not saved. */
    if (!tb_vocabulary_check_limits(vocabulary, error))
        return NULL;

    g_autoptr(GBytes) index = write_index(&writer, error);
    if (index == NULL)
        return NULL;

    g_autoptr(GBytes) all_speech = g_bytes_new_static(speech->data, speech->len);
    g_autoptr(GArray) members = tb_zip_members_new();
    tb_zip_members_add(members, TB_PROJECT_INDEX_MEMBER, index, FALSE);
    tb_zip_members_add(members, TB_PROJECT_SPEECH_MEMBER, all_speech, TRUE);
    if (vocabulary->image != NULL)
        tb_zip_members_add(members, TB_PROJECT_IMAGE_MEMBER, vocabulary->image, FALSE);
    return add_sources(&writer, members, options->job, error) ? tb_zip_write(members, error) : NULL;
}
