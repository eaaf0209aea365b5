#include "core/formats/zip.h"

#include "core/base/error.h"
#include "core/base/limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>

#define SIGNATURE "PK\3\4"
#define BLOCK_BYTES 65536
#define MAX_MEMBERS (2 * TB_MAX_ENTRIES)

typedef struct archive Archive;
typedef struct archive_entry Header;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Header, archive_entry_free)

static void
clear_member(gpointer data)
{
    TbZipMember *member = data;

    g_free(member->name);
    g_bytes_unref(member->bytes);
}

GArray *
tb_zip_members_new(void)
{
    GArray *members = g_array_new(FALSE, FALSE, sizeof(TbZipMember));

    g_array_set_clear_func(members, clear_member);
    return members;
}

void
tb_zip_members_add(GArray *members, const char *name, GBytes *bytes, gboolean is_compressed_already)
{
    TbZipMember member = {g_utf8_make_valid(name, -1), g_bytes_ref(bytes), is_compressed_already};

    g_array_append_val(members, member);
}

gboolean
tb_zip_probe(GBytes *file)
{
    return g_bytes_get_size(file) >= strlen(SIGNATURE) &&
           memcmp(g_bytes_get_data(file, NULL), SIGNATURE, strlen(SIGNATURE)) == 0;
}

static gboolean
fail(Archive *archive, GError **error)
{
    const char *cause = archive_error_string(archive);
    g_autofree char *valid = g_utf8_make_valid(cause != NULL ? cause : _("wrong size"), -1);

    g_set_error(error, TB_ERROR, TB_ERROR_INVALID, _("The zip archive is damaged: %s"),
                g_strchomp(valid));
    return FALSE;
}

/* By its central directory, which gives every member's size before its data. */
static Archive *
open_archive(GBytes *file, GError **error)
{
    g_autoptr(Archive) archive = archive_read_new();

    archive_read_support_format_zip_seekable(archive);
    if (archive_read_open_memory(archive, g_bytes_get_data(file, NULL), g_bytes_get_size(file)) ==
        ARCHIVE_OK)
        return g_steal_pointer(&archive);
    fail(archive, error);
    return NULL;
}

/* Sets `header` to NULL at the end. A name that the locale cannot spell is only a warning. */
static gboolean
next_header(Archive *archive, Header **header, GError **error)
{
    int status = archive_read_next_header(archive, header);

    if (status == ARCHIVE_EOF)
        *header = NULL;
    return status >= ARCHIVE_WARN || fail(archive, error);
}

static gboolean
check_totals(guint n_members, guint64 n_bytes, GError **error)
{
    if (n_members <= MAX_MEMBERS && n_bytes <= TB_MAX_UNZIPPED_BYTES)
        return TRUE;
    g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                _("The zip archive holds more than the limit of %u MiB or %u files"),
                (guint)(TB_MAX_UNZIPPED_BYTES / TB_MEBIBYTE), MAX_MEMBERS);
    return FALSE;
}

static gboolean
check_limits(GBytes *file, GError **error)
{
    g_autoptr(Archive) archive = open_archive(file, error);
    Header *header;
    guint n_members = 0;
    guint64 n_bytes = 0;

    while (archive != NULL && next_header(archive, &header, error)) {
        if (header == NULL)
            return TRUE;
        n_bytes += MIN((guint64)archive_entry_size(header), TB_MAX_UNZIPPED_BYTES + 1);
        if (!check_totals(++n_members, n_bytes, error))
            return FALSE;
    }
    return FALSE;
}

/* The header's size may be false, so the buffer grows with the data, and no further than that. */
static GBytes *
unpack(Archive *archive, gsize declared_bytes, GError **error)
{
    g_autoptr(GByteArray) contents = g_byte_array_new();
    guint8 block[BLOCK_BYTES];
    la_ssize_t n_read;

    while ((n_read = archive_read_data(archive, block, sizeof block)) > 0 &&
           contents->len + (gsize)n_read <= declared_bytes)
        g_byte_array_append(contents, block, n_read);
    if (n_read == 0 && contents->len == declared_bytes)
        return g_byte_array_free_to_bytes(g_steal_pointer(&contents));
    fail(archive, error);
    return NULL;
}

GArray *
tb_zip_read(GBytes *file, const char *only, gsize max_member_bytes, GError **error)
{
    g_autoptr(Archive) archive = check_limits(file, error) ? open_archive(file, error) : NULL;
    g_autoptr(GArray) members = tb_zip_members_new();
    Header *header;

    while (archive != NULL && next_header(archive, &header, error)) {
        if (header == NULL || (only != NULL && members->len > 0))
            return g_steal_pointer(&members);

        const char *name = archive_entry_pathname(header);
        gsize n_bytes = archive_entry_size(header);
        if (archive_entry_filetype(header) != AE_IFREG || n_bytes > max_member_bytes ||
            (only != NULL && g_strcmp0(name, only) != 0))
            continue;

        g_autoptr(GBytes) bytes = unpack(archive, n_bytes, error);
        if (bytes == NULL)
            return NULL;
        tb_zip_members_add(members, name != NULL ? name : "", bytes, FALSE);
    }
    return NULL;
}

static la_ssize_t
on_output(Archive *archive, void *output, const void *data, size_t n_bytes)
{
    g_byte_array_append(output, data, n_bytes);
    return (la_ssize_t)n_bytes;
}

static gboolean
pack(Archive *archive, const TbZipMember *member)
{
    g_autoptr(Header) header = archive_entry_new();
    gsize n_bytes;
    const void *data = g_bytes_get_data(member->bytes, &n_bytes);

    archive_entry_set_pathname(header, member->name);
    archive_entry_set_mode(header, AE_IFREG | 0644);
    archive_entry_set_size(header, (la_int64_t)n_bytes);
    if (member->is_compressed_already)
        archive_write_zip_set_compression_store(archive);
    else
        archive_write_zip_set_compression_deflate(archive);
    return archive_write_header(archive, header) == ARCHIVE_OK &&
           (n_bytes == 0 || archive_write_data(archive, data, n_bytes) == (la_ssize_t)n_bytes) &&
           archive_write_finish_entry(archive) == ARCHIVE_OK;
}

GBytes *
tb_zip_write(const GArray *members, GError **error)
{
    g_autoptr(GByteArray) output = g_byte_array_new();
    g_autoptr(Archive) archive = archive_write_new();
    guint64 n_bytes = 0;

    for (guint i = 0; i < members->len; i++)
        n_bytes += g_bytes_get_size(g_array_index(members, TbZipMember, i).bytes);
    if (!check_totals(members->len, n_bytes, error))
        return NULL;

    archive_write_set_format_zip(archive);
    archive_write_set_bytes_in_last_block(archive, 1);
    gboolean written = archive_write_open(archive, output, NULL, on_output, NULL) == ARCHIVE_OK;
    for (guint i = 0; written && i < members->len; i++)
        written = pack(archive, &g_array_index(members, TbZipMember, i));
    if (written && archive_write_close(archive) == ARCHIVE_OK)
        return g_byte_array_free_to_bytes(g_steal_pointer(&output));
    fail(archive, error);
    return NULL;
}
