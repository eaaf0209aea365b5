#include "ui/plot/spectrogram.h"

#define COLUMNS_PER_WINDOW 10 /* more would show nothing new, so pixels between are blended */
#define DB_PER_OCTAVE_OF_POWER 3.0103F

/* Within 0.01 of log2f(), and several times as fast. */
static inline float
rough_log2(float value)
{
    union {
        float number;
        guint32 bits;
    } parts = {value};
    int exponent = (int)(parts.bits >> 23) - 127;

    parts.bits = (parts.bits & 0x7FFFFF) | 0x3F800000;

    float fraction = parts.number - 1;
    return exponent + fraction * (1.3466F - 0.3466F * fraction);
}

/* Places on the colour map, a row for each bin and one more for what lies above the last. */
static guint8 *
find_levels(const TbSpectrogram *spectrogram, const TbSpectrogramStyle *style)
{
    guint8 *levels = g_new0(guint8, (gsize)(spectrogram->n_bins + 1) * spectrogram->n_columns);
    float per_db = (TB_COLOR_MAP_SIZE - 1) / style->range_db;
    float offset = (style->range_db - style->top_db) * per_db;
    const float *power = spectrogram->power;

    for (guint column = 0; column < spectrogram->n_columns; column++) {
        for (gsize bin = 0; bin < spectrogram->n_bins; bin++) {
            int level = rough_log2(*power++) * DB_PER_OCTAVE_OF_POWER * per_db + offset;

            levels[bin * spectrogram->n_columns + column] = CLAMP(level, 0, TB_COLOR_MAP_SIZE - 1);
        }
    }
    return levels;
}

/* Blends two levels; `weight` runs from 0 to 256. */
static inline guint8
blend(guint8 from, guint8 to, guint weight)
{
    return (from * (256 - weight) + to * weight) >> 8;
}

static void
paint_pixels(cairo_surface_t *image, const TbLane *lane, const TbSpectrogram *spectrogram,
             TbSpan span, const guint8 *levels)
{
    int width = cairo_image_surface_get_width(image);
    int height = cairo_image_surface_get_height(image);
    guint n_columns = spectrogram->n_columns;
    const guint32 *colors = tb_color_map();
    g_autofree guint *places = g_new(guint, width); /* in 256ths of a column */
    g_autofree guint8 *row = g_new0(guint8, n_columns + 1);

    for (int x = 0; x < width; x++) {
        double time_s = tb_lane_time_at(lane, lane->x + x + 0.5);
        double column = (time_s - span.start_s) / (span.end_s - span.start_s) * n_columns - 0.5;

        places[x] = 256 * CLAMP(column, 0, n_columns - 1);
    }
    for (int y = 0; y < height; y++) {
        guint32 *pixels = (guint32 *)(cairo_image_surface_get_data(image) +
                                      (gsize)y * cairo_image_surface_get_stride(image));
        double bin = tb_lane_value_at(lane, lane->y + y + 0.5) / spectrogram->bin_hz;
        guint place = CLAMP(256 * bin, 0, 256 * spectrogram->n_bins - 1);
        const guint8 *below = levels + (gsize)(place / 256) * n_columns;

        for (guint column = 0; column < n_columns; column++)
            row[column] = blend(below[column], below[column + n_columns], place % 256);
        for (int x = 0; x < width; x++)
            pixels[x] =
                colors[blend(row[places[x] / 256], row[places[x] / 256 + 1], places[x] % 256)];
    }
    cairo_surface_mark_dirty(image);
}

void
tb_plot_spectrogram(const TbCanvas *canvas, const TbLane *lane, const TbAudio *audio,
                    const TbSpectrogramStyle *style)
{
    if (lane->width < 1 || lane->height < 1)
        return;

    /* Columns lie on a grid that is fixed in time, so that scrolling does not make them flicker. */
    double column_s = MAX((lane->time.end_s - lane->time.start_s) / lane->width,
                          tb_band_window_s(style->band) / COLUMNS_PER_WINDOW);
    double first = floor(lane->time.start_s / column_s) - 1;
    double end = ceil(lane->time.end_s / column_s) + 1;
    TbSpan span = {first * column_s, end * column_s};
    g_autoptr(TbSpectrogram) spectrogram =
        tb_spectrogram_new(audio, span, end - first, style->band, lane->high);
    g_autofree guint8 *levels = find_levels(spectrogram, style);
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, lane->width, lane->height);

    if (cairo_surface_status(image) == CAIRO_STATUS_SUCCESS) {
        paint_pixels(image, lane, spectrogram, span, levels);
        tb_lane_clip(canvas, lane);
        cairo_set_source_surface(canvas->cr, image, lane->x, lane->y);
        cairo_pattern_set_extend(cairo_get_source(canvas->cr), CAIRO_EXTEND_PAD);
        cairo_paint(canvas->cr);
        cairo_restore(canvas->cr);
    }
    cairo_surface_destroy(image);
}
