/* VideoTools' text: a frame on each line, as hexadecimal energy, pitch, and all K indices in one
 * number. A repeat frame has no K, and an unvoiced one no pitch. */
#include "core/base/error.h"
#include "core/formats/text/collector.h"
#include "core/formats/text/formats.h"
#include "core/lpc/stream.h"

#include <glib/gi18n.h>

#define DEFAULT_CHIP TB_CHIP_TMS5200
#define MAX_FIELDS 3
#define MAX_PITCH_DIGITS 2
#define MAX_K_DIGITS 10
#define PROBED_LINES 200
#define MIN_FRAME_PERCENT 75

typedef struct {
    guint count; /* past MAX_FIELDS when the line is no frame */
    guint64 values[MAX_FIELDS];
    guint n_digits[MAX_FIELDS];
} Fields;

static Fields
split_fields(const TbToken *line)
{
    const char *next = line->start;
    Fields fields = {0};

    while (*(next += strspn(next, " \t")) != '#' && next < tb_token_end(line)) {
        gsize n_digits = strspn(next, G_CSET_DIGITS "abcdefABCDEF");

        if (n_digits == 0 || n_digits > MAX_K_DIGITS || fields.count == MAX_FIELDS)
            return (Fields){MAX_FIELDS + 1};
        for (gsize i = 0; i < n_digits; i++)
            fields.values[fields.count] =
                fields.values[fields.count] * 16 + g_ascii_xdigit_value(*next++);
        fields.n_digits[fields.count++] = n_digits;
    }
    return fields;
}

static gboolean
unpack_k(TbFrame *frame, guint64 packed, guint order)
{
    for (guint i = order; i-- > 0; packed >>= tb_k_bits[i])
        frame->k[i] = packed & ((1U << tb_k_bits[i]) - 1);
    return packed == 0;
}

static gboolean
parse_frame(const Fields *fields, TbChipId chip, TbFrame *frame)
{
    guint64 energy = fields->values[0];
    gboolean sounds = energy != TB_ENERGY_SILENCE && energy != TB_ENERGY_STOP;

    *frame = (TbFrame){.energy = energy};
    if (fields->count > MAX_FIELDS || fields->n_digits[0] != 1 || sounds != (fields->count > 1))
        return FALSE;
    if (fields->count == 2 && fields->n_digits[1] > MAX_PITCH_DIGITS)
        return unpack_k(frame, fields->values[1], TB_LPC_UNVOICED_ORDER);
    if (fields->values[1] >> tb_chip_get(chip)->pitch_bits != 0)
        return FALSE;
    frame->pitch = fields->values[1];
    frame->repeat = fields->count == 2;
    return unpack_k(frame, fields->values[2],
                    frame->pitch != 0 ? TB_LPC_ORDER : TB_LPC_UNVOICED_ORDER);
}

static TbMatch
probe(const TbInput *input)
{
    const char *rest = input->text != NULL ? input->text : "";
    TbToken line = {0};
    guint n_lines = 0;
    guint n_frames = 0;
    gboolean has_k = FALSE;

    while (n_lines < PROBED_LINES && tb_next_line(&rest, &line)) {
        Fields fields = split_fields(&line);
        TbFrame frame;

        n_lines += fields.count > 0;
        if (fields.count > 0 && parse_frame(&fields, DEFAULT_CHIP, &frame)) {
            n_frames++;
            has_k |= fields.n_digits[fields.count - 1] > MAX_PITCH_DIGITS + 1;
        }
    }
    return has_k && n_frames * 100 >= n_lines * MIN_FRAME_PERCENT ? TB_MATCH_LIKELY : TB_MATCH_NONE;
}

static gboolean
flush(TbCollector *collector, GArray *frames, TbChipId chip, GError **error)
{
    if (frames->len == 0)
        return TRUE;

    g_autoptr(GBytes) data =
        tb_stream_pack((TbLpcFormat){chip}, (const TbFrame *)frames->data, frames->len);
    g_array_set_size(frames, 0);
    return tb_collector_add(collector, 0, "", &chip, data, error) != NULL;
}

static TbVocabulary *
read_frames(const TbInput *input, const TbReadOptions *options, GError **error)
{
    g_autoptr(TbCollector) collector = tb_collector_new(input, options, error);
    g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(TbFrame));
    TbCoding coding = tb_coding_default();
    const char *rest = input->text;
    TbToken line = {0};

    coding.lpc.chip = DEFAULT_CHIP;
    if (collector == NULL || !tb_coding_set_all(&coding, options->settings, error))
        return NULL;
    if (tb_read_options_get(options, "chip") == NULL)
        tb_vocabulary_add_remark(collector->vocabulary,
                                 _("The chip is a guess: tms5200, which is VideoTools’ default"));

    while (tb_next_line(&rest, &line)) {
        Fields fields = split_fields(&line);
        TbFrame frame;

        if (fields.count == 0)
            continue;
        if (!parse_frame(&fields, coding.lpc.chip, &frame)) {
            g_set_error(error, TB_ERROR, TB_ERROR_INVALID,
                        _("Line %u is not a frame of energy, pitch and K indices"), line.line);
            return NULL;
        }
        g_array_append_val(frames, frame);
        if (frame.energy == TB_ENERGY_STOP && !flush(collector, frames, coding.lpc.chip, error))
            return NULL;
    }
    return flush(collector, frames, coding.lpc.chip, error) ? tb_collector_finish(collector, error)
                                                            : NULL;
}

const TbFormat tb_videotools_format = {
    .name = "videotools",
    .title = N_("VideoTools frames"),
    .suffixes = ".txt",
    .probe = probe,
    .read = read_frames,
};
