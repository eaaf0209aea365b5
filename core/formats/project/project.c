#include "core/formats/project/project.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/formats/project/layout.h"
#include "core/formats/registry.h"
#include "core/formats/zip.h"

#include <glib/gi18n.h>

#define MAX_SOURCE_HOURS 4 /* at 48 kHz */
#define UTF8_MARK "\xef\xbb\xbf"

const char *
tb_project_section(const TbCodingGroup *group)
{
    for (guint codec = 0; tb_codec_choices[codec].name != NULL; codec++) {
        if (group->codecs == 1U << codec)
            return tb_codec_choices[codec].name;
    }
    return "common";
}

gboolean
tb_project_check_samples(guint64 n_samples, GError **error)
{
    if (n_samples <= MAX_SOURCE_HOURS * TB_MAX_AUDIO_SAMPLES)
        return TRUE;
    g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                _("The recordings together are longer than the limit of %u hours at 48 kHz"),
                MAX_SOURCE_HOURS);
    return FALSE;
}

static gboolean
check_version(JsonNode *index, GError **error)
{
    g_autoptr(GError) ignored = NULL;
    TbJsonReader reader = tb_json_reader(index, &ignored);
    gint64 version = tb_json_get_integer(&reader, "version", 1, G_MAXINT64, 0);

    if (version == 0 ||
        !g_str_equal(tb_json_get_text(&reader, "format", ""), TB_PROJECT_SIGNATURE)) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                            _("This is not a Talkbench project"));
        return FALSE;
    }
    if (version > TB_PROJECT_VERSION) {
        g_set_error(error, TB_ERROR, TB_ERROR_NEWER_VERSION,
                    _("This project is of version %u, from a newer Talkbench. This one neither "
                      "reads nor overwrites projects past version %u"),
                    (guint)MIN(version, G_MAXUINT), TB_PROJECT_VERSION);
        return FALSE;
    }
    return TRUE;
}

JsonNode *
tb_project_read_index(GBytes *file, GError **error)
{
    g_autoptr(GArray) members =
        tb_zip_read(file, TB_PROJECT_INDEX_MEMBER, TB_MAX_TEXT_BYTES, error);

    if (members == NULL)
        return NULL;
    if (members->len == 0) {
        g_set_error(error, TB_ERROR, TB_ERROR_INVALID,
                    _("The project’s %s is missing, or larger than the limit"),
                    TB_PROJECT_INDEX_MEMBER);
        return NULL;
    }

    gsize length;
    const char *data = g_bytes_get_data(g_array_index(members, TbZipMember, 0).bytes, &length);
    g_autofree char *text = g_strndup(length > 0 ? data : "", length);
    g_autoptr(JsonNode) index = tb_json_parse(
        text + (g_str_has_prefix(text, UTF8_MARK) ? strlen(UTF8_MARK) : 0), NULL, error);
    return index != NULL && check_version(index, error) ? g_steal_pointer(&index) : NULL;
}

static gboolean
is_project(GBytes *file)
{
    return tb_zip_probe(file) &&
           memmem(g_bytes_get_data(file, NULL), g_bytes_get_size(file), TB_PROJECT_INDEX_MEMBER,
                  strlen(TB_PROJECT_INDEX_MEMBER)) != NULL;
}

/* NULL unless `path` is a project. Mapping reads no more of the file than is looked at. */
static GBytes *
map_project(const char *path)
{
    g_autoptr(GMappedFile) mapped =
        g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_mapped_file_new(path, FALSE, NULL) : NULL;
    g_autoptr(GBytes) file = mapped != NULL ? g_mapped_file_get_bytes(mapped) : NULL;

    return file != NULL && is_project(file) ? g_steal_pointer(&file) : NULL;
}

gboolean
tb_project_probe_path(const char *path)
{
    g_autoptr(GBytes) file = map_project(path);

    return file != NULL;
}

gboolean
tb_project_check_overwrite(const char *path, GError **error)
{
    g_autoptr(GBytes) file = map_project(path);
    g_autoptr(GError) refusal = NULL;

    if (file == NULL)
        return TRUE;

    g_autoptr(JsonNode) index = tb_project_read_index(file, &refusal);
    if (index != NULL || !g_error_matches(refusal, TB_ERROR, TB_ERROR_NEWER_VERSION))
        return TRUE;

    g_autofree char *name = g_filename_display_name(path);
    g_propagate_prefixed_error(error, g_steal_pointer(&refusal), "%s: ", name);
    return FALSE;
}

static TbMatch
probe(const TbInput *input)
{
    if (is_project(input->bytes))
        return TB_MATCH_CERTAIN;
    if (input->path != NULL && tb_file_has_suffix(input->path, TB_PROJECT_SUFFIX))
        return TB_MATCH_SUFFIX;
    return TB_MATCH_NONE;
}

const TbFormat tb_project_format = {
    .name = TB_PROJECT_FORMAT,
    .title = N_("Talkbench project"),
    .suffixes = TB_PROJECT_SUFFIX,
    .probe = probe,
    .read = tb_project_read,
    .write = tb_project_write,
};
