#include "core/base/job.h"

#define PROGRESS_UNITS_PER_ITEM 1000

typedef struct {
    const TbJob *job;
    TbItemFunc func;
    gpointer data;
    guint n_items;

    GMutex lock; /* guards the rest */
    guint next_item;
    gint64 progress_units;
    guint failed_item;
    GError *error;
} Batch;

typedef struct {
    Batch *batch;
    gint64 progress_units;
} Item;

static guint max_threads;
static _Thread_local gboolean inside_parallel_batch;

void
tb_job_report(const TbJob *job, double fraction)
{
    if (job != NULL && job->report != NULL)
        job->report(CLAMP(fraction, 0.0, 1.0), job->owner);
}

gboolean
tb_job_continues(const TbJob *job, GError **error)
{
    return job == NULL || !g_cancellable_set_error_if_cancelled(job->cancellable, error);
}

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

void
tb_job_set_max_threads(guint n_threads)
{
    max_threads = n_threads;
}

static void
report_item(double fraction, gpointer owner)
{
    Item *item = owner;
    Batch *batch = item->batch;
    gint64 units = (gint64)(fraction * PROGRESS_UNITS_PER_ITEM);

    g_mutex_lock(&batch->lock);
    batch->progress_units += units - item->progress_units;
    item->progress_units = units;
    tb_job_report(batch->job,
                  (double)batch->progress_units / PROGRESS_UNITS_PER_ITEM / batch->n_items);
    g_mutex_unlock(&batch->lock);
}

static gboolean
take_item(Batch *batch, guint *number)
{
    g_mutex_lock(&batch->lock);
    gboolean taken = batch->error == NULL && batch->next_item < batch->n_items;
    if (taken)
        *number = batch->next_item++;
    g_mutex_unlock(&batch->lock);
    return taken;
}

static void
record_failure(Batch *batch, guint number, const GError *error)
{
    g_mutex_lock(&batch->lock);
    if (batch->error == NULL || number < batch->failed_item) {
        g_clear_error(&batch->error);
        batch->error = g_error_copy(error);
        batch->failed_item = number;
    }
    g_mutex_unlock(&batch->lock);
}

static void
work_through_items(Batch *batch)
{
    guint number;

    while (take_item(batch, &number)) {
        Item item = {batch, 0};
        TbJob job = {batch->job != NULL ? batch->job->cancellable : NULL, report_item, &item};
        g_autoptr(GError) error = NULL;

        if (tb_job_continues(&job, &error) && batch->func(number, batch->data, &job, &error))
            report_item(1.0, &item);
        else
            record_failure(batch, number, error);
    }
}

static gpointer
work_in_parallel(gpointer batch)
{
    inside_parallel_batch = TRUE;
    work_through_items(batch);
    inside_parallel_batch = FALSE;
    return NULL;
}

gboolean
tb_job_run_items(const TbJob *job, guint n_items, TbItemFunc func, gpointer data, GError **error)
{
    Batch batch = {.job = job, .func = func, .data = data, .n_items = n_items};
    guint n_threads = MIN(n_items, max_threads > 0 ? max_threads : g_get_num_processors());

    g_mutex_init(&batch.lock);
    if (n_threads <= 1 || inside_parallel_batch) {
        work_through_items(&batch);
    } else {
        g_autofree GThread **others = g_new(GThread *, n_threads - 1);

        for (guint i = 0; i < n_threads - 1; i++)
            others[i] = g_thread_new("worker", work_in_parallel, &batch);
        work_in_parallel(&batch);
        for (guint i = 0; i < n_threads - 1; i++)
            g_thread_join(others[i]);
    }
    g_mutex_clear(&batch.lock);

    if (batch.error == NULL)
        return TRUE;
    g_propagate_error(error, batch.error);
    return FALSE;
}
