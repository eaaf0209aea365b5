/* Work off the main thread. */
#pragma once

#include "ui/common/workbench.h"

typedef struct {
    /* On a worker thread; touches only `data`. */
    gboolean (*work)(gpointer data, const TbJob *job, GError **error);

    /* On the main thread, unless the work was cancelled or the owner has been disposed. `error`
     * is NULL on success. */
    void (*done)(gpointer owner, gpointer data, const GError *error);

    /* On the main thread, always. */
    GDestroyNotify free_data;
} TbTaskClass;

/* For work that the user asked for: the window shows `title`, progress and a cancel button. */
void tb_task_run(TbWorkbench *workbench, const char *title, const TbTaskClass *task, gpointer owner,
                 gpointer data);

/* For work that follows an input, such as a picture or a preview: cancels the previous task in
 * `slot`, so that a stale result is never seen. The owner cancels the slot when disposed. */
void tb_task_restart(GCancellable **slot, const TbTaskClass *task, gpointer owner, gpointer data);
void tb_task_cancel(GCancellable **slot);

/* The oldest task that tb_task_run() has under way: its title, or NULL, and its progress. */
const char *tb_task_get_status(TbWorkbench *workbench, double *fraction);
void tb_task_cancel_all(TbWorkbench *workbench);
