#include "core/hardware/pcjr/speaker.h"

#define COUPLING_HZ 20

/* Time is in parts: a cycle has TB_SPEAKER_RATE_HZ of them, and a sample has clock_hz. */
struct TbSpeaker {
    guint clock_hz;
    guint n_parts; /* of the sample being made */
    double area;
    TbBiquad coupling;
    TbCvsdLowPass low_pass;
    GArray *samples;
};

TbSpeaker *
tb_speaker_new(guint clock_hz)
{
    TbSpeaker *speaker = g_new0(TbSpeaker, 1);

    speaker->clock_hz = clock_hz;
    speaker->coupling = tb_biquad_high_pass(COUPLING_HZ, TB_BUTTERWORTH_Q, TB_SPEAKER_RATE_HZ);
    speaker->low_pass = tb_cvsd_output_filter(&tb_cvsd_default_format, TB_SPEAKER_RATE_HZ);
    speaker->samples = g_array_new(FALSE, FALSE, sizeof(float));
    return speaker;
}

void
tb_speaker_free(TbSpeaker *speaker)
{
    g_array_unref(speaker->samples);
    g_free(speaker);
}

static void
emit(TbSpeaker *speaker, double mean)
{
    float sample =
        tb_cvsd_low_pass_step(&speaker->low_pass, tb_biquad_step(&speaker->coupling, mean));

    if (speaker->samples->len >= TB_SPEAKER_MAX_SECONDS * TB_SPEAKER_RATE_HZ)
        g_array_set_size(speaker->samples, 0);
    g_array_append_val(speaker->samples, sample);
}

void
tb_speaker_hold(TbSpeaker *speaker, float level, guint n_cycles)
{
    guint64 n_parts = (guint64)n_cycles * TB_SPEAKER_RATE_HZ;

    while (speaker->n_parts + n_parts >= speaker->clock_hz) {
        guint n_missing = speaker->clock_hz - speaker->n_parts;

        emit(speaker, (speaker->area + (double)level * n_missing) / speaker->clock_hz);
        n_parts -= n_missing;
        speaker->n_parts = 0;
        speaker->area = 0;
    }
    speaker->area += (double)level * (double)n_parts;
    speaker->n_parts += (guint)n_parts;
}

TbAudio *
tb_speaker_take(TbSpeaker *speaker)
{
    gsize n_samples;
    float *samples = g_array_steal(speaker->samples, &n_samples);

    return tb_audio_new_take(TB_SPEAKER_RATE_HZ, samples, n_samples);
}
