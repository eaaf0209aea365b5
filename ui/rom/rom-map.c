#include "ui/rom/rom-map.h"

#include "core/rom/map.h"
#include "core/rom/rom.h"

#include <glib/gi18n.h>

#define NATURAL_HEIGHT 232
#define LEAST_HEIGHT 150
#define MARGIN 12
#define LEFT_MARGIN 120 /* for the page and the address */
#define RULER_HEIGHT 16
#define LEGEND_HEIGHT 26
#define STRIP_GAP 3
#define SWATCH 10
#define RULER_TICKS 8
#define MAX_STRIPS 8
#define LEAST_STRIP_BYTES 0x400

struct _TbRomMap {
    TbRomView parent_instance;
};

G_DEFINE_FINAL_TYPE(TbRomMap, tb_rom_map, TB_TYPE_ROM_VIEW)

typedef struct {
    gsize n_bytes;
    gsize strip_bytes;
    guint n_strips;
    double x, y, width;
    double pitch; /* from one strip to the next */
} Strips;

static Strips
measure_strips(gpointer self, const TbImage *image)
{
    Strips strips = {tb_image_count_bytes(image), LEAST_STRIP_BYTES, .x = LEFT_MARGIN,
                     .y = MARGIN / 2.0 + RULER_HEIGHT};

    while (strips.strip_bytes * MAX_STRIPS < strips.n_bytes)
        strips.strip_bytes *= 2;
    strips.n_strips = MAX((strips.n_bytes + strips.strip_bytes - 1) / strips.strip_bytes, 1);
    strips.width = MAX(gtk_widget_get_width(self) - LEFT_MARGIN - MARGIN, 1);
    strips.pitch =
        MAX(floor((gtk_widget_get_height(self) - strips.y - LEGEND_HEIGHT) / strips.n_strips), 1);
    return strips;
}

static double
strip_x(const Strips *strips, gsize offset_in_strip)
{
    return round(strips->x + strips->width * offset_in_strip / strips->strip_bytes);
}

static TbColor
fill_color(const TbPalette *palette, TbRegionKind kind)
{
    return tb_color_fade(tb_region_color(palette, kind), kind == TB_REGION_FREE ? 0.15 : 0.4);
}

/* A region may run on from one strip into the next. */
static void
draw_region(const TbCanvas *canvas, const Strips *strips, const TbRegion *region, const char *name,
            gboolean is_current)
{
    const TbPalette *palette = canvas->palette;
    gsize end = region->offset + region->n_bytes;
    double height = strips->pitch - STRIP_GAP;

    for (gsize strip = region->offset / strips->strip_bytes; strip * strips->strip_bytes < end;
         strip++) {
        gsize start = strip * strips->strip_bytes;
        double left = strip_x(strips, MAX(region->offset, start) - start);
        double width = strip_x(strips, MIN(end - start, strips->strip_bytes)) - left;
        double y = strips->y + strip * strips->pitch;
        double gap = region->kind == TB_REGION_SPEECH && width > 2 ? 1 : 0;

        tb_canvas_fill(canvas, is_current ? palette->accent : fill_color(palette, region->kind),
                       left, y, MAX(width - gap, is_current), height);
        if (height >= TB_TEXT_HEIGHT - 2 && width > SWATCH &&
            tb_canvas_measure(canvas, name) < width - 2)
            tb_canvas_text(canvas, is_current ? palette->background : palette->text,
                           left + (width - gap) / 2, y + height / 2, TB_ALIGN_CENTRE, name);
    }
}

static void
draw_axes(const TbCanvas *canvas, const Strips *strips, const TbImage *image, gboolean has_chips)
{
    const TbPalette *palette = canvas->palette;

    for (guint tick = 0; tick < RULER_TICKS; tick++) {
        gsize offset = strips->strip_bytes * tick / RULER_TICKS;
        g_autofree char *text = g_strdup_printf("+0x%X", (guint)offset);
        double x = strip_x(strips, offset);

        tb_canvas_fill(canvas, palette->dim_text, x, strips->y - RULER_HEIGHT / 2.0, 1,
                       RULER_HEIGHT / 2.0 - 2);
        tb_canvas_text(canvas, palette->dim_text, x + 4, strips->y - RULER_HEIGHT / 2.0,
                       TB_ALIGN_LEFT, text);
    }
    for (guint strip = 0; strip < strips->n_strips; strip++) {
        gsize offset = strip * strips->strip_bytes;
        guint address = image->base + offset;
        g_autofree char *text = g_strdup_printf("0x%04X", address);
        double top = strips->y + strip * strips->pitch;
        double middle = top + (strips->pitch - STRIP_GAP) / 2;

        tb_canvas_text(canvas, palette->dim_text, strips->x - MARGIN / 2.0, middle, TB_ALIGN_RIGHT,
                       text);
        if (image->page_bytes == 0 || offset % image->page_bytes != 0 ||
            (!has_chips && image->page_bytes >= strips->n_bytes))
            continue;

        g_autofree char *page =
            has_chips ? g_strdup_printf(_("Chip %u"), (guint)(address / image->page_bytes))
                      : g_strdup_printf(_("Page %u"), (guint)(offset / image->page_bytes));
        tb_canvas_text(canvas, palette->text, MARGIN, middle, TB_ALIGN_LEFT, page);
        if (strip > 0)
            tb_canvas_fill(canvas, palette->dim_text, MARGIN, top - 2,
                           strips->x + strips->width - MARGIN, 1);
    }
}

