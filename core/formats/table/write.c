#include "core/formats/table/cell.h"
#include "core/formats/table/row.h"
#include "core/formats/table/table.h"

#include "core/base/csv.h"

typedef struct {
    GString *csv;
    GList *tags;  /* the keys that any entry has, sorted */
    char *folder; /* that files are named from; NULL to give no sources */
} Writer;

static GList *
list_tags(const TbVocabulary *vocabulary)
{
    g_autoptr(GHashTable) keys = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        GHashTable *tags = tb_vocabulary_get(vocabulary, i)->tags;
        g_autoptr(GList) own = tags != NULL ? g_hash_table_get_keys(tags) : NULL;

        for (const GList *key = own; key != NULL; key = key->next)
            g_hash_table_add(keys, key->data);
    }
    return g_list_sort(g_hash_table_get_keys(keys), (GCompareFunc)strcmp);
}

static void
write_header(const Writer *writer)
{
    g_autoptr(GStrvBuilder) cells = g_strv_builder_new();

    g_strv_builder_add_many(cells, "index", "name", "codec", "file", "text", "settings", "alias",
                            "note", NULL);
    for (const GList *tag = writer->tags; tag != NULL; tag = tag->next) {
        gboolean is_plain = tb_column_for_heading(tag->data) == TB_COLUMN_OTHER &&
                            tb_row_classify_heading(tag->data) == TB_EXTRA_TAG;
        g_autofree char *heading =
            g_strconcat(is_plain ? "" : TB_TABLE_TAG_PREFIX, tag->data, NULL);

        g_strv_builder_add(cells, heading);
    }
    g_strv_builder_add(cells, "data");

    g_auto(GStrv) row = g_strv_builder_end(cells);
    tb_csv_append_row(writer->csv, (const char *const *)row);
}

static char *
relative_path(const char *file, const char *folder)
{
    g_autofree char *path = g_canonicalize_filename(file, NULL);
    g_auto(GStrv) to = g_strsplit(path + 1, "/", -1);
    g_auto(GStrv) from = g_strsplit(folder + 1, "/", -1);
    guint n_shared = 0;

    while (to[n_shared] != NULL && g_strcmp0(to[n_shared], from[n_shared]) == 0)
        n_shared++;
    if (n_shared == 0)
        return g_steal_pointer(&path);

    g_autofree char *down = g_strjoinv("/", to + n_shared);
    GString *relative = g_string_new(NULL);
    for (guint i = n_shared; from[i] != NULL; i++)
        g_string_append(relative, "../");
    return g_string_free(g_string_append(relative, down), FALSE);
}

static void
append_setting(const TbSetting *setting, gconstpointer values, gboolean is_default, gpointer data)
{
    GString *settings = data;

    if (is_default || g_str_equal(setting->key, "codec") || g_str_equal(setting->key, "chip"))
        return;

    g_autofree char *text = tb_setting_format(setting, values);
    g_string_append_printf(settings, "%s%s=%s", settings->len > 0 ? " " : "", setting->key, text);
}

static char *
format_settings(const TbEntry *entry, gboolean with_encoding)
{
    GString *settings = g_string_new(NULL);

    tb_coding_foreach(&entry->coding, with_encoding, append_setting, settings);
    return g_string_free(settings, FALSE);
}

/* The prefix keeps a spreadsheet from taking the digits for a number. */
static char *
format_data(GBytes *data)
{
    static const char digits[] = "0123456789ABCDEF";
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(data, &n_bytes);
    GString *hex = g_string_new(n_bytes > 0 ? "0x" : "");

    for (gsize i = 0; i < n_bytes; i++) {
        g_string_append_c(hex, digits[bytes[i] >> 4]);
        g_string_append_c(hex, digits[bytes[i] & 0xF]);
    }
    return g_string_free(hex, FALSE);
}

static gboolean
can_be_made_again(const TbEntry *entry)
{
    if (entry->source == NULL || entry->frames_edited)
        return FALSE;
    if (*entry->source_file != '\0')
        return g_file_test(entry->source_file, G_FILE_TEST_IS_REGULAR);
    return *entry->source_text != '\0';
}

/* A lone apostrophe keeps reading from making up a name. */
static char *
format_name(const TbEntry *entry, gboolean has_source)
{
    return *entry->name == '\0' && has_source ? g_strdup("'") : tb_cell_protect(entry->name);
}

static void
write_row(const Writer *writer, const TbEntry *entry, guint position, guint original)
{
    g_autoptr(GPtrArray) cells = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    gboolean is_alias = original != position;
    gboolean has_speech = !is_alias && !tb_entry_is_empty(entry);
    gboolean with_source = has_speech && writer->folder != NULL;
    g_autofree char *file = with_source && *entry->source_file != '\0'
                                ? relative_path(entry->source_file, writer->folder)
                                : g_strdup("");
    const char *text = with_source ? entry->source_text : "";
    gboolean needs_data = has_speech && !(with_source && can_be_made_again(entry));

    g_ptr_array_add(cells, g_strdup_printf("%u", position + 1));
    g_ptr_array_add(cells, format_name(entry, *file != '\0' || *text != '\0'));
    g_ptr_array_add(cells, g_strdup(has_speech ? tb_coding_name(&entry->coding) : ""));
    g_ptr_array_add(cells, tb_cell_protect(file));
    g_ptr_array_add(cells, tb_cell_protect(text));
    g_ptr_array_add(cells, has_speech ? format_settings(entry, with_source) : g_strdup(""));
    g_ptr_array_add(cells, is_alias ? g_strdup_printf("%u", original + 1) : g_strdup(""));
    g_ptr_array_add(cells, tb_cell_protect(entry->note));
    for (const GList *tag = writer->tags; tag != NULL; tag = tag->next) {
        const char *value = tb_entry_get_tag(entry, tag->data);

        g_ptr_array_add(cells, tb_cell_protect(value != NULL ? value : ""));
    }
    g_ptr_array_add(cells, needs_data ? format_data(entry->data) : g_strdup(""));
    tb_csv_append_row(writer->csv, (const char *const *)cells->pdata);
}

static GBytes *
write_table(const TbVocabulary *vocabulary, char *folder)
{
    g_autoptr(GList) tags = list_tags(vocabulary);
    g_autofree guint *originals = tb_vocabulary_find_originals(vocabulary);
    Writer writer = {g_string_new(NULL), tags, folder};

    write_header(&writer);
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++)
        write_row(&writer, tb_vocabulary_get(vocabulary, i), i, originals[i]);

    /* Without the mark, Excel reads UTF-8 as a legacy code page. */
    if (!g_str_is_ascii(writer.csv->str))
        g_string_prepend(writer.csv, "\uFEFF");
    return g_string_free_to_bytes(writer.csv);
}

GBytes *
tb_table_write(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
               GError **error)
{
    g_autofree char *relative = g_path_get_dirname(path != NULL ? path : ".");
    g_autofree char *folder = g_canonicalize_filename(relative, NULL);

    return write_table(vocabulary, folder);
}

GBytes *
tb_table_write_coded(const TbVocabulary *vocabulary, const char *path,
                     const TbWriteOptions *options, GError **error)
{
    return write_table(vocabulary, NULL);
}
