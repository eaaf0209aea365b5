#include "ui/plot/plot.h"

#include "core/lpc/edit/values.h"
#include "ui/plot/axes.h"
#include "ui/plot/cvsd-lanes.h"
#include "ui/plot/lpc-lanes.h"
#include "ui/plot/waveform.h"

#include <glib/gi18n.h>

#define LEFT_MARGIN (TB_AXIS_WIDTH + 8)
#define RIGHT_MARGIN 10
#define LANE_GAP 5
#define HEADROOM 1.06
#define CVSD_TOP_HZ 5000.0
#define PITCH_MARGIN 1.08
#define SMALLEST_SCALE 1e-3

const TbPlotOptions tb_plot_default_options = {
    .band = TB_BAND_WIDE,
    .range_db = TB_SPECTROGRAM_RANGE_DB,
    .formants = TRUE,
    .compare = TRUE,
};

/* A lane has either a fixed height or a share of the rest. */
static const struct {
    int pixels;
    int share;
} heights[TB_N_LANES] = {
    [TB_LANE_RULER] = {TB_RULER_HEIGHT},
    [TB_LANE_WAVEFORM] = {0, 6},
    [TB_LANE_SOURCE] = {0, 8},
    [TB_LANE_SPECTROGRAM] = {0, 12},
    [TB_LANE_PITCH] = {0, 7},
    [TB_LANE_ENERGY] = {0, 5},
    [TB_LANE_FRAMES] = {23},
    [TB_LANE_INTEGRATOR] = {0, 9},
    [TB_LANE_STEP] = {0, 5},
    [TB_LANE_BITS] = {32},
};

static gboolean
has_lane(const TbSubject *subject, const TbPlotOptions *options, TbLaneId id)
{
    if (id == TB_LANE_SOURCE)
        return options->compare && subject->source.peaks != NULL;
    if (id >= TB_LANE_INTEGRATOR)
        return !tb_subject_is_lpc(subject);
    return id < TB_LANE_PITCH || tb_subject_is_lpc(subject);
}

/* Two spectrograms are compared at one size. */
static int
share_of(const TbSubject *subject, const TbPlotOptions *options, TbLaneId id)
{
    gboolean is_compared = id == TB_LANE_SPECTROGRAM && has_lane(subject, options, TB_LANE_SOURCE);

    return heights[is_compared ? TB_LANE_SOURCE : id].share;
}

static void
set_values(TbLane *lane, double low, double high, gboolean logarithmic)
{
    lane->low = low;
    lane->high = high;
    lane->logarithmic = logarithmic;
}

static void
choose_scales(TbLane *lanes, const TbSubject *subject)
{
    TbChipId chip = subject->entry->coding.lpc.chip;
    double top_hz = tb_subject_is_lpc(subject) ? TB_LPC_RATE_HZ / 2.0 : CVSD_TOP_HZ;
    double full_scale = 1;

    /* Only a sound that would be hard to see is magnified, so that a change of gain shows. */
    while (subject->sound.peak < full_scale / 4 && full_scale > 1 / 16.0)
        full_scale /= 4;
    set_values(&lanes[TB_LANE_WAVEFORM], -HEADROOM * full_scale, HEADROOM * full_scale, FALSE);
    set_values(&lanes[TB_LANE_SOURCE], 0, top_hz, FALSE);
    set_values(&lanes[TB_LANE_SPECTROGRAM], 0, top_hz, FALSE);
    set_values(&lanes[TB_LANE_PITCH],
               tb_field_value(chip, TB_FIELD_PITCH, tb_field_max_index(chip, TB_FIELD_PITCH)) /
                   PITCH_MARGIN,
               tb_field_value(chip, TB_FIELD_PITCH, 1) * PITCH_MARGIN, TRUE);
    set_values(&lanes[TB_LANE_ENERGY], 0, TB_ENERGY_STOP, FALSE);
}