static void
draw_legend(const TbCanvas *canvas, const TbImage *image, double y)
{
    gsize totals[TB_REGION_FREE + 1] = {0};
    double x = LEFT_MARGIN;

    for (guint i = 0; i < image->regions->len; i++) {
        const TbRegion *region = &g_array_index(image->regions, TbRegion, i);

        totals[region->kind] += region->n_bytes;
    }
    for (TbRegionKind kind = 0; kind < G_N_ELEMENTS(totals); kind++) {
        g_autofree char *size =
            g_strdup_printf(ngettext("%u byte", "%u bytes", totals[kind]), (guint)totals[kind]);

        if (totals[kind] == 0 && kind != TB_REGION_FREE)
            continue;
        tb_canvas_fill(canvas, fill_color(canvas->palette, kind), x, y - SWATCH / 2.0, SWATCH,
                       SWATCH);
        x += SWATCH + MARGIN / 2.0;
        x += tb_canvas_text(canvas, canvas->palette->text, x, y, TB_ALIGN_LEFT,
                            tb_region_kind_name(kind));
        x += MARGIN / 2.0;
        x += tb_canvas_text(canvas, canvas->palette->dim_text, x, y, TB_ALIGN_LEFT, size);
        x = ceil(x) + MARGIN * 1.5;
    }
}

static gboolean
is_made_of_chips(TbRomPreview *preview)
{
    const TbVocabulary *vocabulary =
        tb_workbench_get_vocabulary(tb_rom_preview_get_workbench(preview));
    const TbRomLayout *layout = tb_rom_preview_shows_original(preview)
                                    ? tb_rom_find_layout(vocabulary->image_layout)
                                    : tb_rom_preview_get_target(preview);

    return layout != NULL && layout->is_serial;
}

static void
tb_rom_map_draw(TbRomView *self, const TbCanvas *canvas, const TbImage *image)
{
    TbRomPreview *preview = tb_rom_view_get_preview(self);
    Strips strips = measure_strips(self, image);
    gint64 word = tb_rom_preview_get_word_offset(preview);
    gsize cursor = tb_rom_preview_get_cursor(preview);
    gsize cursor_strip = cursor / strips.strip_bytes;

    for (guint i = 0; i < image->regions->len; i++) {
        const TbRegion *region = &g_array_index(image->regions, TbRegion, i);

        draw_region(canvas, &strips, region, tb_rom_preview_name_region(preview, region),
                    word >= (gint64)region->offset &&
                        word < (gint64)(region->offset + region->n_bytes));
    }
    if (image->bytes != NULL)
        tb_canvas_fill(canvas, canvas->palette->text, strip_x(&strips, cursor % strips.strip_bytes),
                       strips.y + cursor_strip * strips.pitch - 1, 1, strips.pitch - 1);
    draw_axes(canvas, &strips, image, is_made_of_chips(preview));
    draw_legend(canvas, image, gtk_widget_get_height(GTK_WIDGET(self)) - LEGEND_HEIGHT / 2.0 - 2);
}

static gboolean
tb_rom_map_locate(TbRomView *self, double x, double y, gsize *offset)
{
    Strips strips = measure_strips(self, tb_rom_view_get_image(self));

    if (x < strips.x || x >= strips.x + strips.width || y < strips.y)
        return FALSE;
    *offset = (gsize)((floor((y - strips.y) / strips.pitch) + (x - strips.x) / strips.width) *
                      strips.strip_bytes);
    return *offset < strips.n_bytes;
}

static void
tb_rom_map_point(TbRomView *self, gsize offset, gboolean extends)
{
    const TbRegion *region = tb_image_find_region(tb_rom_view_get_image(self), offset);

    if (region != NULL && region->kind == TB_REGION_SPEECH)
        tb_rom_preview_pick_region(tb_rom_view_get_preview(self), region);
    else
        tb_rom_preview_pick_bytes(tb_rom_view_get_preview(self), offset, offset);
}

/* Left and Right go from word to word, in the order of their addresses. */
static gboolean
tb_rom_map_press_key(TbRomView *self, guint key, gboolean extends)
{
    TbRomPreview *preview = tb_rom_view_get_preview(self);
    const GArray *regions = tb_rom_view_get_image(self)->regions;
    gsize cursor = tb_rom_preview_get_cursor(preview);
    gboolean forwards = key == GDK_KEY_Right;

    if (!forwards && key != GDK_KEY_Left)
        return FALSE;
    for (guint i = 0; i < regions->len; i++) {
        const TbRegion *region =
            &g_array_index(regions, TbRegion, forwards ? i : regions->len - 1 - i);

        if (region->kind == TB_REGION_SPEECH &&
            (forwards ? region->offset > cursor : region->offset + region->n_bytes <= cursor)) {
            tb_rom_preview_pick_region(preview, region);
            break;
        }
    }
    return TRUE;
}

static void
tb_rom_map_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                   int *natural, int *minimum_baseline, int *natural_baseline)
{
    *minimum = orientation == GTK_ORIENTATION_VERTICAL ? LEAST_HEIGHT : 2 * LEFT_MARGIN;
    *natural = orientation == GTK_ORIENTATION_VERTICAL ? NATURAL_HEIGHT : *minimum;
}

static void
tb_rom_map_class_init(TbRomMapClass *klass)
{
    TbRomViewClass *view_class = TB_ROM_VIEW_CLASS(klass);

    GTK_WIDGET_CLASS(klass)->measure = tb_rom_map_measure;
    view_class->draw = tb_rom_map_draw;
    view_class->locate = tb_rom_map_locate;
    view_class->point = tb_rom_map_point;
    view_class->press_key = tb_rom_map_press_key;
}

static void
tb_rom_map_init(TbRomMap *self)
{
}
