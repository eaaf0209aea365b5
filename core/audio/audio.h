/* A reference-counted buffer of mono samples, read-only once it has been shared. */
#pragma once

#include <glib.h>
#include <math.h>

#define TB_PCM16_SCALE 32768.0F

typedef struct {
    double rate_hz;
    gsize n_samples;
    float *samples; /* full scale is -1 to 1 */
} TbAudio;

/* Filled with zeros. */
TbAudio *tb_audio_new(double rate_hz, gsize n_samples);
/* Takes `samples`, which came from g_malloc(). */
TbAudio *tb_audio_new_take(double rate_hz, float *samples, gsize n_samples);
TbAudio *tb_audio_new_from_pcm16(double rate_hz, const gint16 *samples, gsize n_samples);
TbAudio *tb_audio_ref(const TbAudio *audio);
void tb_audio_unref(TbAudio *audio);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbAudio, tb_audio_unref)

double tb_audio_seconds(const TbAudio *audio);
float tb_audio_peak(const TbAudio *audio);

/* The sample nearest to a time, from 0 to n_samples. */
gsize tb_audio_sample_at(const TbAudio *audio, double time_s);

/* A copy of the part between two times, which may lie outside the buffer. */
TbAudio *tb_audio_slice(const TbAudio *audio, double start_s, double end_s);

/* The mean square between two times, the earlier first. */
double tb_audio_power(const TbAudio *audio, double start_s, double end_s);

/* A copy with the power of `reference`, as far as it can have that without clipping. */
TbAudio *tb_audio_match_loudness(const TbAudio *audio, const TbAudio *reference);

/* Band-limited, and without delay. Returns `audio` itself when it is at that rate already. */
TbAudio *tb_audio_resample(const TbAudio *audio, double rate_hz);

static inline double
tb_db_to_gain(double db)
{
    return pow(10.0, db / 20.0);
}

/* Silence gives -200 dB. */
static inline double
tb_gain_to_db(double gain)
{
    return 20.0 * log10(MAX(gain, 1e-10));
}
