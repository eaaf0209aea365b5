#include "tests/lpc/encoder/trials.h"

#include "core/audio/fft.h"
#include "core/lpc/render.h"
#include "core/lpc/stream.h"

#define N_FORMANTS 4
#define FFT_SIZE 256
#define SYLLABLE_S 0.22

typedef struct {
    double pitch_hz;
    double formants_hz[N_FORMANTS];
} Vowel;

static gsize
count_samples(double seconds)
{
    return (gsize)round(seconds * TB_LPC_RATE_HZ);
}

TbAudio *
tb_trial_silence(double seconds)
{
    return tb_audio_new(TB_LPC_RATE_HZ, count_samples(seconds));
}

TbAudio *
tb_trial_noise(double rms, double seconds)
{
    TbAudio *sound = tb_trial_silence(seconds);
    g_autoptr(GRand) random = g_rand_new_with_seed(sound->n_samples);

    for (gsize i = 0; i < sound->n_samples; i++)
        sound->samples[i] = (float)(g_rand_double_range(random, -1, 1) * sqrt(3) * rms);
    return sound;
}

static TbAudio *
slide(Vowel from, Vowel to, double peak, double seconds)
{
    TbAudio *sound = tb_trial_silence(seconds);
    double history[N_FORMANTS][2] = {{0}};
    double phase = 0;

    for (gsize i = 0; i < sound->n_samples; i++) {
        double share = (double)i / sound->n_samples;
        double pitch_hz = from.pitch_hz * pow(to.pitch_hz / from.pitch_hz, share);
        double sample = 0;

        phase += 2 * G_PI * pitch_hz / TB_LPC_RATE_HZ;
        for (int harmonic = 1; harmonic * pitch_hz < 3900; harmonic++)
            sample += cos(harmonic * phase) / harmonic;
        for (guint f = 0; f < N_FORMANTS; f++) {
            double hz = from.formants_hz[f] + (to.formants_hz[f] - from.formants_hz[f]) * share;
            double radius = exp(-G_PI * (90 + 40 * f) / TB_LPC_RATE_HZ);

            sample += 2 * radius * cos(2 * G_PI * hz / TB_LPC_RATE_HZ) * history[f][0] -
                      radius * radius * history[f][1];
            history[f][1] = history[f][0];
            history[f][0] = sample;
        }
        sound->samples[i] = (float)sample;
    }

    float gain = (float)peak / tb_audio_peak(sound);
    for (gsize i = 0; i < sound->n_samples; i++)
        sound->samples[i] *= gain;
    return sound;
}

TbAudio *
tb_trial_vowel(double from_hz, double to_hz, double peak, double seconds)
{
    return slide((Vowel){from_hz, {600, 1300, 2500, 3400}}, (Vowel){to_hz, {600, 1300, 2500, 3400}},
                 peak, seconds);
}

static Vowel
random_vowel(GRand *random, double pitch_hz)
{
    Vowel vowel = {pitch_hz * g_rand_double_range(random, 0.85, 1.15), {0, 0, 2600, 3400}};

    vowel.formants_hz[0] = g_rand_double_range(random, 300, 750);
    vowel.formants_hz[1] = g_rand_double_range(random, 1000, 2100);
    return vowel;
}

TbAudio *
tb_trial_babble(double pitch_hz, double seconds)
{
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)pitch_hz);
    TbAudio *sound = tb_trial_silence(seconds);

    for (gsize start = 0; start < sound->n_samples;) {
        Vowel from = random_vowel(random, pitch_hz);
        Vowel to = random_vowel(random, pitch_hz);
        g_autoptr(TbAudio) vowel =
            slide(from, to, g_rand_double_range(random, 0.3, 0.7), SYLLABLE_S);

        for (gsize i = 0; i < vowel->n_samples; i++)
            vowel->samples[i] *= (float)sqrt(sin(G_PI * (i + 0.5) / vowel->n_samples));

        g_autoptr(TbAudio) syllable = tb_trial_join(
            tb_audio_ref(vowel), tb_trial_noise(g_rand_boolean(random) ? 0.03 : 0, 0.08), NULL);
        memcpy(sound->samples + start, syllable->samples,
               MIN(syllable->n_samples, sound->n_samples - start) * sizeof(float));
        start += syllable->n_samples;
    }
    return sound;
}

TbAudio *
tb_trial_join_all(TbAudio *const *parts)
{
    GArray *samples = g_array_new(FALSE, FALSE, sizeof(float));

    for (; *parts != NULL; parts++) {
        g_array_append_vals(samples, (*parts)->samples, (*parts)->n_samples);
        tb_audio_unref(*parts);
    }

    gsize n_samples = samples->len;
    return tb_audio_new_take(TB_LPC_RATE_HZ, (float *)g_array_free(samples, FALSE), n_samples);
}

static void
check_overloads(TbLpcFormat format, GBytes *data)
{
    g_autoptr(GBytes) overloads = tb_lpc_find_overloads(format, data);
    gsize n_samples;
    const guint8 *flags = g_bytes_get_data(overloads, &n_samples);
    gsize n_clipped = 0;

    for (gsize i = 0; i < n_samples; i++) {
        g_assert_false(flags[i] & TB_OVERLOAD_WRAPS);
        n_clipped += flags[i] & TB_OVERLOAD_CLIPS;
    }
    g_assert_cmpuint(n_clipped * 1000, <, n_samples);
}

