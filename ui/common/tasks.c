#include "ui/common/tasks.h"

#include "ui/common/workbench-private.h"

#define PROGRESS_STEPS 1000

typedef struct {
    TbTaskClass functions;
    GWeakRef owner;
    gpointer data;
    GCancellable *cancellable;
    gint progress_steps; /* atomic */

    /* Only of a task that the window shows. */
    TbWorkbench *workbench;
    char *title;
} Task;

static void
report_progress(double fraction, gpointer data)
{
    Task *task = data;

    g_atomic_int_set(&task->progress_steps, (gint)(fraction * PROGRESS_STEPS));
}

static void
run_in_thread(GTask *thread_task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Task *task = data;
    TbJob job = {cancellable, report_progress, task};
    GError *error = NULL;

    if (tb_job_continues(&job, &error) && task->functions.work(task->data, &job, &error))
        g_task_return_boolean(thread_task, TRUE);
    else
        g_task_return_error(thread_task, error);
}

static void
on_finished(GObject *source, GAsyncResult *result, gpointer data)
{
    Task *task = data;
    g_autoptr(GObject) owner = g_weak_ref_get(&task->owner);
    g_autoptr(GError) error = NULL;

    if (task->workbench != NULL) {
        g_queue_remove(&task->workbench->tasks, task);
        g_signal_emit_by_name(task->workbench, "tasks-changed");
    }
    g_task_propagate_boolean(G_TASK(result), &error);
    if (owner != NULL && !g_cancellable_is_cancelled(task->cancellable))
        task->functions.done(owner, task->data, error);

    if (task->functions.free_data != NULL)
        task->functions.free_data(task->data);
    g_weak_ref_clear(&task->owner);
    g_object_unref(task->cancellable);
    g_clear_object(&task->workbench);
    g_free(task->title);
    g_free(task);
}

static Task *
start_task(const TbTaskClass *functions, gpointer owner, gpointer data)
{
    Task *task = g_new(Task, 1);

    *task = (Task){.functions = *functions, .data = data, .cancellable = g_cancellable_new()};
    g_weak_ref_init(&task->owner, owner);

    g_autoptr(GTask) thread_task = g_task_new(NULL, task->cancellable, on_finished, task);
    g_task_set_task_data(thread_task, task, NULL);
    g_task_run_in_thread(thread_task, run_in_thread);
    return task;
}

void
tb_task_run(TbWorkbench *workbench, const char *title, const TbTaskClass *task, gpointer owner,
            gpointer data)
{
    Task *started = start_task(task, owner, data);

    started->workbench = g_object_ref(workbench);
    started->title = g_strdup(title);
    g_queue_push_tail(&workbench->tasks, started);
    g_signal_emit_by_name(workbench, "tasks-changed");
}

void
tb_task_cancel(GCancellable **slot)
{
    g_cancellable_cancel(*slot);
    g_clear_object(slot);
}

void
tb_task_restart(GCancellable **slot, const TbTaskClass *task, gpointer owner, gpointer data)
{
    tb_task_cancel(slot);
    *slot = g_object_ref(start_task(task, owner, data)->cancellable);
}

const char *
tb_task_get_status(TbWorkbench *workbench, double *fraction)
{
    Task *task = g_queue_peek_head(&workbench->tasks);

    if (task == NULL)
        return NULL;
    if (fraction != NULL)
        *fraction = (double)g_atomic_int_get(&task->progress_steps) / PROGRESS_STEPS;
    return task->title;
}

void
tb_task_cancel_all(TbWorkbench *workbench)
{
    for (GList *link = workbench->tasks.head; link != NULL; link = link->next)
        g_cancellable_cancel(((Task *)link->data)->cancellable);
}
