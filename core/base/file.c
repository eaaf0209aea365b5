#include "core/base/file.h"

#include "core/base/error.h"
#include "core/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdint.h>
#include <stdlib.h>

#define READ_BLOCK_BYTES 65536
#define MAX_NAME_CHARACTERS 60

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FILE, fclose)

static void
set_read_error(GError **error, const char *path, int code)
{
    g_autofree char *name = g_filename_display_name(path);

    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("Cannot read %s: %s"), name,
                g_strerror(code));
}

static void
set_write_error(GError **error, const char *path, int code)
{
    g_autofree char *name = g_filename_display_name(path);

    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("Cannot write %s: %s"), name,
                g_strerror(code));
}

static void
set_size_error(GError **error, const char *path, gsize max_bytes)
{
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *limit = g_format_size_full(max_bytes, G_FORMAT_SIZE_IEC_UNITS);

    g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT, _("%s is larger than the limit of %s"), name,
                limit);
}

GBytes *
tb_file_read(const char *path, gsize max_bytes, GError **error)
{
    g_autoptr(FILE) file = g_fopen(path, "rbe");
    GStatBuf status;

    if (file == NULL || fstat(fileno(file), &status) != 0) {
        set_read_error(error, path, errno);
        return NULL;
    }
    if ((guint64)status.st_size > max_bytes) {
        set_size_error(error, path, max_bytes);
        return NULL;
    }

    /* A pipe has no size, so read to the end whatever the size said. */
    g_autoptr(GByteArray) contents = g_byte_array_sized_new(status.st_size + 1);
    tb_memory_prefer_large_pages(contents->data, status.st_size);

    guint8 block[READ_BLOCK_BYTES];
    gsize n_read;
    while ((n_read = fread(block, 1, sizeof block, file)) > 0) {
        if (contents->len + n_read > max_bytes) {
            set_size_error(error, path, max_bytes);
            return NULL;
        }
        g_byte_array_append(contents, block, n_read);
    }
    if (ferror(file)) {
        set_read_error(error, path, errno);
        return NULL;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&contents));
}

/* Closes `fd`. Returns 0 or an errno value, as do the two functions that follow. */
static int
write_and_close(int fd, GBytes *contents, gboolean sync)
{
    gsize n_left;
    const guint8 *data = g_bytes_get_data(contents, &n_left);
    int code = 0;

    while (n_left > 0 && code == 0) {
        gssize n_written = write(fd, data, n_left);

        if (n_written >= 0) {
            data += n_written;
            n_left -= n_written;
        } else if (errno != EINTR) {
            code = errno;
        }
    }
    if (code == 0 && sync && fsync(fd) != 0)
        code = errno;
    if (close(fd) != 0 && code == 0)
        code = errno;
    return code;
}

static int
write_to_device(const char *path, GBytes *contents)
{
    int fd = g_open(path, O_WRONLY | O_CLOEXEC, 0);

    return fd < 0 ? errno : write_and_close(fd, contents, FALSE);
}

/* g_file_set_contents() would lose the old file's mode, and name the temporary file in errors. */
static int
write_and_rename(const char *path, GBytes *contents, const GStatBuf *old_file)
{
    if (old_file != NULL && g_access(path, W_OK) != 0)
        return errno;

    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".talkbench-XXXXXX", NULL);
    int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (fd < 0)
        return errno;
    if (old_file != NULL)
        fchmod(fd, old_file->st_mode & ACCESSPERMS);

    int code = write_and_close(fd, contents, old_file != NULL);
    if (code == 0 && g_rename(temporary, path) != 0)
        code = errno;
    if (code != 0)
        g_unlink(temporary);
    return code;
}

gboolean
tb_file_write(const char *path, GBytes *contents, GError **error)
{
    GStatBuf status;
    int code;

    if (g_stat(path, &status) != 0) {
        code = write_and_rename(path, contents, NULL);
    } else if (!S_ISREG(status.st_mode)) {
        code = write_to_device(path, contents);
    } else {
        /* Write through a symbolic link, not over it. */
        g_autofree char *target = realpath(path, NULL);
        code = write_and_rename(target != NULL ? target : path, contents, &status);
    }
    if (code != 0)
        set_write_error(error, path, code);
    return code == 0;
}

char *
tb_file_stamp(const char *path)
{
    GStatBuf status;

    if (g_stat(path, &status) != 0)
        return NULL;
    return g_strdup_printf("%ju %jd %jd.%ld", (uintmax_t)status.st_ino, (intmax_t)status.st_size,
                           (intmax_t)status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

char *
tb_file_stem(const char *path)
{
    char *stem = g_filename_display_basename(path);
    char *dot = strrchr(stem, '.');

    if (dot != NULL && dot != stem)
        *dot = '\0';
    return stem;
}

gboolean
tb_file_has_suffix(const char *path, const char *suffix)
{
    gsize path_length = strlen(path);
    gsize suffix_length = strlen(suffix);

    return path_length >= suffix_length &&
           g_ascii_strcasecmp(path + path_length - suffix_length, suffix) == 0;
}

char *
tb_file_safe_name(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *name = g_string_new(NULL);
    const char *next = valid;

    for (guint i = 0; i < MAX_NAME_CHARACTERS && *next != '\0'; i++) {
        gunichar character = g_utf8_get_char(next);
        gboolean inner_hyphen = character == '-' && i > 0;

        g_string_append_unichar(name,
                                g_unichar_isalnum(character) || inner_hyphen ? character : '_');
        next = g_utf8_next_char(next);
    }
    if (name->len == 0)
        g_string_append_c(name, '_');
    return g_string_free(name, FALSE);
}
