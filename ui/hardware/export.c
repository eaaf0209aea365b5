#include "ui/hardware/export.h"

#include "core/base/file.h"
#include "core/hardware/signals/vcd.h"
#include "ui/common/tasks.h"

#include <glib/gi18n.h>

typedef struct {
    TbTrace *trace;
    const char *scope;
    char *path;
} Export;

static gboolean
write_file(gpointer data, const TbJob *job, GError **error)
{
    const Export *export = data;
    g_autoptr(GBytes) vcd = tb_vcd_write(export->trace, export->scope);

    return tb_job_continues(job, error) && tb_file_write(export->path, vcd, error);
}

static void
on_written(gpointer workbench, gpointer data, const GError *error)
{
    tb_workbench_report_export(workbench, ((Export *)data)->path, error);
}

static void
free_export(gpointer data)
{
    Export *export = data;

    tb_trace_free(export->trace);
    g_free(export->path);
    g_free(export);
}

void
tb_export_trace(TbWorkbench *workbench, const TbTrace *trace, const char *scope, const char *path)
{
    static const TbTaskClass task = {write_file, on_written, free_export};
    Export *export = g_new(Export, 1);

    *export = (Export){tb_trace_copy(trace), scope, g_strdup(path)};
    tb_task_run(workbench, _("Exporting…"), &task, workbench, export);
}
