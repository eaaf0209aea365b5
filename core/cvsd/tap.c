#include "core/cvsd/tap.h"

#include "core/cvsd/feed.h"
#include "core/cvsd/level.h"

#include <glib/gi18n.h>

static const TbChoice stages[] = {
    {"source", N_("Source")},
    {"preamp", N_("Preamplifier")},
    {"coupling", N_("AC coupling")},
    {"input-filter", N_("Input low-pass")},
    {"codec", N_("Codec")},
    {"output-filter", N_("Output low-pass")},
    {NULL},
};

const TbSetting tb_cvsd_tap_settings[] = {
    {"stage", TB_SETTING_CHOICE, offsetof(TbCvsdTap, stage), N_("Stage"),
     N_("The stage of the microphone path after which the sound is taken"), .choices = stages},
    {"alone", TB_SETTING_FLAG, offsetof(TbCvsdTap, alone), N_("Stage alone"),
     N_("Leaves out the stages before the chosen one")},
    {NULL},
};

typedef struct {
    TbCvsdFrontEnd front;
    TbCvsdLowPass output;
} Stages;

static gboolean
passes(TbCvsdTap tap, TbCvsdStage stage)
{
    return tap.alone ? stage == tap.stage : stage <= tap.stage;
}

/* The analogue stages that the sound passes, with wires for the others. */
static Stages
connect_stages(TbCvsdTap tap, const TbCvsdFormat *format, const TbCvsdOptions *options,
               double level, double rate_hz)
{
    TbCvsdFrontEnd whole = tb_cvsd_front_end(format, options, level, tap.stage, rate_hz);
    TbCvsdFrontEnd wires = tb_cvsd_front_end(format, options, level, TB_CVSD_STAGE_SOURCE, rate_hz);
    Stages connected = {passes(tap, TB_CVSD_STAGE_PREAMP) ? whole : wires, wires.low_pass};

    connected.front.coupling = (passes(tap, TB_CVSD_STAGE_COUPLING) ? whole : wires).coupling;
    connected.front.low_pass = (passes(tap, TB_CVSD_STAGE_INPUT_FILTER) ? whole : wires).low_pass;
    if (passes(tap, TB_CVSD_STAGE_OUTPUT_FILTER))
        connected.output = tb_cvsd_output_filter(format, rate_hz);
    return connected;
}

static TbAudio *
render_through_codec(TbCvsdTap tap, const TbAudio *source, const TbCvsdFormat *format,
                     TbEffort effort, const TbCvsdOptions *options, const TbJob *job,
                     GError **error)
{
    TbCvsdFormat encoding = *format;
    TbCvsdFormat decoding = *format;

    encoding.bypass_filters |= tap.alone;
    decoding.bypass_filters |= !passes(tap, TB_CVSD_STAGE_OUTPUT_FILTER);

    g_autoptr(GBytes) bits = tb_cvsd_encode(source, &encoding, effort, options, job, error);
    return bits != NULL ? tb_cvsd_render(&decoding, bits) : NULL;
}

TbAudio *
tb_cvsd_render_tap(TbCvsdTap tap, const TbAudio *source, const TbCvsdFormat *format,
                   TbEffort effort, const TbCvsdOptions *options, const TbJob *job, GError **error)
{
    if (tap.stage == TB_CVSD_STAGE_SOURCE)
        return tb_audio_ref(source);
    if (passes(tap, TB_CVSD_STAGE_CODEC))
        return render_through_codec(tap, source, format, effort, options, job, error);
    if (!tb_cvsd_check_length(format, tb_audio_seconds(source), error))
        return NULL;

    double rate_hz = round(tb_cvsd_bit_rate_hz(format));
    double level = tb_cvsd_choose_level(source, format, effort, options);
    Stages connected = connect_stages(tap, format, options, level, rate_hz);
    g_autoptr(TbCvsdFeed) feed = tb_cvsd_feed_new(source->rate_hz, rate_hz);
    TbAudio *sound = tb_audio_new(rate_hz, (gsize)round(tb_audio_seconds(source) * rate_hz));

    tb_cvsd_feed_pull(feed, source, sound->samples, sound->n_samples);
    tb_cvsd_front_end_run(&connected.front, sound->samples, sound->n_samples);
    for (gsize i = 0; i < sound->n_samples; i++)
        sound->samples[i] = tb_cvsd_low_pass_step(&connected.output, sound->samples[i]);
    return sound;
}

static double
low_pass_gain(const TbCvsdLowPass *filter, double frequency_hz, double rate_hz)
{
    return tb_biquad_gain(&filter->sections[0], frequency_hz, rate_hz) *
           tb_biquad_gain(&filter->sections[1], frequency_hz, rate_hz);
}

double
tb_cvsd_response_db(TbCvsdTap tap, const TbCvsdFormat *format, const TbCvsdOptions *options,
                    double frequency_hz)
{
    double rate_hz = tb_cvsd_bit_rate_hz(format);
    Stages connected = connect_stages(tap, format, options, 1, rate_hz);

    if (frequency_hz >= rate_hz / 2)
        return tb_gain_to_db(0);
    return tb_gain_to_db(connected.front.gain *
                         tb_biquad_gain(&connected.front.coupling, frequency_hz, rate_hz) *
                         low_pass_gain(&connected.front.low_pass, frequency_hz, rate_hz) *
                         low_pass_gain(&connected.output, frequency_hz, rate_hz));
}
