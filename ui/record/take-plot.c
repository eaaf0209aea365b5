#include "ui/record/take-plot.h"

#include "core/audio/devices/recorder.h"
#include "ui/plot/axes.h"
#include "ui/plot/spectrogram.h"
#include "ui/plot/waveform.h"

#include <glib/gi18n.h>

#define GAP 6
#define RIGHT_MARGIN 10
#define WAVEFORM_SHARE 0.29
#define SPECTRUM_TOP_HZ 5000
#define SPECTRUM_TOP_DB (-12.0)
#define LEAST_CODED_RANGE 0.05
#define CODED_RANGE_PER_PEAK 1.15
#define GRIP_WIDTH 9
#define GRIP_HEIGHT 26
#define CLIP_MARK_HEIGHT 4

#define RESPONSE_LOW_HZ 50.0
#define RESPONSE_HIGH_HZ 10000.0
#define RESPONSE_BELOW_DB 45
#define RESPONSE_ABOVE_DB 14
#define RESPONSE_AXIS_WIDTH 30

TbTakeLanes
tb_take_lanes(double width, double height, TbSpan time, gboolean with_coded)
{
    TbLane ruler = {TB_AXIS_WIDTH,
                    0,
                    MAX(width - TB_AXIS_WIDTH - RIGHT_MARGIN, 1),
                    TB_RULER_HEIGHT,
                    time,
                    -1,
                    1};
    TbTakeLanes lanes = {ruler, ruler, ruler, ruler};
    double waveform_height = MAX(floor((height - TB_RULER_HEIGHT) * WAVEFORM_SHARE), 1);

    lanes.source.y = TB_RULER_HEIGHT;
    lanes.source.height = with_coded ? waveform_height : floor(1.5 * waveform_height);
    lanes.coded.y = lanes.source.y + lanes.source.height + (with_coded ? GAP : 0);
    lanes.coded.height = with_coded ? waveform_height : 0;
    lanes.spectrum.y = lanes.coded.y + lanes.coded.height + GAP;
    lanes.spectrum.height = MAX(height - lanes.spectrum.y - GAP, 1);
    lanes.spectrum.low = 0;
    lanes.spectrum.high = SPECTRUM_TOP_HZ;
    return lanes;
}

/* The painters put a sound's first sample at time 0. */
static TbLane
shift_lane(TbLane lane, double start_s)
{
    lane.time.start_s -= start_s;
    lane.time.end_s -= start_s;
    return lane;
}

static gboolean
mark_clipping(const TbCanvas *canvas, const TbLane *lane, const TbPeaks *peaks)
{
    const TbAudio *sound = tb_peaks_get_audio(peaks);
    gboolean has_clipped = FALSE;

    for (int x = (int)lane->x; x < lane->x + lane->width; x++) {
        TbPeak peak = tb_peaks_between(peaks, tb_audio_sample_at(sound, tb_lane_time_at(lane, x)),
                                       tb_audio_sample_at(sound, tb_lane_time_at(lane, x + 1)));

        if (peak.high >= TB_CLIPPING_PEAK || peak.low <= -TB_CLIPPING_PEAK) {
            tb_canvas_fill(canvas, canvas->palette->warning, x,
                           lane->y + lane->height - CLIP_MARK_HEIGHT, 1, CLIP_MARK_HEIGHT);
            has_clipped = TRUE;
        }
    }
    return has_clipped;
}

static void
draw_waveform(const TbCanvas *canvas, const TbLane *lane, const TbPeaks *peaks, double start_s,
              TbColor color, const char *title)
{
    TbLane shifted = shift_lane(*lane, start_s);

    tb_plot_lane_background(canvas, lane);
    tb_plot_value_axis(canvas, lane, FALSE);
    if (peaks != NULL) {
        tb_plot_waveform(canvas, &shifted, peaks, color);
        if (mark_clipping(canvas, &shifted, peaks))
            tb_plot_legend(canvas, lane, lane->x + lane->width, canvas->palette->warning,
                           _("Clipped"));
    }
    if (title != NULL)
        tb_plot_lane_title(canvas, lane, title);
}

/* Colours follow the sound's `peak`, so that a quiet one is as clear as a loud one. */
static void
draw_spectrum(const TbCanvas *canvas, const TbLane *lane, const TbAudio *sound, double start_s,
              double peak)
{
    TbSpectrogramStyle style = {TB_BAND_WIDE,
                                SPECTRUM_TOP_DB + tb_gain_to_db(MAX(peak, LEAST_CODED_RANGE)),
                                TB_SPECTROGRAM_RANGE_DB};
    TbLane shifted = shift_lane(*lane, start_s);

    tb_plot_spectrogram(canvas, &shifted, sound, &style);
    tb_plot_value_axis(canvas, lane, FALSE);
}

