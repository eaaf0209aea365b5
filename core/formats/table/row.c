#include "core/formats/table/row.h"

#include "core/audio/sound-file.h"
#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/limits.h"
#include "core/formats/folder.h"
#include "core/formats/open.h"
#include "core/formats/table/table.h"
#include "core/rom/ti/spell.h"
#include "core/vocabulary/speech.h"
#include "core/vocabulary/words/voice.h"

#include <glib/gi18n.h>

#define MAX_SUFFIX_LENGTH 5

TbExtraColumn
tb_row_classify_heading(const char *heading)
{
    static const char *const ignored[] = {"", "address", "bytes", "frames", "seconds", NULL};

    if (g_strv_contains(ignored, heading))
        return TB_EXTRA_IGNORED;
    if (g_str_equal(heading, TB_TAG_LEVEL))
        return TB_EXTRA_TAG; /* the spelling level; the setting in decibels goes under "settings" */
    for (const TbCodingGroup *group = tb_coding_groups; group->settings != NULL; group++) {
        if (tb_setting_find(group->settings, heading) != NULL)
            return TB_EXTRA_SETTING;
    }
    return TB_EXTRA_TAG;
}

static gboolean
is_extra(const TbSheet *sheet, guint place, TbExtraColumn kind)
{
    const char *heading = sheet->headings->pdata[place];
    TbColumn column = tb_column_for_heading(heading);

    return (column == TB_COLUMN_OTHER || sheet->places[column] != place) &&
           tb_row_classify_heading(heading) == kind;
}

/* "lpc", "cvsd", or a chip. */
static gboolean
set_codec(TbCoding *coding, const char *text, GError **error)
{
    if (tb_coding_set(coding, "codec", text, NULL))
        return TRUE;
    coding->codec = TB_CODEC_LPC;
    if (tb_coding_set(coding, "chip", text, NULL))
        return TRUE;

    g_autofree char *chips =
        tb_setting_list_choices(tb_setting_find(tb_lpc_format_settings, "chip"));
    g_autofree char *choices = g_strconcat("lpc|cvsd|", chips, NULL);
    g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE, _("%s must be one of %s, not “%s”"), "codec",
                choices, text);
    return FALSE;
}

/* "gain=-1,5 trim=none". A comma parts two settings unless a digit follows it. */
static gboolean
set_settings(TbCoding *coding, const char *text, GError **error)
{
    g_autoptr(GString) plain = g_string_new(NULL);

    for (const char *c = text; *c != '\0'; c++) {
        gboolean parts = g_ascii_isspace(*c) || *c == ';' || (*c == ',' && !g_ascii_isdigit(c[1]));
        const char *last = plain->len > 0 ? plain->str + plain->len - 1 : " ";

        if (*c == '=' && plain->len > 0 && *last == ' ')
            g_string_truncate(plain, plain->len - 1);
        if (!parts || (*last != ' ' && *last != '='))
            g_string_append_c(plain, parts ? ' ' : *c);
    }

    g_auto(GStrv) settings = g_strsplit(g_strchomp(plain->str), " ", -1);
    for (char **setting = settings; *setting != NULL; setting++) {
        char *key = *setting + strspn(*setting, "-");
        char *equals = strchr(key, '=');

        if (equals != NULL)
            *equals = '\0';
        if (!tb_coding_set(coding, key, equals != NULL ? equals + 1 : "yes", error))
            return FALSE;
    }
    return TRUE;
}

gboolean
tb_row_read_coding(const TbSheet *sheet, const TbSheetRow *row, TbCoding *coding, GError **error)
{
    g_autofree char *codec = tb_sheet_get(sheet, row, TB_COLUMN_CODEC);
    g_autofree char *settings = tb_sheet_get(sheet, row, TB_COLUMN_SETTINGS);

    if (codec != NULL && !set_codec(coding, codec, error))
        return FALSE;
    for (guint place = 0; place < MIN(sheet->headings->len, row->cells->len); place++) {
        g_autofree char *text = tb_sheet_get_at(row, place);

        if (text != NULL && is_extra(sheet, place, TB_EXTRA_SETTING) &&
            !tb_coding_set(coding, sheet->headings->pdata[place], text, error))
            return FALSE;
    }
    return (settings == NULL || set_settings(coding, settings, error)) &&
           (coding->codec != TB_CODEC_LPC || tb_lpc_format_check(coding->lpc, error));
}

