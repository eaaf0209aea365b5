/* One of the steps that a job takes in turn. */
#pragma once

#include "core/base/job.h"

typedef struct {
    TbJob job;
    const TbJob *whole;
    double start, end;
} TbStage;

/* A job whose progress counts from `start` to `end` of the whole's. It lives in `stage`. */
const TbJob *tb_stage_begin(TbStage *stage, const TbJob *whole, double start, double end);
