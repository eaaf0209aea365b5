#include "core/formats/save.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/formats/project/project.h"

#include <errno.h>
#include <glib/gi18n.h>

#define MIN_INDEX_DIGITS 3

static const TbWriteOptions default_options;

static gboolean
check_one_entry(const TbVocabulary *vocabulary, const TbFormat *format, GError **error)
{
    guint n_entries = tb_vocabulary_count(vocabulary);

    if (n_entries > 1 && !format->joins_entries) {
        g_set_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED,
                    _("The format “%s” holds one entry, not %u: choose one, or write to a folder"),
                    format->name, n_entries);
        return FALSE;
    }
    if (tb_vocabulary_count_bytes(vocabulary) == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_UNSUPPORTED,
                            _("There is no speech to write"));
        return FALSE;
    }
    return TRUE;
}

GBytes *
tb_save_bytes(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
              GError **error)
{
    if (options == NULL)
        options = &default_options;

    const TbFormat *format = options->format != NULL
                                 ? tb_format_find(options->format, TB_FOR_WRITING, error)
                                 : tb_format_for_suffix(path, error);
    if (format == NULL)
        return NULL;

    GBytes *contents = NULL;
    if (!format->holds_one_entry || check_one_entry(vocabulary, format, error))
        contents = format->write(vocabulary, path, options, error);
    if (contents == NULL && path != NULL) {
        g_autofree char *name = g_filename_display_name(path);
        g_prefix_error(error, "%s: ", name);
    }
    if (contents != NULL && g_bytes_get_size(contents) > tb_format_max_bytes(format))
        tb_write_options_remark(options, _("The file is too large for Talkbench to open again"));
    return contents;
}

gboolean
tb_save(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
        GError **error)
{
    if (!tb_project_check_overwrite(path, error))
        return FALSE;

    g_autoptr(GBytes) contents = tb_save_bytes(vocabulary, path, options, error);
    return contents != NULL && tb_job_continues(options != NULL ? options->job : NULL, error) &&
           tb_file_write(path, contents, error);
}

/* Without regard to case, which some file systems ignore. */
static gboolean
file_names_differ(const TbVocabulary *vocabulary)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        g_autofree char *name = tb_file_safe_name(tb_vocabulary_get(vocabulary, i)->name);

        if (!g_hash_table_add(names, g_utf8_casefold(name, -1)))
            return FALSE;
    }
    return TRUE;
}

static gboolean
save_entry(TbEntry *entry, const char *folder, const char *prefix, const TbWriteOptions *options,
           GError **error)
{
    g_autoptr(TbVocabulary) single = tb_vocabulary_new(entry->name);
    TbWriteOptions own = *options;
    TbJob job = {options->job != NULL ? options->job->cancellable : NULL};

    own.job = &job;
    if (own.format == NULL)
        own.format = tb_codec_choices[entry->coding.codec].name;

    const TbFormat *format = tb_format_find(own.format, TB_FOR_WRITING, error);
    if (format == NULL)
        return FALSE;

    g_autofree char *stem = tb_file_safe_name(entry->name);
    g_autofree char *suffix = tb_format_dup_suffix(format);
    g_autofree char *name = g_strconcat(prefix, stem, suffix, NULL);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    tb_vocabulary_append(single, g_object_ref(entry));
    return tb_save(single, path, &own, error);
}

gboolean
tb_save_each(const TbVocabulary *vocabulary, const char *folder, const TbWriteOptions *options,
             GError **error)
{
    guint n_entries = tb_vocabulary_count(vocabulary);
    int n_digits = MAX(MIN_INDEX_DIGITS, (int)log10(MAX(n_entries, 1)) + 1);

    if (options == NULL)
        options = &default_options;
    if (g_mkdir_with_parents(folder, 0777) != 0) {
        int code = errno;
        g_autofree char *name = g_filename_display_name(folder);

        g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("Cannot write %s: %s"), name,
                    g_strerror(code));
        return FALSE;
    }

    gboolean numbered = !options->plain_file_names || !file_names_differ(vocabulary);
    for (guint i = 0; i < n_entries; i++) {
        TbEntry *entry = tb_vocabulary_get(vocabulary, i);
        g_autofree char *index = g_strdup_printf("%0*u-", n_digits, i + 1);

        if (!tb_entry_is_empty(entry) &&
            !save_entry(entry, folder, numbered ? index : "", options, error))
            return FALSE;
        tb_job_report(options->job, (i + 1.0) / n_entries);
    }
    return TRUE;
}