static void
read_tags(const TbSheet *sheet, const TbSheetRow *row, TbEntry *entry)
{
    for (guint place = 0; place < MIN(sheet->headings->len, row->cells->len); place++) {
        const char *key = sheet->headings->pdata[place];
        g_autofree char *text = tb_sheet_get_at(row, place);

        if (text == NULL || !is_extra(sheet, place, TB_EXTRA_TAG))
            continue;
        if (g_str_has_prefix(key, TB_TABLE_TAG_PREFIX))
            key += strlen(TB_TABLE_TAG_PREFIX);
        tb_entry_set_tag(entry, key, text);
    }
}

/* "0xA52826", "A5 28 26" or "0xA5,0x28,0x26" */
static GBytes *
parse_data(const char *text, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();

    for (const char *c = text; *c != '\0';) {
        if (g_ascii_isspace(*c) || *c == ',' || *c == ';') {
            c++;
        } else if (c[0] == '0' && g_ascii_tolower(c[1]) == 'x') {
            c += 2;
        } else if (g_ascii_isxdigit(c[0]) && g_ascii_isxdigit(c[1])) {
            guint8 byte = g_ascii_xdigit_value(c[0]) << 4 | g_ascii_xdigit_value(c[1]);

            g_byte_array_append(bytes, &byte, 1);
            c += 2;
        } else {
            g_set_error(error, TB_ERROR, TB_ERROR_INVALID,
                        _("Byte %u of the data is not two hexadecimal digits"), bytes->len + 1);
            return NULL;
        }
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

static char *
resolve_path(const char *file, const char *folder)
{
    char *path = g_canonicalize_filename(file, folder);

    if (strchr(file, '\\') == NULL || g_file_test(path, G_FILE_TEST_EXISTS))
        return path;

    /* The table was written on Windows. */
    g_autofree char *slashed = g_strdelimit(g_strdup(file), "\\", '/');
    g_free(path);
    return g_canonicalize_filename(slashed, folder);
}

static gboolean
names_file(const char *source, const char *folder)
{
    g_autofree char *path = resolve_path(source, folder);
    const char *dot = strrchr(source, '.');

    return g_file_test(path, G_FILE_TEST_IS_REGULAR) ||
           (dot != NULL && g_ascii_isalpha(dot[1]) && dot[2] != '\0' &&
            strlen(dot) <= MAX_SUFFIX_LENGTH && strchr(dot, ' ') == NULL);
}

static void
read_source(const TbSheet *sheet, const TbSheetRow *row, const char *folder, TbEntry *entry)
{
    g_autofree char *either = tb_sheet_get(sheet, row, TB_COLUMN_SOURCE);
    g_autofree char *file = tb_sheet_get(sheet, row, TB_COLUMN_FILE);
    g_autofree char *text = tb_sheet_get(sheet, row, TB_COLUMN_TEXT);

    if (either != NULL && file == NULL && text == NULL)
        *(names_file(either, folder) ? &file : &text) = g_strdup(either);

    g_autofree char *path = file != NULL ? resolve_path(file, folder) : NULL;
    tb_entry_set_source(entry, NULL, path, text);
}

/* Only what is encoded here is made for the target; coded data is what it is. */
static TbCoding
default_coding(const TbEntry *entry, GBytes *data, const TbReadOptions *options)
{
    gboolean is_coded = g_bytes_get_size(data) > 0 ||
                        (*entry->source_file != '\0' && !tb_path_is_sound(entry->source_file));

    return is_coded || options->sound_coding == NULL ? tb_coding_default() : *options->sound_coding;
}

TbEntry *
tb_row_describe(const TbSheet *sheet, const TbSheetRow *row, const TbReadOptions *options,
                const char *folder, GError **error)
{
    g_autofree char *name = tb_sheet_get(sheet, row, TB_COLUMN_NAME);
    g_autofree char *note = tb_sheet_get(sheet, row, TB_COLUMN_NOTE);
    g_autofree char *hex = tb_sheet_get(sheet, row, TB_COLUMN_DATA);
    g_autoptr(GBytes) data = parse_data(hex != NULL ? hex : "", error);
    if (data == NULL)
        return NULL;

    g_autoptr(TbEntry) entry = tb_entry_new(name);
    read_source(sheet, row, folder, entry);

    TbCoding coding = default_coding(entry, data, options);
    if (!tb_row_read_coding(sheet, row, &coding, error) ||
        !tb_coding_set_all(&coding, options->settings, error))
        return NULL;

    tb_entry_set_note(entry, note);
    tb_entry_set_data(entry, &coding, data);
    read_tags(sheet, row, entry);
    if (name == NULL) {
        g_autofree char *stem =
            *entry->source_file != '\0' ? tb_file_stem(entry->source_file) : NULL;

        tb_entry_set_name(entry, stem != NULL ? stem : entry->source_text);
    }
    return g_steal_pointer(&entry);
}

static void
add_setting(const TbSetting *setting, gconstpointer values, gboolean is_default, gpointer settings)
{
    if (!is_default)
        g_hash_table_insert(settings, (gpointer)setting->key, tb_setting_format(setting, values));
}

/* A row may name speech that is coded already, such as a raw stream. */
static TbEntry *
take_coded_file(const TbEntry *described, GBytes *contents, GError **error)
{
    static _Thread_local gboolean is_inside_row;
    g_autoptr(GHashTable) settings = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    g_autoptr(TbVocabulary) opened = NULL;

    if (!is_inside_row) {
        tb_coding_foreach(&described->coding, FALSE, add_setting, settings);
        is_inside_row = TRUE;
        opened = tb_open_bytes(described->source_file, contents,
                               &(TbReadOptions){.settings = settings}, error);
        is_inside_row = FALSE;
        if (opened == NULL)
            return NULL;
    }
    if (opened == NULL || tb_vocabulary_count(opened) != 1) {
        g_set_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED,
                    _("%s is neither a sound file nor one coded word"), described->source_file);
        return NULL;
    }

    TbEntry *entry = tb_entry_copy(described);
    tb_entry_take_speech(entry, tb_vocabulary_get(opened, 0));
    return entry;
}

static TbEntry *
encode_source(const TbEntry *described, const TbAudio *source, const TbJob *job, GError **error)
{
    g_autoptr(TbEntry) entry = tb_entry_copy(described);

    tb_entry_set_source(entry, source, described->source_file, described->source_text);
    if (tb_entry_is_empty(entry))
        return tb_entry_encode(entry, &entry->coding, job, error);
    entry->frames_edited = TRUE;
    return g_steal_pointer(&entry);
}

TbEntry *
tb_row_make_speech(const TbEntry *described, const TbJob *job, GError **error)
{
    const char *path = described->source_file;
    gboolean has_data = !tb_entry_is_empty(described);
    g_autoptr(TbAudio) source = NULL;

    if (*path != '\0' && (!has_data || g_file_test(path, G_FILE_TEST_EXISTS))) {
        g_autoptr(GBytes) contents = tb_sound_file_read(path, TB_MAX_FILE_BYTES, error);

        if (contents == NULL)
            return NULL;
        if (!tb_sound_file_probe(contents))
            return has_data ? tb_entry_copy(described)
                            : take_coded_file(described, contents, error);
        source = tb_sound_file_decode(contents, error);
        if (source == NULL)
            g_prefix_error(error, "%s: ", path);
    } else if (*path == '\0' && *described->source_text != '\0') {
        source = tb_voice_speak(described->source_text, tb_entry_get_tag(described, TB_VOICE_TAG),
                                error);
    } else {
        return tb_entry_copy(described);
    }
    return source != NULL ? encode_source(described, source, job, error) : NULL;
}