void
tb_plot_live_sound(const TbCanvas *canvas, const TbTakeLanes *lanes, const TbAudio *recent,
                   double start_s)
{
    g_autoptr(TbPeaks) peaks = tb_peaks_new(recent);

    tb_plot_time_axis(canvas, &lanes->ruler);
    draw_waveform(canvas, &lanes->source, peaks, start_s, canvas->palette->source, _("Source"));
    draw_spectrum(canvas, &lanes->spectrum, recent, start_s, 0.5);
    tb_plot_lane_title(canvas, &lanes->spectrum, _("Frequency (Hz)"));
}

void
tb_plot_take(const TbCanvas *canvas, const TbTakeLanes *lanes, const TbTake *take,
             gboolean coded_spectrum)
{
    const TbTakePreview *preview = &take->preview;
    TbLane coded = lanes->coded;

    coded.high = CLAMP(preview->peak * CODED_RANGE_PER_PEAK, LEAST_CODED_RANGE, 1);
    coded.low = -coded.high;
    tb_plot_time_axis(canvas, &lanes->ruler);
    draw_waveform(canvas, &lanes->source, take->peaks, 0, canvas->palette->source, NULL);
    draw_waveform(canvas, &coded, preview->peaks, preview->start_s, canvas->palette->accent, NULL);

    if (coded_spectrum && preview->peaks != NULL) {
        draw_spectrum(canvas, &lanes->spectrum, tb_peaks_get_audio(preview->peaks),
                      preview->start_s, preview->peak);
    } else {
        TbPeak peak = take->peaks != NULL ? tb_peaks_between(take->peaks, 0, take->sound->n_samples)
                                          : (TbPeak){0};

        draw_spectrum(canvas, &lanes->spectrum, take->sound, 0, fmaxf(peak.high, -peak.low));
    }
}

static void
shade(const TbCanvas *canvas, const TbLane *lane, double start_s, double end_s)
{
    static const TbColor grey = {0.45, 0.45, 0.45, 0.3}; /* shows on white and on black */
    TbSpan span = {MAX(start_s, lane->time.start_s), MIN(end_s, lane->time.end_s)};

    if (span.end_s > span.start_s)
        tb_lane_fill_span(canvas, lane, span, grey);
}

static void
draw_pieces(const TbCanvas *canvas, const TbLane *all, const TbLane *source, const GArray *pieces,
            const char *const *names)
{
    guint n_names = names != NULL ? g_strv_length((char **)names) : 0;
    double free_x = -INFINITY;

    for (guint i = 0; i < pieces->len; i++) {
        TbSpan piece = g_array_index(pieces, TbSpan, i);
        double x = tb_lane_x(all, piece.start_s) + GRIP_WIDTH / 2.0;

        if (i > 0)
            shade(canvas, all, g_array_index(pieces, TbSpan, i - 1).end_s, piece.start_s);
        if (i < n_names && x >= free_x && piece.end_s > all->time.start_s &&
            piece.start_s < all->time.end_s)
            free_x = x + GAP +
                     tb_canvas_text(canvas, canvas->palette->text, x,
                                    source->y + source->height - TB_TEXT_HEIGHT, TB_ALIGN_LEFT,
                                    names[i]);
    }
}

static void
draw_handle(const TbCanvas *canvas, const TbTakeLanes *lanes, const TbLane *all, double time_s)
{
    double x = round(tb_lane_x(all, time_s));
    double y = lanes->source.y + round((lanes->source.height - GRIP_HEIGHT) / 2);

    if (time_s < all->time.start_s || time_s > all->time.end_s)
        return;
    tb_canvas_fill(canvas, canvas->palette->green, x, all->y, 1, all->height);
    tb_canvas_fill(canvas, canvas->palette->green, x - (GRIP_WIDTH - 1) / 2.0, y, GRIP_WIDTH,
                   GRIP_HEIGHT);
    for (int side = -1; side <= 1; side += 2)
        tb_canvas_fill(canvas, canvas->palette->lane, x + side, y + GAP, 1, GRIP_HEIGHT - 2 * GAP);
}