TbPlotLayout
tb_plot_lay_out(const TbSubject *subject, const TbPlotOptions *options, TbSpan time, int width,
                int height)
{
    TbPlotLayout layout;
    int spare = height + LANE_GAP;
    int n_shares = 0;

    for (TbLaneId id = 0; id < TB_N_LANES; id++) {
        if (has_lane(subject, options, id)) {
            spare -= heights[id].pixels + LANE_GAP;
            n_shares += share_of(subject, options, id);
        }
    }

    double y = 0;
    for (TbLaneId id = 0; id < TB_N_LANES; id++) {
        TbLane *lane = &layout.lanes[id];

        *lane = (TbLane){LEFT_MARGIN, y, MAX(width - LEFT_MARGIN - RIGHT_MARGIN, 1), 0, time};
        if (has_lane(subject, options, id)) {
            lane->height =
                MAX(1, heights[id].pixels + floor((double)MAX(spare, 0) *
                                                  share_of(subject, options, id) / n_shares));
            y += lane->height + (id == TB_LANE_RULER ? 0 : LANE_GAP);
        }
    }
    choose_scales(layout.lanes, subject);
    return layout;
}

static void
begin_lane(const TbCanvas *canvas, const TbLane *lane)
{
    tb_plot_lane_background(canvas, lane);
    tb_plot_value_axis(canvas, lane, TRUE);
}

static void
draw_waveform(const TbCanvas *canvas, const TbLane *lane, const TbSubject *subject,
              const GArray *columns)
{
    double right = lane->x + lane->width;

    begin_lane(canvas, lane);
    tb_plot_waveform(canvas, lane, subject->sound.peaks, canvas->palette->accent);
    if (tb_subject_is_lpc(subject))
        tb_plot_overloads(canvas, lane, subject);
    else
        tb_plot_cvsd_clipping(canvas, lane, columns);

    tb_plot_lane_title(canvas, lane, _("Waveform"));
    if (subject->n_wrapped > 0)
        right = tb_plot_legend(canvas, lane, right, canvas->palette->error, _("Wrapping"));
    if (subject->n_clipped > 0)
        tb_plot_legend(canvas, lane, right, canvas->palette->warning, _("Clipping"));
}

static void
draw_spectrogram(const TbCanvas *canvas, const TbLane *lane, const TbTrack *track,
                 const TbPlotOptions *options)
{
    TbSpectrogramStyle style = {options->band, tb_gain_to_db(track->level), options->range_db};
    TbLane delayed = tb_lane_delayed(lane, track->delay_s);
    TbLane in_kilohertz = *lane;

    in_kilohertz.high /= 1000;
    tb_plot_spectrogram(canvas, &delayed, tb_peaks_get_audio(track->peaks), &style);
    tb_plot_value_axis(canvas, &in_kilohertz, FALSE);
}

static void
draw_spectrograms(const TbCanvas *canvas, const TbLane *lanes, const TbSubject *subject,
                  const TbPlotOptions *options)
{
    const TbLane *lane = &lanes[TB_LANE_SPECTROGRAM];
    gboolean has_source = lanes[TB_LANE_SOURCE].height > 0;

    /* A spectrogram is dark in any style, and so are its labels. */
    TbCanvas dark = {canvas->cr, tb_palette_get(TRUE), canvas->layout};

    if (has_source) {
        draw_spectrogram(canvas, &lanes[TB_LANE_SOURCE], &subject->source, options);
        tb_plot_lane_title(&dark, &lanes[TB_LANE_SOURCE], _("Source (kHz)"));
    }
    draw_spectrogram(canvas, lane, &subject->sound, options);
    if (options->formants && tb_subject_is_lpc(subject) && tb_plot_formants(canvas, lane, subject))
        tb_plot_legend(&dark, lane, lane->x + lane->width, dark.palette->formant, _("Formants"));
    tb_plot_lane_title(&dark, lane, has_source ? _("Result (kHz)") : _("Spectrogram (kHz)"));
}

