#include "core/lpc/encoder/analysis.h"

#include "core/audio/biquad.h"
#include "core/base/error.h"
#include "core/lpc/encoder/gate.h"
#include "core/lpc/encoder/sibilants.h"
#include "core/lpc/synth.h"

#include <glib/gi18n.h>

#define FULL_SCALE (128 << TB_DAC_SHIFT) /* of the DAC, in units of the filter's output */
#define RUMBLE_HZ 60.0
#define CENTRE_SHARE 0.15 /* of a frame time */
#define MAX_EMPHASIS 0.9
#define FILTER_WINDOW 256
#define INAUDIBLE_PEAK 0.05F /* under one step of 16-bit sound */
#define TRIAL_PEAK 1500.0F   /* the level at which the chip's own peaks are measured */
#define PEAK_SHARE 0.002     /* of the sounding samples may lie above the level aimed at */
#define N_CODES ((-G_MININT16 >> 1 >> TB_DAC_SHIFT) + 1) /* sizes of output, in DAC steps */
#define PEAK_AIM (0.9 * FULL_SCALE)

static void
scale(TbAudio *sound, float gain)
{
    for (gsize i = 0; i < sound->n_samples; i++)
        sound->samples[i] *= gain;
}

/* Tilts the spectrum and keeps the power. */
static void
brighten(TbAudio *sound, double brightness)
{
    double emphasis = MAX_EMPHASIS * brightness;
    double power_before = 0;
    double power_after = 0;
    double last = 0;

    for (gsize i = 0; i < sound->n_samples; i++) {
        double input = sound->samples[i];
        double output = input - emphasis * last;

        /* A zero lifts the treble; the matching pole lifts the bass. */
        last = emphasis > 0 ? input : output;
        sound->samples[i] = (float)output;
        power_before += input * input;
        power_after += output * output;
    }
    if (power_after > 0)
        scale(sound, (float)sqrt(power_before / power_after));
}

/* An offset would reach the filters as a step at each end. */
static TbAudio *
remove_offset(const TbAudio *source)
{
    double mean = 0;

    for (gsize i = 0; i < source->n_samples; i++)
        mean += source->samples[i];
    mean /= MAX(source->n_samples, 1);

    TbAudio *centred = tb_audio_new(source->rate_hz, source->n_samples);
    for (gsize i = 0; i < source->n_samples; i++)
        centred->samples[i] = source->samples[i] - (float)mean;
    return centred;
}

static TbAudio *
prepare_sound(const TbAudio *source, const TbLpcOptions *options)
{
    g_autoptr(TbAudio) centred = remove_offset(source);
    TbAudio *sound = tb_audio_resample(centred, TB_LPC_RATE_HZ);
    TbBiquad high_pass = tb_biquad_high_pass(RUMBLE_HZ, TB_BUTTERWORTH_Q, TB_LPC_RATE_HZ);

    if (options->sibilants)
        tb_restore_sibilants(sound, centred);
    scale(sound, FULL_SCALE);
    tb_biquad_run(&high_pass, sound->samples, sound->n_samples);
    if (options->brightness != 0)
        brighten(sound, options->brightness);
    if (tb_audio_peak(sound) < INAUDIBLE_PEAK)
        scale(sound, 0);
    return sound;
}

gsize
tb_analysis_frame_centre(const TbAnalysis *analysis, gsize frame)
{
    /* The values land as the frame begins to sound, and leave more slowly than they came. */
    return frame * analysis->frame_samples + (gsize)(analysis->frame_samples * CENTRE_SHARE);
}

static gboolean
is_voiced(const TbAnalysis *analysis, const TbPitchPoint *track, gsize frame)
{
    gsize middle = frame * analysis->frame_samples + analysis->frame_samples / 2;

    if (fabs(analysis->options.voicing) >= 1)
        return analysis->options.voicing > 0;
    return track[(middle + TB_PITCH_HOP / 2) / TB_PITCH_HOP].voiced;
}

static gboolean
is_voicing_in_doubt(const TbAnalysis *analysis, const TbPitchPoint *track, gsize frame)
{
    gboolean voiced = is_voiced(analysis, track, frame);

    return is_voiced(analysis, track, MAX(frame, 1) - 1) != voiced ||
           is_voiced(analysis, track, frame + 1) != voiced;
}

static float
period_wanted(const TbAnalysis *analysis, const TbPitchPoint *track, gsize frame)
{
    const TbLpcOptions *options = &analysis->options;
    gsize centre = tb_analysis_frame_centre(analysis, frame);
    const TbPitchPoint *before = &track[centre / TB_PITCH_HOP];
    float share = (float)(centre % TB_PITCH_HOP) / TB_PITCH_HOP;
    float period = before->period + (before[1].period - before->period) * share;

    if (options->fixed_pitch_hz > 0)
        period = (float)TB_LPC_RATE_HZ / options->fixed_pitch_hz;
    return period / exp2f((float)options->pitch_shift / 12);
}

