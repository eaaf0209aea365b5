/* Opens a list of paths: as the chips of one set, or one after another. */
#include "core/formats/open.h"

#include "core/audio/sound-file.h"
#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/limits.h"
#include "core/formats/folder.h"
#include "core/formats/length.h"
#include "core/formats/overrides.h"
#include "core/formats/registry.h"
#include "core/formats/rom-set.h"
#include "core/rom/chip-set.h"
#include "core/vocabulary/arrange.h"
#include "core/vocabulary/words/builtin.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define MAX_CHIPS 16 /* that the speech ROM bus can select */
#define SNIFFED_BYTES 65536

typedef struct {
    GPtrArray *paths;
    const TbReadOptions *options;
    TbVocabulary **parts;
} Batch;

static GPtrArray *
expand_folders(const char *const *paths, GError **error)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);

    for (; *paths != NULL; paths++) {
        if (g_str_equal(*paths, TB_BUILTIN_NAME) || !g_file_test(*paths, G_FILE_TEST_IS_DIR))
            g_ptr_array_add(files, g_strdup(*paths));
        else if (!tb_folder_list(*paths, files, error))
            return NULL;
    }
    return tb_vocabulary_check_count(files->len, error) ? g_steal_pointer(&files) : NULL;
}

/* Only sound and archives may be large, and the start of a file shows whether it is either. */
static gsize
find_size_limit(const char *path)
{
    GStatBuf status;

    if (g_stat(path, &status) != 0 || S_ISCHR(status.st_mode))
        return TB_MAX_STREAM_BYTES;
    if ((gsize)status.st_size <= TB_MAX_STREAM_BYTES)
        return TB_MAX_FILE_BYTES; /* a pipe has no size, and may bring anything */

    g_autoptr(GMappedFile) mapped = g_mapped_file_new(path, FALSE, NULL);
    if (mapped == NULL)
        return TB_MAX_FILE_BYTES;

    g_autoptr(GBytes) whole = g_mapped_file_get_bytes(mapped);
    g_autoptr(GBytes) start =
        g_bytes_new_from_bytes(whole, 0, MIN(SNIFFED_BYTES, g_bytes_get_size(whole)));
    return tb_format_max_bytes(tb_format_recognise(&(TbInput){path, start}));
}

static TbVocabulary *
open_file(const char *path, const TbReadOptions *options, GError **error)
{
    g_autoptr(GBytes) bytes = g_str_equal(path, TB_BUILTIN_NAME)
                                  ? tb_builtin_project()
                                  : tb_sound_file_read(path, find_size_limit(path), error);

    return bytes != NULL ? tb_open_bytes(path, bytes, options, error) : NULL;
}

/* NULL for a file that is something else than a dump, or that must not be read twice. */
static GBytes *
read_chip(const char *path)
{
    if (tb_path_is_sound(path) || !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;

    g_autoptr(GBytes) bytes = tb_file_read(path, TB_MAX_STREAM_BYTES, NULL);
    if (bytes == NULL || tb_format_recognise(&(TbInput){path, bytes}) != NULL)
        return NULL;
    return g_steal_pointer(&bytes);
}

/* Returns NULL with no error when the files are not one set. */
static TbVocabulary *
open_chip_set(const GPtrArray *paths, const TbReadOptions *options, GError **error)
{
    g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    TbChipFile files[MAX_CHIPS];

    if (paths->len > MAX_CHIPS ||
        (options->format != NULL && !g_str_equal(options->format, tb_rom_set_format.name)))
        return NULL;
    for (guint i = 0; i < paths->len; i++) {
        files[i] = (TbChipFile){paths->pdata[i], read_chip(paths->pdata[i])};
        if (files[i].bytes == NULL)
            return NULL;
        g_ptr_array_add(contents, files[i].bytes);
    }

    g_autoptr(TbVocabulary) set = tb_chip_set_read_files(files, paths->len, options->job, error);
    if (set != NULL && tb_apply_overrides(set, options->settings, error))
        return g_steal_pointer(&set);
    if (g_error_matches(*error, TB_ERROR, TB_ERROR_UNRECOGNISED))
        g_clear_error(error);

    g_autofree char *name = g_filename_display_name(paths->pdata[0]);
    g_prefix_error(error, "%s: ", name);
    return NULL;
}

static gboolean
open_item(guint item, gpointer data, const TbJob *job, GError **error)
{
    Batch *batch = data;
    TbReadOptions options = *batch->options;

    options.job = job;
    batch->parts[item] = open_file(batch->paths->pdata[item], &options, error);
    return batch->parts[item] != NULL;
}

static void
append_part(TbVocabulary *joined, const TbVocabulary *part, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);

    tb_vocabulary_paste(joined, part, tb_vocabulary_count(joined));
    for (guint i = 0; i < part->remarks->len; i++)
        tb_vocabulary_add_remark(joined, "%s: %s", name, (const char *)part->remarks->pdata[i]);
}

static TbVocabulary *
open_each(GPtrArray *paths, const char *title, const TbReadOptions *options, GError **error)
{
    g_autofree TbVocabulary **parts = g_new0(TbVocabulary *, paths->len);
    g_autoptr(TbVocabulary) joined = tb_vocabulary_new(title);
    Batch batch = {paths, options, parts};
    gboolean opened = tb_job_run_items(options->job, paths->len, open_item, &batch, error);

    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(TbVocabulary) part = parts[i];

        if (opened)
            append_part(joined, part, paths->pdata[i]);
    }
    if (!opened || !tb_vocabulary_check_limits(joined, error))
        return NULL;
    return g_steal_pointer(&joined);
}

TbVocabulary *
tb_open(const char *const *paths, const TbReadOptions *options, GError **error)
{
    static const TbReadOptions default_options;
    g_autoptr(GPtrArray) files = expand_folders(paths, error);
    g_autoptr(GError) set_error = NULL;

    g_return_val_if_fail(paths[0] != NULL, NULL);
    if (files == NULL)
        return NULL;
    if (options == NULL)
        options = &default_options;
    if (files->len == 1)
        return open_file(files->pdata[0], options, error);

    TbVocabulary *set = open_chip_set(files, options, &set_error);
    if (set != NULL)
        return set;
    if (set_error != NULL) {
        g_propagate_error(error, g_steal_pointer(&set_error));
        return NULL;
    }

    g_autofree char *first = g_canonicalize_filename(paths[0], NULL);
    g_autofree char *title = tb_file_stem(first);
    return open_each(files, title, options, error);
}