static void
name_strip(const TbCanvas *canvas, const TbLane *lane, const char *name)
{
    pango_layout_set_ellipsize(canvas->layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_width(canvas->layout, (LEFT_MARGIN - LANE_GAP) * PANGO_SCALE);
    tb_canvas_text(canvas, canvas->palette->dim_text, lane->x - LANE_GAP,
                   lane->y + TB_TEXT_HEIGHT / 2.0 + 2, TB_ALIGN_RIGHT, name);
    pango_layout_set_width(canvas->layout, -1);
}

static void
draw_lpc_lanes(const TbCanvas *canvas, const TbLane *lanes, const TbSubject *subject)
{
    /* These titles go where a word dies away, so that they cover no mark. */
    double right = lanes->x + lanes->width;

    begin_lane(canvas, &lanes[TB_LANE_PITCH]);
    tb_plot_pitch(canvas, &lanes[TB_LANE_PITCH], subject);
    tb_plot_legend(canvas, &lanes[TB_LANE_PITCH], right, canvas->palette->accent, _("Pitch (Hz)"));

    begin_lane(canvas, &lanes[TB_LANE_ENERGY]);
    tb_plot_energy(canvas, &lanes[TB_LANE_ENERGY], subject);
    tb_plot_legend(canvas, &lanes[TB_LANE_ENERGY], right, canvas->palette->accent,
                   _("Energy (index)"));

    tb_plot_frames(canvas, &lanes[TB_LANE_FRAMES], subject);
    name_strip(canvas, &lanes[TB_LANE_FRAMES], _("Frames"));
}

/* Scales that follow the view go by octaves, so that they hold still while it scrolls. */
static double
scale_for(double largest)
{
    return HEADROOM * exp2(ceil(log2(MAX(largest, SMALLEST_SCALE))));
}

static void
draw_cvsd_lanes(const TbCanvas *canvas, const TbLane *lanes, const TbSubject *subject,
                const GArray *columns)
{
    const TbPalette *palette = canvas->palette;
    TbLane integrator = lanes[TB_LANE_INTEGRATOR];
    double right = integrator.x + integrator.width;
    double legend_end = right;
    TbLane step = lanes[TB_LANE_STEP];
    TbCvsdSummary in_view = tb_cvsd_summarise_span(subject, step.time);
    double swing = scale_for(MAX(in_view.high_integrator, -in_view.low_integrator));

    set_values(&integrator, -swing, swing, FALSE);
    set_values(&step, 0,
               100 * scale_for(in_view.high_step / tb_cvsd_trace_max_step(subject->trace)), FALSE);
    begin_lane(canvas, &integrator);
    if (tb_plot_integrator(canvas, &integrator, subject, columns))
        legend_end = tb_plot_legend(canvas, &integrator, right, palette->source, _("Input"));
    if (subject->n_overloads > 0)
        tb_plot_legend(canvas, &integrator, legend_end, palette->warning, _("Slope overload"));
    tb_plot_lane_title(canvas, &integrator, _("Integrator"));

    begin_lane(canvas, &step);
    tb_plot_step(canvas, &step, subject, columns);
    tb_plot_lane_title(canvas, &step, _("Step size (%)"));
    tb_plot_legend(canvas, &step, right, palette->purple, _("Coincidence"));

    tb_plot_lane_background(canvas, &lanes[TB_LANE_BITS]);
    tb_plot_bits(canvas, &lanes[TB_LANE_BITS], subject, columns);
    name_strip(canvas, &lanes[TB_LANE_BITS], _("Bits"));
}

void
tb_plot_draw(cairo_t *cr, const TbSubject *subject, const TbPlotOptions *options,
             const TbPlotLayout *layout)
{
    g_auto(TbCanvas) canvas = tb_canvas_begin(cr, options->dark);
    g_autoptr(GArray) columns =
        tb_subject_is_lpc(subject) ? NULL : tb_cvsd_summarise_columns(layout->lanes, subject);

    tb_canvas_set_color(&canvas, canvas.palette->background);
    cairo_paint(cr);
    tb_plot_time_axis(&canvas, &layout->lanes[TB_LANE_RULER]);
    draw_waveform(&canvas, &layout->lanes[TB_LANE_WAVEFORM], subject, columns);
    draw_spectrograms(&canvas, layout->lanes, subject, options);
    if (tb_subject_is_lpc(subject))
        draw_lpc_lanes(&canvas, layout->lanes, subject);
    else
        draw_cvsd_lanes(&canvas, layout->lanes, subject, columns);
}
