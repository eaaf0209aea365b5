#include "core/vocabulary/edit/edit.h"

#include "core/base/bytes.h"
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/lpc/edit/convert.h"
#include "core/lpc/edit/prosody.h"
#include "core/lpc/edit/repair.h"

#include <glib/gi18n.h>

#define AMOUNT TB_SETTING_NUMBER, offsetof(TbEdit, amount)

static const struct {
    const char *label;
    TbSetting amount;
} kinds[] = {
    [TB_EDIT_DELETE] = {N_("Delete Selection")},
    [TB_EDIT_KEEP] = {N_("Trim to Selection")},
    [TB_EDIT_PASTE] = {N_("Paste")},
    [TB_EDIT_REVERSE_BITS] = {N_("Reverse Bit Order")},
    [TB_EDIT_SET] = {N_("Edit Frames")},
    [TB_EDIT_STEP] = {N_("Edit Frames")},
    [TB_EDIT_FORCE] = {N_("Edit Frames")},
    [TB_EDIT_INSERT] = {N_("Insert Silence"),
                        {"insert", AMOUNT, N_("Frames"), N_("Insert this many silent frames"), 1,
                         10000, 1}},
    [TB_EDIT_TRANSPOSE] = {N_("Transpose"),
                           {"transpose", AMOUNT, N_("Semitones"),
                            N_("Raise the pitch by this many semitones"), -36, 36, 0.5}},
    [TB_EDIT_FLATTEN] = {N_("Flatten Pitch"),
                         {"flatten", AMOUNT, N_("Pitch (Hz)"),
                          N_("Hold the pitch at this many hertz; 0 takes its mean"), 0, 500, 1}},
    [TB_EDIT_STRETCH] = {N_("Stretch"),
                         {"stretch", AMOUNT, N_("Factor"), N_("Multiply the length by this factor"),
                          0.1, 10, 0.05}},
    [TB_EDIT_GAIN] = {N_("Change Gain"),
                      {"amplify", AMOUNT, N_("Gain (dB)"),
                       N_("Raise the energy by this many decibels"), -42, 42, 1}},
    [TB_EDIT_REPAIR] = {N_("Repair")},
    [TB_EDIT_CONVERT] = {N_("Convert to Chip")},
};

const TbSetting *
tb_edit_amount_setting(TbEditKind kind)
{
    return kinds[kind].amount.key != NULL ? &kinds[kind].amount : NULL;
}

const char *
tb_edit_label(TbEditKind kind)
{
    return _(kinds[kind].label);
}

static TbFrameRange
insert_silence(GArray *frames, TbChipId chip, guint position, guint n_frames)
{
    g_autoptr(GArray) silence = g_array_new(FALSE, TRUE, sizeof(TbFrame));

    g_array_set_size(silence, n_frames);
    return tb_frames_replace(frames, chip, (TbFrameRange){position, position}, silence);
}

static TbFrameRange
change_frames(GArray *frames, TbLpcFormat format, const TbEdit *edit, TbFrameRange range)
{
    switch (edit->kind) {
    case TB_EDIT_SET:
        tb_frames_set_field(frames, format.chip, range, edit->field, (guint)edit->amount);
        break;
    case TB_EDIT_STEP:
        tb_frames_step(frames, format.chip, range, edit->field, (int)edit->amount);
        break;
    case TB_EDIT_FORCE:
        tb_frames_force_kind(frames, format.chip, range, (TbFrameKind)edit->amount);
        break;
    case TB_EDIT_INSERT:
        return insert_silence(frames, format.chip, range.first, (guint)edit->amount);
    case TB_EDIT_TRANSPOSE:
        tb_frames_transpose(frames, format.chip, range, edit->amount);
        break;
    case TB_EDIT_FLATTEN:
        tb_frames_flatten(frames, format.chip, range, edit->amount);
        break;
    case TB_EDIT_STRETCH:
        return tb_frames_stretch(frames, format.chip, range, edit->amount);
    case TB_EDIT_GAIN:
        tb_frames_change_gain(frames, format.chip, range, edit->amount);
        break;
    case TB_EDIT_REPAIR:
        tb_frames_add_stop(frames);
        tb_frames_repair_overloads(frames, format, range);
        break;
    default:
        g_assert_not_reached();
    }
    return range;
}

