#include "ui/plot/picture.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

#define HEADING_HEIGHT 28
#define MARGIN 10
#define MAX_NAME_CHARACTERS 60

static cairo_status_t
append_bytes(void *png, const unsigned char *bytes, unsigned int n_bytes)
{
    g_byte_array_append(png, bytes, n_bytes);
    return CAIRO_STATUS_SUCCESS;
}

static void
draw_heading(cairo_t *cr, const TbSubject *subject, const TbLane *ruler, gboolean dark)
{
    g_auto(TbCanvas) canvas = tb_canvas_begin(cr, dark);
    const TbEntry *entry = subject->entry;
    g_autofree char *name =
        g_utf8_substring(entry->name, 0, MIN(g_utf8_strlen(entry->name, -1), MAX_NAME_CHARACTERS));
    g_autofree char *codec = g_ascii_strup(tb_coding_name(&entry->coding), -1);
    g_autofree char *figures = tb_subject_describe(subject);
    g_autofree char *details = g_strdup_printf("%s · %s", codec, figures);
    double y = -HEADING_HEIGHT / 2.0;
    double name_width =
        tb_canvas_text(&canvas, canvas.palette->text, ruler->x, y, TB_ALIGN_LEFT, name);

    tb_canvas_text(&canvas, canvas.palette->dim_text, ruler->x + name_width + 2 * MARGIN, y,
                   TB_ALIGN_LEFT, details);
}

GBytes *
tb_picture_make_png(const TbSubject *subject, const TbPlotOptions *options, TbSpan time, int width,
                    int height, GError **error)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(image);
    TbPlotLayout layout =
        tb_plot_lay_out(subject, options, time, width, height - HEADING_HEIGHT - MARGIN);
    g_autoptr(GByteArray) png = g_byte_array_new();

    cairo_translate(cr, 0, HEADING_HEIGHT);
    tb_plot_draw(cr, subject, options, &layout);
    draw_heading(cr, subject, &layout.lanes[TB_LANE_RULER], options->dark);

    cairo_status_t status = cairo_status(cr);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_write_to_png_stream(image, append_bytes, png);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    if (status != CAIRO_STATUS_SUCCESS) {
        g_set_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED, _("The picture could not be drawn: %s"),
                    cairo_status_to_string(status));
        return NULL;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&png));
}
