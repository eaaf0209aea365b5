#include "core/lpc/encoder/encoder.h"

#include "core/base/error.h"
#include "core/lpc/encoder/budget.h"
#include "core/lpc/encoder/overload.h"
#include "core/lpc/encoder/search.h"
#include "core/lpc/stream.h"

#include <glib/gi18n.h>

/* Shares of the time. */
#define ANALYSIS_SHARE 0.6
#define OPEN_LOOP_SHARE 0.05

GBytes *
tb_lpc_encode(const TbAudio *source, TbLpcFormat format, TbEffort effort,
              const TbLpcOptions *options, const TbJob *job, GError **error)
{
    double planned = effort == TB_EFFORT_BEST ? OPEN_LOOP_SHARE : 1;
    double analysed = planned * ANALYSIS_SHARE;
    TbStage stage;

    g_autoptr(TbAnalysis) analysis =
        tb_analysis_new(source, format, options, tb_stage_begin(&stage, job, 0, analysed), error);
    if (analysis == NULL)
        return NULL;

    g_autoptr(TbPlanner) planner =
        tb_planner_new(analysis, tb_stage_begin(&stage, job, analysed, planned), error);
    if (planner == NULL)
        return NULL;

    gsize max_bytes = options->max_bytes > 0 ? (gsize)options->max_bytes : G_MAXSIZE / 8;
    float price =
        options->max_bytes > 0 ? tb_price_for_bytes(planner, max_bytes) : TB_DEFAULT_BIT_PRICE;
    g_autofree TbFrame *frames = g_new(TbFrame, analysis->n_frames + 1);
    gsize n_bits = tb_planner_plan(planner, price, frames);
    gsize n_frames = tb_count_spoken_frames(frames, analysis->n_frames);

    if (n_frames == 0 && price > TB_DEFAULT_BIT_PRICE) {
        g_set_error(
            error, TB_ERROR, TB_ERROR_NO_ROOM,
            ngettext("No speech fits in %d byte", "No speech fits in %d bytes", options->max_bytes),
            options->max_bytes);
        return NULL;
    }
    if (effort == TB_EFFORT_BEST && n_frames > 0) {
        if (!tb_search_frames(analysis, frames, n_frames, price, max_bytes * 8 - n_bits,
                              tb_stage_begin(&stage, job, planned, 1), error))
            return NULL;
        n_frames = tb_count_spoken_frames(frames, n_frames);
    }
    frames[n_frames++] = (TbFrame){.energy = TB_ENERGY_STOP};
    tb_tame_overloads(format, frames, n_frames);
    tb_job_report(job, 1);
    return tb_stream_pack(format, frames, n_frames);
}