static const char *
name_coded_lane(const TbTake *take)
{
    const TbTakeSettings *settings = &take->settings;

    if (take->preview.problem != NULL)
        return take->preview.problem;
    if (take->preview.peaks == NULL)
        return _("Encoding…");
    if (settings->coding.codec == TB_CODEC_LPC ||
        (settings->tap.stage == TB_CVSD_STAGE_OUTPUT_FILTER && !settings->tap.alone))
        return _("Coded");
    return _(tb_setting_find(tb_cvsd_tap_settings, "stage")->choices[settings->tap.stage].label);
}

void
tb_plot_take_marks(const TbCanvas *canvas, const TbTakeLanes *lanes, const TbTake *take,
                   TbSpan kept, const char *const *names)
{
    TbLane all = lanes->source;

    all.height = lanes->spectrum.y + lanes->spectrum.height - all.y;
    tb_lane_clip(canvas, &all);
    shade(canvas, &all, 0, kept.start_s);
    shade(canvas, &all, kept.end_s, INFINITY);
    if (take->settings.split.at_pauses)
        draw_pieces(canvas, &all, &lanes->source, take->pieces, names);
    cairo_restore(canvas->cr);

    draw_handle(canvas, lanes, &all, kept.start_s);
    draw_handle(canvas, lanes, &all, kept.end_s);
    tb_plot_lane_title(canvas, &lanes->source, _("Source"));
    tb_plot_lane_title(canvas, &lanes->coded, name_coded_lane(take));
    tb_plot_lane_title(canvas, &lanes->spectrum, _("Frequency (Hz)"));
}

static void
draw_response(const TbCanvas *canvas, const TbLane *lane, const TbTakeSettings *settings,
              TbCvsdTap tap, TbColor color)
{
    for (int x = (int)lane->x; x <= lane->x + lane->width; x++) {
        double gain_db =
            tb_cvsd_response_db(tap, &settings->coding.cvsd, &settings->coding.cvsd_options,
                                exp(tb_lane_time_at(lane, x)));

        cairo_line_to(canvas->cr, x, tb_lane_y(lane, gain_db));
    }
    tb_canvas_set_color(canvas, color);
    cairo_stroke(canvas->cr);
}

void
tb_plot_path_response(const TbCanvas *canvas, double width, double height,
                      const TbTakeSettings *settings)
{
    static const double marks_hz[] = {100, 300, 1000, 3400};
    double gain_db = settings->coding.cvsd_options.preamp_gain_db;

    /* The logarithm of the frequency takes the place of time. */
    TbLane lane = {RESPONSE_AXIS_WIDTH,
                   0,
                   MAX(width - RESPONSE_AXIS_WIDTH, 1),
                   MAX(height - TB_RULER_HEIGHT, 1),
                   {log(RESPONSE_LOW_HZ), log(RESPONSE_HIGH_HZ)},
                   MIN(gain_db, 0) - RESPONSE_BELOW_DB,
                   MAX(gain_db, 0) + RESPONSE_ABOVE_DB};
    double label_y = height - TB_RULER_HEIGHT / 2.0;

    tb_canvas_fill(canvas, canvas->palette->lane, lane.x, lane.y, lane.width, lane.height);
    tb_plot_value_axis(canvas, &lane, TRUE);
    for (gsize i = 0; i < G_N_ELEMENTS(marks_hz); i++) {
        g_autofree char *label = g_strdup_printf("%.0f", marks_hz[i]);
        double place = log(marks_hz[i]);

        tb_lane_fill_span(canvas, &lane, (TbSpan){place, place}, canvas->palette->grid);
        tb_canvas_text(canvas, canvas->palette->dim_text, tb_lane_x(&lane, place), label_y,
                       TB_ALIGN_CENTRE, label);
    }
    tb_canvas_text(canvas, canvas->palette->dim_text, width, label_y, TB_ALIGN_RIGHT, "Hz");

    tb_lane_clip(canvas, &lane);
    cairo_new_path(canvas->cr);
    cairo_set_line_width(canvas->cr, 1);
    draw_response(canvas, &lane, settings, (TbCvsdTap){TB_CVSD_STAGE_OUTPUT_FILTER},
                  canvas->palette->dim_text);
    cairo_set_line_width(canvas->cr, 2);
    draw_response(canvas, &lane, settings, settings->tap, canvas->palette->accent);
    cairo_restore(canvas->cr);
    tb_plot_lane_title(canvas, &lane, _("Gain (dB)"));
}
