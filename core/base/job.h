/* Progress, cancelling and threads for long work. Every function accepts a NULL job. */
#pragma once

#include <gio/gio.h>

typedef struct {
    GCancellable *cancellable;                       /* may be NULL */
    void (*report)(double fraction, gpointer owner); /* may be NULL; called from any thread */
    gpointer owner;
} TbJob;

void tb_job_report(const TbJob *job, double fraction);

/* FALSE, with G_IO_ERROR_CANCELLED, once the work should stop. */
gboolean tb_job_continues(const TbJob *job, GError **error);

/* One of the steps that a job takes in turn. */
typedef struct {
    TbJob job;
    const TbJob *whole;
    double start, end;
} TbStage;

/* A job whose progress counts from `start` to `end` of the whole's. It lives in `stage`. */
const TbJob *tb_stage_begin(TbStage *stage, const TbJob *whole, double start, double end);

/* `job` is cancelled with the whole, and its progress counts as this item's share. */
typedef gboolean (*TbItemFunc)(guint item, gpointer data, const TbJob *job, GError **error);

/* Calls `func` for items 0 to n_items - 1 on all cores, and reports the error of the lowest item
 * that failed. A call made from inside another stays on its thread. */
gboolean tb_job_run_items(const TbJob *job, guint n_items, TbItemFunc func, gpointer data,
                          GError **error);

/* 0, the default, uses every core. */
void tb_job_set_max_threads(guint n_threads);