/* The gain at which the chip's peaks, which are not the source's, just fit the DAC. */
static float
find_full_gain(const TbAnalysis *analysis, const float *amplitudes, float trial_gain)
{
    const TbChip *chip = tb_chip_get(analysis->format.chip);
    gsize counts[N_CODES] = {0};
    gsize n_sounding = 0;
    TbSynth synth;

    tb_synth_init(&synth, analysis->format);
    for (gsize i = 0; i <= analysis->n_frames; i++) {
        TbFrame frame = {0};
        gint16 output[TB_MAX_FRAME_SAMPLES];

        if (i < analysis->n_frames) {
            frame = analysis->frames[i];
            frame.energy = tb_nearest_energy(chip, amplitudes[i] * trial_gain);
        }
        n_sounding += synth.was_silent ? 0 : analysis->frame_samples;
        for (guint n = tb_synth_play_frame(&synth, &frame, output); n-- > 0;)
            counts[ABS(output[n]) >> TB_DAC_SHIFT]++;
    }

    guint code = N_CODES - 1;
    for (gsize n_above = counts[code]; code > 0 && n_above <= n_sounding * PEAK_SHARE;)
        n_above += counts[--code];
    return code == 0 ? trial_gain : trial_gain * PEAK_AIM / (code << TB_DAC_SHIFT);
}

static gboolean
fit_frames(TbAnalysis *analysis, TbAudio *sound, const TbPitchPoint *track, const TbJob *job,
           GError **error)
{
    const TbChip *chip = tb_chip_get(analysis->format.chip);
    g_autoptr(TbFft) fft = tb_fft_new(TB_HEARING_FFT);
    g_autofree float *window = tb_hann_window_new(FILTER_WINDOW);
    g_autofree float *amplitudes = g_new(float, analysis->n_frames);
    g_autofree float *other_amplitudes = g_new0(float, analysis->n_frames);

    for (guint i = 0; i < FILTER_WINDOW; i++)
        window[i] *= sqrtf((float)TB_HEARING_WINDOW / FILTER_WINDOW);
    for (gsize i = 0; i < analysis->n_frames; i++) {
        TbFrame *frame = &analysis->frames[i];
        float power[TB_HEARING_BINS];

        if (!tb_job_continues(job, error))
            return FALSE;
        analysis->periods[i] = period_wanted(analysis, track, i);
        analysis->clarities[i] =
            track[(tb_analysis_frame_centre(analysis, i) + TB_PITCH_HOP / 2) / TB_PITCH_HOP]
                .clarity;
        if (is_voiced(analysis, track, i))
            frame->pitch = tb_nearest_pitch(chip, analysis->periods[i]);
        tb_power_around(fft, sound, tb_analysis_frame_centre(analysis, i), window, FILTER_WINDOW,
                        power);
        amplitudes[i] = tb_voice_fit_filter(analysis->voice, power, frame);
        if (is_voicing_in_doubt(analysis, track, i)) {
            TbFrame *other = &analysis->revoiced[i];

            other->pitch = frame->pitch == 0 ? tb_nearest_pitch(chip, analysis->periods[i]) : 0;
            other_amplitudes[i] = tb_voice_fit_filter(analysis->voice, power, other);
        }
    }

    float peak = tb_audio_peak(sound);
    float gain = (float)tb_db_to_gain(analysis->options.level_db);
    if (analysis->options.auto_level && peak > 0)
        gain *= find_full_gain(analysis, amplitudes, TRIAL_PEAK / peak);
    scale(sound, gain);
    for (gsize i = 0; i < analysis->n_frames; i++) {
        analysis->frames[i].energy = tb_nearest_energy(chip, amplitudes[i] * gain);
        analysis->revoiced[i].energy = tb_nearest_energy(chip, other_amplitudes[i] * gain);
    }
    return TRUE;
}

static gboolean
keeps_pitch(const TbLpcOptions *options)
{
    return options->pitch_shift == 0 && options->fixed_pitch_hz == 0 && options->voicing > -1;
}

TbAnalysis *
tb_analysis_new(const TbAudio *source, TbLpcFormat format, const TbLpcOptions *options,
                const TbJob *job, GError **error)
{
    if (!tb_lpc_format_check(format, error))
        return NULL;
    if (options->min_pitch_hz > options->max_pitch_hz) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_BAD_VALUE,
                            _("The lowest pitch is above the highest"));
        return NULL;
    }

    g_autoptr(TbAudio) sound = prepare_sound(source, options);
    g_autoptr(TbAnalysis) analysis = g_new0(TbAnalysis, 1);
    guint frame_samples = tb_frame_samples(&(TbFrame){0}, format);

    analysis->format = format;
    analysis->options = *options;
    analysis->frame_samples = frame_samples;
    analysis->n_frames = MAX((sound->n_samples + frame_samples - 1) / frame_samples, 1);
    analysis->frames = g_new0(TbFrame, analysis->n_frames);
    analysis->revoiced = g_new0(TbFrame, analysis->n_frames);
    analysis->follows_pitch = keeps_pitch(options);
    analysis->periods = g_new(float, analysis->n_frames);
    analysis->clarities = g_new(float, analysis->n_frames);
    analysis->voice = tb_voice_new(format.chip);

    gsize n_samples = (analysis->n_frames + 1) * frame_samples;
    g_autofree TbPitchPoint *track =
        tb_pitch_track(sound, n_samples / TB_PITCH_HOP + 2, options, job, error);
    if (track == NULL)
        return NULL;
    if (options->noise_gate)
        tb_gate_background(sound, track);
    if (!fit_frames(analysis, sound, track, job, error))
        return NULL;
    analysis->hearing = tb_hearing_new(sound, n_samples, analysis->follows_pitch);
    return g_steal_pointer(&analysis);
}

void
tb_analysis_free(TbAnalysis *analysis)
{
    g_free(analysis->frames);
    g_free(analysis->revoiced);
    g_free(analysis->periods);
    g_free(analysis->clarities);
    tb_voice_free(analysis->voice);
    g_clear_pointer(&analysis->hearing, tb_hearing_free);
    g_free(analysis);
}
