#include "core/audio/devices/playback.h"

#include <soxr.h>

#define FADE_S 0.004
#define BLOCK_SAMPLES 256
#define STREAM_CUSHION_S 0.06 /* of silence, to ride out the gaps between pieces */
#define STREAM_BACKLOG_S 0.5  /* pieces that come faster than they play are dropped */
#define STREAM_PATIENCE_S 0.5

struct TbPlayback {
    double rate_hz;
    soxr_t resampler;
    float input[BLOCK_SAMPLES];

    TbAudio *audio; /* NULL for a stream */
    gsize first, from, end;
    gsize next;
    gboolean loop;

    GArray *queued; /* of a stream */
    gsize n_starved;

    float gain;
    gboolean released;
    gsize n_mixed;
    gsize n_past_end;
};

static size_t
read_span(TbPlayback *self)
{
    double fade_samples = FADE_S * self->rate_hz;

    if (self->next == self->end && self->loop)
        self->next = self->first;

    gsize n_samples = MIN(BLOCK_SAMPLES, self->end - self->next);
    for (gsize i = 0; i < n_samples; i++, self->next++) {
        gsize to_edge = MIN(self->next - self->first, self->end - 1 - self->next);

        self->input[i] = self->audio->samples[self->next] * MIN(to_edge / fade_samples, 1.0);
    }
    return n_samples;
}

static size_t
read_stream(TbPlayback *self, size_t n_wanted)
{
    GArray *queued = self->queued;

    if (queued->len == 0) {
        if (self->n_starved > STREAM_PATIENCE_S * self->rate_hz)
            return 0;
        g_array_set_size(queued, (guint)(STREAM_CUSHION_S * self->rate_hz) + 1);
        self->n_starved += queued->len;
    }

    guint n_samples = MIN(MIN(n_wanted, BLOCK_SAMPLES), queued->len);
    memcpy(self->input, queued->data, n_samples * sizeof(float));
    g_array_remove_range(queued, 0, n_samples);
    return n_samples;
}

static size_t
supply_input(void *data, soxr_in_t *samples, size_t n_wanted)
{
    TbPlayback *self = data;

    *samples = self->input;
    return self->audio != NULL ? read_span(self) : read_stream(self, n_wanted);
}

static TbPlayback *
playback_new(double rate_hz, unsigned long recipe)
{
    TbPlayback *self = g_new0(TbPlayback, 1);
    soxr_quality_spec_t quality = soxr_quality_spec(recipe, 0);

    self->rate_hz = rate_hz;
    self->resampler = soxr_create(rate_hz, TB_PLAYBACK_RATE_HZ, 1, NULL, NULL, &quality, NULL);
    soxr_set_input_fn(self->resampler, supply_input, self, BLOCK_SAMPLES);
    return self;
}

TbPlayback *
tb_playback_new(const TbAudio *audio, TbSpan span, double from_s, gboolean loop)
{
    TbPlayback *self = playback_new(audio->rate_hz, SOXR_HQ);

    self->audio = tb_audio_ref(audio);
    self->first = tb_audio_sample_at(audio, span.start_s);
    self->end = MAX(self->first, tb_audio_sample_at(audio, span.end_s));
    self->from = CLAMP(tb_audio_sample_at(audio, from_s), self->first, self->end);
    self->next = self->from;
    self->loop = loop && self->end > self->first;
    return self;
}

TbPlayback *
tb_playback_new_stream(double rate_hz)
{
    /* The better filters read further ahead than a live source can supply. */
    TbPlayback *self = playback_new(rate_hz, SOXR_QQ);

    self->queued = g_array_new(FALSE, TRUE, sizeof(float));
    g_array_set_size(self->queued, (guint)(STREAM_CUSHION_S * rate_hz));
    return self;
}

void
tb_playback_free(TbPlayback *playback)
{
    soxr_delete(playback->resampler);
    g_clear_pointer(&playback->audio, tb_audio_unref);
    g_clear_pointer(&playback->queued, g_array_unref);
    g_free(playback);
}

gboolean
tb_playback_queue(TbPlayback *playback, const TbAudio *piece)
{
    if (playback->queued == NULL || playback->rate_hz != piece->rate_hz ||
        playback->n_starved > STREAM_PATIENCE_S * playback->rate_hz)
        return FALSE;

    if (playback->queued->len < STREAM_BACKLOG_S * playback->rate_hz)
        g_array_append_vals(playback->queued, piece->samples, piece->n_samples);
    playback->n_starved = 0;
    return TRUE;
}

static void
mix_block(TbPlayback *self, float *output, guint n_samples)
{
    const float gain_step = (self->released ? -1 : 1) / (float)(FADE_S * TB_PLAYBACK_RATE_HZ);
    gboolean ended = self->n_past_end > 0 || (self->released && self->gain == 0);
    float block[BLOCK_SAMPLES];
    gsize n_made = ended ? 0 : soxr_output(self->resampler, block, n_samples);

    for (gsize i = 0; i < n_made; i++) {
        self->gain = CLAMP(self->gain + gain_step, 0.0F, 1.0F);
        output[i] += block[i] * self->gain;
    }
    self->n_mixed += n_samples;
    self->n_past_end += n_samples - n_made;
}

void
tb_playback_mix(TbPlayback *playback, float *output, guint n_samples)
{
    for (guint start = 0; start < n_samples; start += BLOCK_SAMPLES)
        mix_block(playback, output + start, MIN(BLOCK_SAMPLES, n_samples - start));
}

void
tb_playback_release(TbPlayback *playback)
{
    playback->released = TRUE;
}

double
tb_playback_seconds_past_end(const TbPlayback *playback)
{
    return (double)playback->n_past_end / TB_PLAYBACK_RATE_HZ;
}

double
tb_playback_position_s(const TbPlayback *playback, double delay_s)
{
    double heard_s = MAX((double)playback->n_mixed / TB_PLAYBACK_RATE_HZ - delay_s, 0);
    double sample = playback->from + heard_s * playback->rate_hz;

    if (playback->loop)
        sample = playback->first + fmod(sample - playback->first, playback->end - playback->first);
    return MIN(sample, playback->end) / playback->rate_hz;
}