static TbEntry *
edit_frames(const TbEntry *entry, const TbEdit *edit, TbFrameRange *range)
{
    TbLpcFormat format = entry->coding.lpc;
    TbEntry *edited = tb_entry_copy(entry);
    g_autoptr(GArray) frames = tb_stream_parse(format, entry->data);
    g_autoptr(GBytes) before = tb_stream_pack(format, (const TbFrame *)frames->data, frames->len);

    if (tb_entry_is_empty(entry) && edit->kind != TB_EDIT_INSERT)
        return edited;
    if (tb_entry_is_empty(entry))
        tb_frames_add_stop(frames);
    *range = change_frames(frames, format, edit, *range);

    /* Packing would lose the padding and whatever follows the stop frame. */
    g_autoptr(GBytes) after = tb_stream_pack(format, (const TbFrame *)frames->data, frames->len);
    if (!g_bytes_equal(before, after))
        tb_entry_set_frames(edited, frames);
    return edited;
}

static TbEntry *
convert(const TbEntry *entry, TbChipId chip)
{
    TbEntry *converted = tb_entry_copy(entry);

    converted->coding.lpc = (TbLpcFormat){chip};
    if (!tb_entry_is_empty(entry)) {
        g_autoptr(GBytes) data = tb_lpc_make_playable(entry->coding.lpc, entry->data, chip);

        tb_entry_set_data(converted, &converted->coding, data);
    }
    return converted;
}

static TbEntry *
reverse_bits(const TbEntry *entry)
{
    TbEntry *reversed = tb_entry_copy(entry);
    g_autoptr(GBytes) data = tb_bytes_reverse_bits(entry->data);

    tb_entry_set_data(reversed, &entry->coding, data);
    return reversed;
}

static TbEntry *
keep(const TbEntry *entry, TbFrameRange *range)
{
    TbFrameRange kept = *range;

    *range = (TbFrameRange){0, kept.end - kept.first};
    if (range->end == tb_entry_count_pieces(entry))
        return tb_entry_copy(entry);
    return tb_entry_excerpt(entry, kept);
}

static TbEntry *
apply(const TbEntry *entry, const TbEdit *edit, TbFrameRange *range, GError **error)
{
    switch (edit->kind) {
    case TB_EDIT_DELETE:
        return tb_entry_splice(entry, range, NULL, error);
    case TB_EDIT_PASTE:
        return tb_entry_splice(entry, range, edit->other, error);
    case TB_EDIT_KEEP:
        return keep(entry, range);
    case TB_EDIT_REVERSE_BITS:
        return reverse_bits(entry);
    default:
        break;
    }

    if (entry->coding.codec != TB_CODEC_LPC) {
        g_set_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED, _("“%s” is CVSD, which has no frames"),
                    entry->name);
        return NULL;
    }
    if (edit->kind == TB_EDIT_CONVERT)
        return convert(entry, (TbChipId)edit->amount);
    return edit_frames(entry, edit, range);
}

TbEntry *
tb_entry_edit(const TbEntry *entry, const TbEdit *edit, TbFrameRange *range, GError **error)
{
    *range = tb_entry_clamp(entry, *range);

    g_autoptr(TbEntry) edited = apply(entry, edit, range, error);
    if (edited != NULL && edited->seconds > MAX(entry->seconds, TB_MAX_AUDIO_SECONDS)) {
        g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT, _("“%s” would last over %d seconds"),
                    entry->name, TB_MAX_AUDIO_SECONDS);
        return NULL;
    }
    return g_steal_pointer(&edited);
}
