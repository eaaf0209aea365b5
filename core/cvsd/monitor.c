#include "core/cvsd/monitor.h"

#include "core/cvsd/analogue.h"
#include "core/cvsd/codec.h"
#include "core/cvsd/feed.h"

/* The automatic level needs the whole take. This is about what it gives well-recorded speech. */
#define USUAL_LEVEL 0.5

struct TbCvsdMonitor {
    TbCvsdFeed *feed;
    TbCvsdFrontEnd front;
    TbCvsdCodec codec;
    TbCvsdLowPass output;
};

TbCvsdMonitor *
tb_cvsd_monitor_new(double source_rate_hz, const TbCvsdFormat *format, const TbCvsdOptions *options)
{
    TbCvsdMonitor *monitor = g_new(TbCvsdMonitor, 1);
    double rate_hz = round(tb_cvsd_bit_rate_hz(format));
    double level = options->automatic_level ? USUAL_LEVEL : 1;

    monitor->feed = tb_cvsd_feed_new(source_rate_hz, rate_hz);
    monitor->front = tb_cvsd_front_end(format, options, level, TB_CVSD_STAGE_CODEC, rate_hz);
    monitor->codec = tb_cvsd_codec(format);
    monitor->output = tb_cvsd_output_filter(format, rate_hz);
    return monitor;
}

void
tb_cvsd_monitor_free(TbCvsdMonitor *monitor)
{
    tb_cvsd_feed_free(monitor->feed);
    g_free(monitor);
}

TbAudio *
tb_cvsd_monitor_run(TbCvsdMonitor *monitor, const float *samples, gsize n_samples)
{
    TbAudio *sound = tb_cvsd_feed_push(monitor->feed, samples, n_samples);

    tb_cvsd_front_end_run(&monitor->front, sound->samples, sound->n_samples);
    for (gsize i = 0; i < sound->n_samples; i++) {
        tb_cvsd_encode_bit(&monitor->codec, sound->samples[i]);
        sound->samples[i] =
            tb_cvsd_low_pass_step(&monitor->output, tb_cvsd_output(&monitor->codec));
    }
    return sound;
}
