#include "core/audio/trim.h"

#include "core/base/limits.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#define BLOCK_S 0.01
#define MARGIN_S 0.03     /* kept on both sides, for soft onsets and releases */
#define MAX_DEPTH_DB 45.0 /* anything further below the loudest block is silence */
#define MIN_DEPTH_DB 24.0 /* anything nearer to it is sound, however noisy the pauses */
#define ABOVE_NOISE_DB 8.0
#define NOISE_PERCENTILE 0.05
#define DIGITAL_SILENCE_DB (-100.0)

static const TbChoice modes[] = {
    {"silence", N_("Silence at both ends")},
    {"none", N_("Nothing")},
    {NULL},
};

const TbSetting tb_trim_settings[] = {
    {"trim", TB_SETTING_CHOICE, offsetof(TbTrim, mode), N_("Trim"),
     N_("Whether to drop the silence before and after the speech"), .choices = modes},
    {"start", TB_SETTING_NUMBER, offsetof(TbTrim, start_s), N_("Start (s)"),
     N_("Where in the recording to begin, in seconds"), 0, TB_MAX_AUDIO_SECONDS, 0.01},
    {"end", TB_SETTING_NUMBER, offsetof(TbTrim, end_s), N_("End (s)"),
     N_("Where in the recording to stop, in seconds; 0 is its end"), 0, TB_MAX_AUDIO_SECONDS, 0.01},
    {"fade-in", TB_SETTING_NUMBER, offsetof(TbTrim, fade_in_ms), N_("Fade in (ms)"),
     N_("Length of the fade from silence, in milliseconds"), 0, 2000, 5},
    {"fade-out", TB_SETTING_NUMBER, offsetof(TbTrim, fade_out_ms), N_("Fade out (ms)"),
     N_("Length of the fade to silence, in milliseconds"), 0, 2000, 5},
    {"gain", TB_SETTING_NUMBER, offsetof(TbTrim, gain_db), N_("Gain (dB)"),
     N_("Gain on the recording, in decibels; heard when the automatic level is off"), -40, 40, 0.5},
    {NULL},
};

/* The mean is left out, so that a DC offset is not taken for sound. */
static double
level_db(const float *samples, gsize n_samples)
{
    double sum = 0;
    double sum_of_squares = 0;

    for (gsize i = 0; i < n_samples; i++) {
        sum += samples[i];
        sum_of_squares += (double)samples[i] * samples[i];
    }

    double variance = (sum_of_squares - sum * sum / n_samples) / n_samples;
    return tb_gain_to_db(sqrt(MAX(variance, 0)));
}

static int
compare_levels(const void *a, const void *b)
{
    double difference = *(const double *)a - *(const double *)b;

    return (difference > 0) - (difference < 0);
}

static double
sound_threshold_db(const double *levels_db, gsize n_blocks)
{
    g_autofree double *sorted = g_memdup2(levels_db, n_blocks * sizeof(double));

    qsort(sorted, n_blocks, sizeof(double), compare_levels);

    double loudest_db = sorted[n_blocks - 1];
    double above_noise_db = sorted[(gsize)(n_blocks * NOISE_PERCENTILE)] + ABOVE_NOISE_DB;
    double threshold_db =
        CLAMP(above_noise_db, loudest_db - MAX_DEPTH_DB, loudest_db - MIN_DEPTH_DB);
    return MAX(threshold_db, DIGITAL_SILENCE_DB);
}

GArray *
tb_find_sounds(const TbAudio *audio, TbSpan within, double min_pause_s)
{
    GArray *sounds = g_array_new(FALSE, FALSE, sizeof(TbSpan));
    gsize first = tb_audio_sample_at(audio, within.start_s);
    gsize end = tb_audio_sample_at(audio, within.end_s);
    gsize block_samples = MAX((gsize)(BLOCK_S * audio->rate_hz), 2);
    gsize n_blocks = end > first ? (end - first) / block_samples : 0;

    if (n_blocks == 0)
        return sounds;

    g_autofree double *levels_db = g_new(double, n_blocks);
    for (gsize i = 0; i < n_blocks; i++)
        levels_db[i] = level_db(audio->samples + first + i * block_samples, block_samples);

    double threshold_db = sound_threshold_db(levels_db, n_blocks);
    double block_s = block_samples / audio->rate_hz;
    for (gsize i = 0; i < n_blocks; i++) {
        if (levels_db[i] < threshold_db)
            continue;

        double start_s = within.start_s + i * block_s;
        TbSpan sound = {MAX(start_s - MARGIN_S, within.start_s),
                        MIN(start_s + block_s + MARGIN_S, within.end_s)};
        TbSpan *last = sounds->len > 0 ? &g_array_index(sounds, TbSpan, sounds->len - 1) : NULL;

        if (last != NULL && sound.start_s - last->end_s < MAX(min_pause_s - 2 * MARGIN_S, 0))
            last->end_s = sound.end_s;
        else
            g_array_append_val(sounds, sound);
    }
    return sounds;
}

TbSpan
tb_trim_span(const TbTrim *trim, const TbAudio *source)
{
    double length_s = tb_audio_seconds(source);
    double end_s = trim->end_s > 0 ? MIN(trim->end_s, length_s) : length_s;
    TbSpan chosen = {MIN(trim->start_s, end_s), end_s};

    if (trim->mode == TB_TRIM_NONE)
        return chosen;

    g_autoptr(GArray) sounds = tb_find_sounds(source, chosen, INFINITY);
    return sounds->len > 0 ? g_array_index(sounds, TbSpan, 0) : chosen;
}

static float
fade_gain(gsize distance, gsize fade_samples)
{
    return distance < fade_samples ? (float)(0.5 - 0.5 * cos(G_PI * distance / fade_samples)) : 1;
}

TbAudio *
tb_trim_apply(const TbTrim *trim, const TbAudio *source)
{
    TbSpan span = tb_trim_span(trim, source);
    gboolean keeps_all = span.start_s == 0 && span.end_s == tb_audio_seconds(source);

    if (keeps_all && trim->fade_in_ms == 0 && trim->fade_out_ms == 0 && trim->gain_db == 0)
        return tb_audio_ref(source);

    TbAudio *part = tb_audio_slice(source, span.start_s, span.end_s);
    gsize fade_in_samples = tb_audio_sample_at(part, trim->fade_in_ms / 1000);
    gsize fade_out_samples = tb_audio_sample_at(part, trim->fade_out_ms / 1000);
    float gain = (float)tb_db_to_gain(trim->gain_db);

    for (gsize i = 0; i < part->n_samples; i++)
        part->samples[i] *= gain * fade_gain(i, fade_in_samples) *
                            fade_gain(part->n_samples - 1 - i, fade_out_samples);
    return part;
}
