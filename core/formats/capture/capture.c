#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/formats/capture/readers.h"

#include <glib/gi18n.h>
#include <math.h>

static void
clear(gpointer data)
{
    TbCapture *capture = data;

    g_array_unref(capture->states);
    g_ptr_array_unref(capture->remarks);
}

TbCapture *
tb_capture_ref(TbCapture *capture)
{
    return g_atomic_rc_box_acquire(capture);
}

void
tb_capture_unref(TbCapture *capture)
{
    g_atomic_rc_box_release_full(capture, clear);
}

static gboolean
check_time(const TbCapture *capture, double time_s, GError **error)
{
    if (time_s < capture->latest_s) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_INVALID, _("Time runs backwards"));
        return FALSE;
    }
    if (!isfinite(time_s) || time_s - capture->start_s > TB_CAPTURE_MAX_SECONDS ||
        capture->states->len == TB_CAPTURE_MAX_CHANGES) {
        g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                    _("A capture can hold at most %d seconds and %d changes"),
                    TB_CAPTURE_MAX_SECONDS, TB_CAPTURE_MAX_CHANGES);
        return FALSE;
    }
    return TRUE;
}

gboolean
tb_capture_add(TbCapture *capture, double time_s, guint8 lines, GError **error)
{
    GArray *states = capture->states;

    if (states->len == 0)
        capture->start_s = capture->latest_s = time_s;
    if (!check_time(capture, time_s, error))
        return FALSE;

    capture->latest_s = time_s;
    capture->duration_us = llround((time_s - capture->start_s) * G_USEC_PER_SEC);
    if (states->len == 0 || g_array_index(states, TbChange, states->len - 1).value != lines)
        g_array_append_vals(states, &(TbChange){capture->duration_us, lines}, 1);
    return TRUE;
}

/* The Sinclair's bytes are often valid text too, since CS is the bit of a space. But it holds
 * every state for many bytes, so it has no lines of varied characters. */
static gboolean
has_lines_of_text(const char *text)
{
    gsize n_changes = 0;
    gsize length = strlen(text);

    for (gsize i = 1; i < length; i++) {
        if ((guchar)text[i] < ' ' && text[i] != '\n' && text[i] != '\t' && i + 1 < length)
            return FALSE;
        n_changes += text[i] != text[i - 1];
    }
    return strchr(text, '\n') != NULL && n_changes > length / 4;
}

static gboolean
read_any_form(TbCapture *capture, GBytes *bytes, GError **error)
{
    g_autofree char *text = tb_text_decode(bytes, NULL, NULL);

    if (text != NULL && strstr(text, "$var") != NULL)
        return tb_capture_read_vcd(capture, text, error);
    if (text != NULL && has_lines_of_text(text))
        return tb_capture_read_csv(capture, text, error);
    return tb_capture_read_sinclair(capture, bytes, error);
}

TbCapture *
tb_capture_read(GBytes *bytes, GError **error)
{
    g_autoptr(TbCapture) capture = g_atomic_rc_box_new0(TbCapture);

    capture->states = g_array_new(FALSE, FALSE, sizeof(TbChange));
    capture->remarks = g_ptr_array_new_with_free_func(g_free);
    if (!read_any_form(capture, bytes, error))
        return NULL;
    if (capture->states->len == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                            _("The file holds no samples of the bus"));
        return NULL;
    }
    return g_steal_pointer(&capture);
}

TbCapture *
tb_capture_open(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = tb_file_read(path, TB_MAX_TEXT_BYTES, error);
    if (bytes == NULL)
        return NULL;

    g_autofree char *name = g_filename_display_name(path);
    TbCapture *capture = tb_capture_read(bytes, error);
    if (capture == NULL)
        g_prefix_error(error, "%s: ", name);
    return capture;
}
