#include "core/lpc/encoder/encoder.h"

#include "core/base/error.h"
#include "core/lpc/encoder/overload.h"
#include "core/lpc/encoder/plan.h"
#include "core/lpc/stream.h"

#include <glib/gi18n.h>

typedef struct {
    const TbPlanner *planner;
    TbFrame *frames;
    gsize max_bytes;
} Budget;

static gboolean
fits_budget(float price, gpointer data)
{
    Budget *budget = data;

    return tb_planner_plan(budget->planner, price, budget->frames) <= budget->max_bytes;
}

GBytes *
tb_lpc_encode(const TbAudio *source, TbLpcFormat format, TbEffort effort,
              const TbLpcOptions *options, const TbJob *job, GError **error)
{
    g_autoptr(TbAnalysis) analysis = tb_analysis_new(source, format, options, job, error);
    if (analysis == NULL)
        return NULL;

    g_autoptr(TbPlanner) planner = tb_planner_new(analysis, job, error);
    if (planner == NULL)
        return NULL;

    g_autofree TbFrame *frames = g_new0(TbFrame, analysis->n_frames + 1);
    Budget budget = {planner, frames, options->max_bytes > 0 ? options->max_bytes : G_MAXINT};
    float price = tb_find_bit_price(fits_budget, &budget);

    tb_planner_plan(planner, price, frames);

    gsize n_frames = tb_count_spoken_frames(frames, analysis->n_frames);
    if (n_frames == 0 && price > TB_DEFAULT_BIT_PRICE) {
        g_set_error(
            error, TB_ERROR, TB_ERROR_NO_ROOM,
            ngettext("No speech fits in %d byte", "No speech fits in %d bytes", options->max_bytes),
            options->max_bytes);
        return NULL;
    }
    frames[n_frames++] = (TbFrame){.energy = TB_ENERGY_STOP};
    tb_tame_overloads(format, frames, n_frames);
    tb_job_report(job, 1);
    return tb_stream_pack(format, frames, n_frames);
}
