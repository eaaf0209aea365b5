#include "core/vocabulary/edit/pieces.h"

#include "core/base/error.h"
#include "core/lpc/edit/convert.h"

#include <glib/gi18n.h>

#define BIT_RATE_TOLERANCE 0.01 /* the PCjr's and the PS/2's versions of one speed lie within */

guint
tb_entry_count_pieces(const TbEntry *entry)
{
    if (entry->coding.codec == TB_CODEC_CVSD || tb_entry_is_empty(entry))
        return entry->n_bytes;
    return entry->n_frames - (entry->lacks_stop ? 0 : 1);
}

TbFrameRange
tb_entry_clamp(const TbEntry *entry, TbFrameRange range)
{
    guint end = MIN(range.end, tb_entry_count_pieces(entry));

    return (TbFrameRange){MIN(range.first, end), end};
}

TbSpan
tb_entry_span_of(const TbEntry *entry, TbFrameRange range)
{
    range = tb_entry_clamp(entry, range);
    if (entry->coding.codec == TB_CODEC_CVSD) {
        double byte_s = CHAR_BIT / tb_cvsd_bit_rate_hz(&entry->coding.cvsd);

        return (TbSpan){range.first * byte_s, range.end * byte_s};
    }

    g_autoptr(GArray) frames = tb_stream_parse(entry->coding.lpc, entry->data);
    g_autofree TbFramePlace *places =
        tb_stream_locate(entry->coding.lpc, (const TbFrame *)frames->data, range.end);
    return (TbSpan){(double)places[range.first].first_sample / TB_LPC_RATE_HZ,
                    (double)places[range.end].first_sample / TB_LPC_RATE_HZ};
}

static void
narrow_trim(TbTrim *trim, const TbAudio *source, TbSpan kept)
{
    TbSpan coded = tb_trim_span(trim, source);

    trim->mode = TB_TRIM_NONE;
    trim->start_s = MIN(coded.start_s + kept.start_s, coded.end_s);
    trim->end_s = MIN(coded.start_s + kept.end_s, coded.end_s);
}

TbEntry *
tb_entry_excerpt(const TbEntry *entry, TbFrameRange range)
{
    TbEntry *excerpt = tb_entry_copy(entry);

    range = tb_entry_clamp(entry, range);
    if (entry->source != NULL)
        narrow_trim(&excerpt->coding.trim, entry->source, tb_entry_span_of(entry, range));

    if (entry->coding.codec == TB_CODEC_CVSD) {
        g_autoptr(GBytes) bytes =
            g_bytes_new_from_bytes(entry->data, range.first, range.end - range.first);

        tb_entry_set_data(excerpt, &excerpt->coding, bytes);
    } else {
        g_autoptr(GArray) frames = tb_stream_parse(entry->coding.lpc, entry->data);
        g_autoptr(GArray) kept = tb_frames_copy(frames, entry->coding.lpc.chip, range);

        tb_frames_add_stop(kept);
        tb_entry_set_frames(excerpt, kept);
    }
    return excerpt;
}

static gboolean
check_fits_in(const TbEntry *entry, const TbEntry *other, GError **error)
{
    double ratio =
        tb_cvsd_bit_rate_hz(&other->coding.cvsd) / tb_cvsd_bit_rate_hz(&entry->coding.cvsd);

    if (entry->coding.codec == other->coding.codec &&
        (entry->coding.codec == TB_CODEC_LPC || fabs(ratio - 1) < BIT_RATE_TOLERANCE))
        return TRUE;
    g_set_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED,
                _("“%s” and “%s” differ in codec or bit rate"), entry->name, other->name);
    return FALSE;
}

static TbFrameRange
splice_bytes(TbEntry *entry, TbFrameRange range, const TbEntry *other)
{
    const guint8 *old = g_bytes_get_data(entry->data, NULL);
    guint n_added = other != NULL ? other->n_bytes : 0;
    GByteArray *bytes = g_byte_array_new();

    g_byte_array_append(bytes, old, range.first);
    if (other != NULL)
        g_byte_array_append(bytes, g_bytes_get_data(other->data, NULL), n_added);
    g_byte_array_append(bytes, old + range.end, entry->n_bytes - range.end);

    g_autoptr(GBytes) data = g_byte_array_free_to_bytes(bytes);
    tb_entry_set_data(entry, &entry->coding, data);
    entry->frames_edited = TRUE;
    return (TbFrameRange){range.first, range.first + n_added};
}

static TbFrameRange
splice_frames(TbEntry *entry, TbFrameRange range, const TbEntry *other)
{
    TbLpcFormat format = entry->coding.lpc;
    g_autoptr(GArray) frames = tb_stream_parse(format, entry->data);
    g_autoptr(GArray) added = NULL;

    if (other != NULL) {
        g_autoptr(GArray) foreign = tb_stream_parse(other->coding.lpc, other->data);

        added = tb_frames_convert(foreign, other->coding.lpc, format);
    }
    range = tb_frames_replace(frames, format.chip, range, added);
    tb_frames_add_stop(frames);
    tb_entry_set_frames(entry, frames);
    return range;
}

TbEntry *
tb_entry_splice(const TbEntry *entry, TbFrameRange *range, const TbEntry *other, GError **error)
{
    g_autoptr(TbEntry) spliced = tb_entry_copy(entry);

    *range = tb_entry_clamp(entry, *range);
    if (other != NULL && tb_entry_is_empty(other))
        other = NULL;
    if (other == NULL && range->first == range->end)
        return g_steal_pointer(&spliced);

    if (other != NULL && tb_entry_is_empty(entry)) {
        tb_entry_take_speech(spliced, other);
        *range = tb_entry_clamp(spliced, TB_ALL_FRAMES);
    } else if (other != NULL && !check_fits_in(entry, other, error)) {
        return NULL;
    } else if (entry->coding.codec == TB_CODEC_CVSD) {
        *range = splice_bytes(spliced, *range, other);
    } else {
        *range = splice_frames(spliced, *range, other);
    }
    return g_steal_pointer(&spliced);
}
