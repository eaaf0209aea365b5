/* TMS Express's JSON: an array of frames for the TMS5220, with no stop frame. A batch puts several
 * arrays in one file. */
#include "core/formats/json.h"
#include "core/formats/text/collector.h"
#include "core/formats/text/formats.h"
#include "core/lpc/stream.h"

#include <glib/gi18n.h>

static const TbLpcFormat lpc_format = {TB_CHIP_TMS5220};

static TbMatch
probe(const TbInput *input)
{
    const char *start = tb_json_find_start(input->text, '[');

    return start != NULL && strstr(start, "\"tms_gain\"") != NULL ? TB_MATCH_CERTAIN
                                                                  : TB_MATCH_NONE;
}

static void
read_k(const TbJsonReader *object, TbFrame *frame)
{
    JsonArray *indices = tb_json_get_array(object, "tms_coeffs");

    for (guint i = 0; tb_frame_field_bits(frame, lpc_format, TB_FIELD_K1 + i) > 0;) {
        JsonNode *node =
            i < tb_json_array_length(indices) ? json_array_get_element(indices, i) : NULL;

        if (node == NULL || json_node_get_value_type(node) != G_TYPE_INT64 ||
            (guint64)json_node_get_int(node) >> tb_k_bits[i] != 0) {
            tb_json_refuse(object, "tms_coeffs");
            return;
        }
        frame->k[i] = json_node_get_int(node);
        if (++i == TB_LPC_ORDER)
            return;
    }
}

/* An unvoiced frame keeps the pitch that was estimated for it, so that is not to be trusted. */
static TbFrame
read_frame(JsonNode *node, GError **error)
{
    TbJsonReader object = tb_json_reader(node, error);
    int max_pitch = (1 << tb_chip_get(lpc_format.chip)->pitch_bits) - 1;
    gint64 energy = tb_json_get_integer(&object, "tms_gain", 0, TB_ENERGY_STOP, -1);
    TbFrame frame = {.energy = MAX(energy, 0),
                     .repeat = tb_json_get_flag(&object, "isRepeat", FALSE)};

    if (energy < 0)
        tb_json_refuse(&object, "tms_gain");
    if (energy != TB_ENERGY_SILENCE && tb_json_get_flag(&object, "isVoiced", TRUE))
        frame.pitch = tb_json_get_integer(&object, "tms_pitch", 0, max_pitch, 0);
    read_k(&object, &frame);
    return frame;
}

static GBytes *
read_stream(JsonArray *list, GError **error)
{
    guint n_frames = json_array_get_length(list);
    g_autofree TbFrame *frames = g_new0(TbFrame, n_frames + 1);
    GError *failure = NULL;

    for (guint i = 0; i < n_frames; i++) {
        frames[i] = read_frame(json_array_get_element(list, i), &failure);
        if (failure != NULL) {
            g_propagate_prefixed_error(error, failure, _("Frame %u: "), i + 1);
            return NULL;
        }
    }
    if (n_frames == 0 || frames[n_frames - 1].energy != TB_ENERGY_STOP)
        frames[n_frames++].energy = TB_ENERGY_STOP;
    return tb_stream_pack(lpc_format, frames, n_frames);
}

static TbVocabulary *
read_arrays(const TbInput *input, const TbReadOptions *options, GError **error)
{
    g_autoptr(TbCollector) collector = tb_collector_new(input, options, error);
    const char *rest = input->text;

    if (collector == NULL)
        return NULL;
    while ((rest = tb_json_find_start(rest, '[')) != NULL) {
        g_autoptr(JsonNode) root = tb_json_parse(rest, &rest, error);

        if (root == NULL)
            return NULL;

        g_autoptr(GBytes) data = read_stream(json_node_get_array(root), error);
        if (data == NULL ||
            tb_collector_add(collector, 0, "", &lpc_format.chip, data, error) == NULL)
            return NULL;
    }
    return tb_collector_finish(collector, error);
}

const TbFormat tb_tms_express_format = {
    .name = "tms-express",
    .title = N_("TMS Express frames (JSON)"),
    .suffixes = ".json",
    .probe = probe,
    .read = read_arrays,
};