TbTrial *
tb_trial_run(const TbAudio *source, TbLpcFormat format, TbEffort effort,
             const TbLpcOptions *options)
{
    g_autoptr(GError) error = NULL;
    TbTrial *trial = g_new(TbTrial, 1);

    trial->data = tb_lpc_encode(source, format, effort,
                                options != NULL ? options : &tb_lpc_default_options, NULL, &error);
    g_assert_no_error(error);

    gsize n_bytes = g_bytes_get_size(trial->data);
    TbStreamSize size = tb_stream_measure(format, g_bytes_get_data(trial->data, NULL), n_bytes);
    g_assert_true(size.has_stop);
    g_assert_cmpuint(size.n_bytes, ==, n_bytes);
    check_overloads(format, trial->data);

    g_autoptr(TbAudio) played = tb_lpc_render(format, trial->data, TB_LPC_ANALOG);
    double lag_s = (double)tb_frame_samples(&(TbFrame){0}, format) / TB_LPC_RATE_HZ;
    trial->sound = tb_audio_slice(played, lag_s, INFINITY);
    trial->frames = tb_stream_parse(format, trial->data);
    g_array_set_size(trial->frames, trial->frames->len - 1);
    return trial;
}

void
tb_trial_free(TbTrial *trial)
{
    g_bytes_unref(trial->data);
    g_array_unref(trial->frames);
    tb_audio_unref(trial->sound);
    g_free(trial);
}

const TbFrame *
tb_trial_frame_at(const TbTrial *trial, double time_s)
{
    static const TbFrame silence = {0};
    guint index = (guint)(time_s / TB_TRIAL_FRAME_S + 1e-6);

    return index < trial->frames->len ? &g_array_index(trial->frames, TbFrame, index) : &silence;
}

static double
level_db(TbFft *fft, const float *window, const TbAudio *sound, gsize first, gsize end,
         guint low_bin, guint end_bin)
{
    double sum = 0;
    guint n_windows = 0;

    for (gsize start = first; start + FFT_SIZE <= end; start += FFT_SIZE / 4, n_windows++) {
        float power[FFT_SIZE / 2 + 1];

        if (start >= sound->n_samples)
            continue;
        tb_fft_power(fft, sound->samples + start, window, MIN(FFT_SIZE, sound->n_samples - start),
                     power);
        for (guint bin = low_bin; bin < end_bin; bin++)
            sum += power[bin];
    }
    return tb_gain_to_db(sqrt(sum / MAX(n_windows, 1)));
}

double
tb_trial_level_db(const TbAudio *sound, double start_s, double end_s, double low_hz, double high_hz)
{
    g_autoptr(TbFft) fft = tb_fft_new(FFT_SIZE);
    g_autofree float *window = tb_hann_window_new(FFT_SIZE);

    return level_db(fft, window, sound, count_samples(start_s), count_samples(end_s),
                    (guint)round(low_hz * FFT_SIZE / TB_LPC_RATE_HZ),
                    (guint)round(high_hz * FFT_SIZE / TB_LPC_RATE_HZ));
}

double
tb_trial_distance_db(const TbAudio *source, const TbAudio *result)
{
    static const guint edges[] = {8, 16, 24, 34, 46, 60, 76, 94, 112};
    enum {
        LAST = G_N_ELEMENTS(edges) - 1,
        RANGE_DB = 30
    };
    g_autoptr(TbFft) fft = tb_fft_new(FFT_SIZE);
    g_autofree float *window = tb_hann_window_new(FFT_SIZE);
    double source_db = level_db(fft, window, source, 0, source->n_samples, edges[0], edges[LAST]);
    double result_db = level_db(fft, window, result, 0, source->n_samples, edges[0], edges[LAST]);
    double squares = 0;
    guint n_differences = 0;

    for (gsize start = 0; start + FFT_SIZE <= source->n_samples; start += FFT_SIZE / 2) {
        for (guint band = 0; band < LAST; band++, n_differences++) {
            double wanted = level_db(fft, window, source, start, start + FFT_SIZE, edges[band],
                                     edges[band + 1]);
            double made = level_db(fft, window, result, start, start + FFT_SIZE, edges[band],
                                   edges[band + 1]);

            squares +=
                pow(MAX(wanted - source_db, -RANGE_DB) - MAX(made - result_db, -RANGE_DB), 2);
        }
    }
    return sqrt(squares / n_differences);
}

void
tb_trial_add_for_efforts(const char *path, GTestDataFunc test)
{
    g_autofree char *fast = g_strconcat(path, "/fast", NULL);
    g_autofree char *best = g_strconcat(path, "/best", NULL);

    g_test_add_data_func(fast, GINT_TO_POINTER(TB_EFFORT_FAST), test);
    g_test_add_data_func(best, GINT_TO_POINTER(TB_EFFORT_BEST), test);
}
