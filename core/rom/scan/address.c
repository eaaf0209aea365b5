#include "core/rom/scan/address.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

/* Minutes of speech. Blank ROM has no stop code, and would otherwise be read to its end. */
#define MAX_PHRASE_BYTES 32768
#define BYTES_WITHOUT_STOP 256

gboolean
tb_address_parse(const char *text, gboolean bare_is_hex, gint64 *address, GError **error)
{
    g_autofree char *plain = g_strstrip(g_ascii_strdown(text, -1));
    char *digits = g_str_has_prefix(plain, "0x") || g_str_has_prefix(plain, "&h")
                       ? plain + 2
                       : plain + strspn(plain, "$>&");
    gboolean is_hex = bare_is_hex || digits != plain || strpbrk(digits, "abcdefh") != NULL;
    guint64 value;

    if (g_str_has_suffix(digits, "h"))
        digits[strlen(digits) - 1] = '\0';
    if (!g_ascii_string_to_unsigned(digits, is_hex ? 16 : 10, 0, G_MAXINT32, &value, NULL)) {
        g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE,
                    _("“%s” is not an address, such as 0x1959"), text);
        return FALSE;
    }
    *address = (gint64)value;
    return TRUE;
}

char *
tb_address_format(gint64 address)
{
    return g_strdup_printf("0x%04" G_GINT64_MODIFIER "X", address);
}

TbEntry *
tb_entry_new_at_address(const TbVocabulary *vocabulary, TbLpcFormat format, gint64 address,
                        const char *name, GError **error)
{
    gsize image_bytes = 0;
    const guint8 *image =
        vocabulary->image != NULL ? g_bytes_get_data(vocabulary->image, &image_bytes) : NULL;
    g_autofree char *address_text = tb_address_format(address);
    gsize offset = address - vocabulary->image_base;

    if (address < vocabulary->image_base || offset >= image_bytes) {
        g_set_error(error, TB_ERROR, TB_ERROR_NOT_FOUND, _("Address %s lies outside the image"),
                    address_text);
        return NULL;
    }

    TbStreamSize size =
        tb_stream_measure(format, image + offset, MIN(image_bytes - offset, MAX_PHRASE_BYTES));
    g_autoptr(GBytes) data = g_bytes_new_from_bytes(
        vocabulary->image, offset,
        size.has_stop ? size.n_bytes : MIN(size.n_bytes, BYTES_WITHOUT_STOP));
    TbEntry *entry = tb_entry_new(name != NULL ? name : address_text);
    TbCoding coding = entry->coding;

    coding.lpc = format;
    tb_entry_set_data(entry, &coding, data);
    entry->address = address;
    return entry;
}

TbEntry *
tb_entry_new_piece(const TbEntry *entry, TbFrameRange range, const char *name)
{
    TbLpcFormat format = entry->coding.lpc;
    g_autoptr(GArray) frames = tb_stream_parse(format, entry->data);
    g_autofree TbFramePlace *places =
        tb_stream_locate(format, (TbFrame *)frames->data, frames->len);
    g_autofree guint8 *can_start = tb_frames_find_cut_points(frames, places);
    TbFrameRange kept = tb_frames_clamp(frames, range);
    gboolean reaches_end = kept.end == tb_frames_clamp(frames, TB_ALL_FRAMES).end;
    TbEntry *piece = tb_entry_new(name);

    if (kept.first < kept.end && reaches_end && (kept.first == 0 || can_start[kept.first])) {
        gsize offset = places[kept.first].first_bit / 8;
        g_autoptr(GBytes) data =
            g_bytes_new_from_bytes(entry->data, offset, entry->n_bytes - offset);

        tb_entry_set_data(piece, &entry->coding, data);
        if (entry->address != TB_NO_ADDRESS)
            piece->address = entry->address + (gint64)offset;
    } else {
        g_autoptr(GArray) copy = tb_frames_copy(frames, format.chip, kept);

        tb_frames_add_stop(copy);
        tb_entry_set_data(piece, &entry->coding, piece->data);
        tb_entry_set_frames(piece, copy);
    }
    return piece;
}
