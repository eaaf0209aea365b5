#include "core/lpc/encoder/stage.h"

static void
report_stage(double fraction, gpointer owner)
{
    const TbStage *stage = owner;

    tb_job_report(stage->whole, stage->start + fraction * (stage->end - stage->start));
}

const TbJob *
tb_stage_begin(TbStage *stage, const TbJob *whole, double start, double end)
{
    *stage = (TbStage){
        {whole != NULL ? whole->cancellable : NULL, report_stage, stage}, whole, start, end};
    return &stage->job;
}
