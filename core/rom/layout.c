#include "core/rom/layout.h"

#include <glib/gi18n.h>

TbImage *
tb_image_new(void)
{
    TbImage *image = g_new0(TbImage, 1);

    image->regions = g_array_new(FALSE, FALSE, sizeof(TbRegion));
    image->offsets = g_array_new(FALSE, FALSE, sizeof(gint64));
    image->problems = g_ptr_array_new_with_free_func(g_free);
    image->warnings = g_ptr_array_new_with_free_func(g_free);
    return image;
}

void
tb_image_free(TbImage *image)
{
    g_bytes_unref(image->bytes);
    g_array_unref(image->regions);
    g_array_unref(image->offsets);
    g_ptr_array_unref(image->problems);
    g_ptr_array_unref(image->warnings);
    g_free(image);
}

void
tb_image_add_region(TbImage *image, TbRegionKind kind, gsize offset, gsize n_bytes, guint position)
{
    TbRegion region = {kind, offset, n_bytes, position};

    if (n_bytes > 0)
        g_array_append_val(image->regions, region);
}

void
tb_image_add_problem(TbImage *image, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_ptr_array_add(image->problems, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void
tb_image_add_warning(TbImage *image, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_ptr_array_add(image->warnings, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

TbReport *
tb_report_new(void)
{
    TbReport *report = g_new0(TbReport, 1);

    report->lines = g_ptr_array_new_with_free_func(g_free);
    report->passes = g_ptr_array_new_with_free_func(g_free);
    report->failures = g_ptr_array_new_with_free_func(g_free);
    return report;
}

void
tb_report_free(TbReport *report)
{
    g_ptr_array_unref(report->lines);
    g_ptr_array_unref(report->passes);
    g_ptr_array_unref(report->failures);
    g_free(report);
}

void
tb_report_add(TbReport *report, gboolean passed, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    char *check = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_ptr_array_add(report->lines, g_strdup_printf(passed ? _("ok: %s") : _("FAILED: %s"), check));
    g_ptr_array_add(passed ? report->passes : report->failures, check);
    report->n_failures += !passed;
}
