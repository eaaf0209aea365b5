#include "ui/plot/waveform.h"

#define OUTLINE_SAMPLES_PER_PIXEL 1.0
#define DOT_SPACING_PIXELS 7
#define DOT_SIZE 3
#define LINE_WIDTH 1.3

static void
draw_outline(const TbCanvas *canvas, const TbLane *lane, const TbPeaks *peaks)
{
    const TbAudio *audio = tb_peaks_get_audio(peaks);

    for (int column = 0; column < lane->width; column++) {
        double x = lane->x + column;
        gsize first = tb_audio_sample_at(audio, tb_lane_time_at(lane, x));
        gsize last = tb_audio_sample_at(audio, tb_lane_time_at(lane, x + 1));

        /* Sharing a sample with the next column joins the two. */
        TbPeak peak = tb_peaks_between(peaks, first, last + 1);
        if (first == last || peak.low > peak.high)
            continue;

        double top = round(tb_lane_y(lane, peak.high));
        double bottom = round(tb_lane_y(lane, peak.low));
        cairo_rectangle(canvas->cr, x, top, 1, MAX(bottom - top, 1));
    }
    cairo_fill(canvas->cr);
}

static void
draw_samples(const TbCanvas *canvas, const TbLane *lane, const TbAudio *audio, gboolean with_dots)
{
    gsize first = tb_audio_sample_at(audio, lane->time.start_s - 1 / audio->rate_hz);
    gsize end = tb_audio_sample_at(audio, lane->time.end_s + 2 / audio->rate_hz);

    for (gsize i = first; i < end; i++)
        cairo_line_to(canvas->cr, tb_lane_x(lane, i / audio->rate_hz),
                      tb_lane_y(lane, audio->samples[i]));
    cairo_set_line_width(canvas->cr, LINE_WIDTH);
    cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_antialias(canvas->cr, CAIRO_ANTIALIAS_FAST);
    cairo_stroke(canvas->cr);

    for (gsize i = first; i < end && with_dots; i++)
        cairo_rectangle(canvas->cr, round(tb_lane_x(lane, i / audio->rate_hz) - DOT_SIZE / 2.0),
                        round(tb_lane_y(lane, audio->samples[i]) - DOT_SIZE / 2.0), DOT_SIZE,
                        DOT_SIZE);
    cairo_fill(canvas->cr);
}

void
tb_plot_waveform(const TbCanvas *canvas, const TbLane *lane, const TbPeaks *peaks, TbColor color)
{
    const TbAudio *audio = tb_peaks_get_audio(peaks);
    double samples_per_pixel =
        (lane->time.end_s - lane->time.start_s) * audio->rate_hz / lane->width;

    tb_lane_clip(canvas, lane);
    tb_canvas_set_color(canvas, color);
    if (samples_per_pixel >= OUTLINE_SAMPLES_PER_PIXEL)
        draw_outline(canvas, lane, peaks);
    else
        draw_samples(canvas, lane, audio, samples_per_pixel * DOT_SPACING_PIXELS <= 1);
    cairo_restore(canvas->cr);
}
