#include "core/formats/registry.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/limits.h"
#include "core/formats/project/project.h"
#include "core/formats/raw-lpc.h"
#include "core/formats/rom-set.h"
#include "core/formats/sound.h"

#include <glib/gi18n.h>

/* Of two formats that match equally well, or share a suffix, the earlier wins. */
static const TbFormat *const *
join_lists(void)
{
    static const TbFormat *const binary_formats[] = {&tb_project_format, &tb_sound_format,
                                                     &tb_raw_lpc_format, &tb_rom_set_format, NULL};
    static const TbFormat *const *const lists[] = {
        binary_formats, tb_cvsd_formats, tb_table_formats, tb_text_formats, tb_word_map_formats};
    GPtrArray *all = g_ptr_array_new_null_terminated(1, NULL, TRUE);

    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
        for (const TbFormat *const *format = lists[i]; *format != NULL; format++)
            g_ptr_array_add(all, (gpointer)*format);
    }
    return (const TbFormat *const *)g_ptr_array_free(all, FALSE);
}

const TbFormat *const *
tb_formats(void)
{
    static const TbFormat *const *formats;

    if (g_once_init_enter(&formats))
        g_once_init_leave(&formats, join_lists());
    return formats;
}

static const TbFormat *
find_writer_by_suffix(const char *path)
{
    for (const TbFormat *const *format = tb_formats(); *format != NULL; format++) {
        if ((*format)->write == NULL)
            continue;

        g_auto(GStrv) suffixes = g_strsplit((*format)->suffixes, " ", -1);
        for (guint i = 0; suffixes[i] != NULL; i++) {
            if (tb_file_has_suffix(path, suffixes[i]))
                return *format;
        }
    }
    return NULL;
}

const TbFormat *
tb_format_find(const char *name, TbFormatUse use, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (const TbFormat *const *each = tb_formats(); *each != NULL; each++) {
        const TbFormat *format = *each;

        if (use == TB_FOR_READING ? format->read == NULL : format->write == NULL)
            continue;
        if (g_ascii_strcasecmp(format->name, name) == 0)
            return format;
        g_string_append_printf(names, "%s%s", names->len > 0 ? "|" : "", format->name);
    }

    g_autofree char *suffix = g_strconcat(".", name, NULL);
    const TbFormat *by_suffix = find_writer_by_suffix(suffix);
    if (by_suffix != NULL && (use == TB_FOR_WRITING || by_suffix->read != NULL))
        return by_suffix;
    g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE, _("%s must be one of %s, not “%s”"), "format",
                names->str, name);
    return NULL;
}

const TbFormat *
tb_format_for_suffix(const char *path, GError **error)
{
    const TbFormat *format = find_writer_by_suffix(path);

    if (format != NULL)
        return format;

    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE,
                _("The suffix of %s does not tell which format to write"), name);
    return NULL;
}

const TbFormat *
tb_format_recognise(const TbInput *input)
{
    const TbFormat *best = NULL;
    TbMatch best_match = TB_MATCH_NONE;

    for (const TbFormat *const *format = tb_formats();
         *format != NULL && best_match < TB_MATCH_CERTAIN; format++) {
        TbMatch match = (*format)->probe != NULL ? (*format)->probe(input) : TB_MATCH_NONE;

        if (match > best_match) {
            best = *format;
            best_match = match;
        }
    }
    return best;
}

gsize
tb_format_max_bytes(const TbFormat *format)
{
    gboolean may_be_large =
        format == &tb_sound_format || format == &tb_project_format || format == &tb_rom_set_format;

    return may_be_large ? TB_MAX_FILE_BYTES : TB_MAX_STREAM_BYTES;
}

char *
tb_format_dup_suffix(const TbFormat *format)
{
    return g_strndup(format->suffixes, strcspn(format->suffixes, " "));
}
