#include "core/lpc/encoder/gate.h"

#include "core/lpc/encoder/hearing.h"

#define N_BANDS 8
#define SAMPLE_POINTS 12   /* the shortest pause that shows the background */
#define MIN_PAUSE_POINTS 8 /* shorter gaps belong to the word */
#define MARGIN_POINTS 1    /* left open at both ends of a pause */
#define RISE 2.2F          /* over the background, in the mean of the bands, that is sound */
#define MIN_CONTRAST 40.0F /* of the loudest power to the background's */
#define DIP 0.15F          /* under the background, in any band, that shows it to have stopped */
#define MAX_DIPS_SHARE 0.3
#define HUM_PERIOD 120.0F /* a longer one is the mains, and not a voice */
#define VOICE_CLARITY 0.7F
#define VOICE_TREBLE_SHARE 0.3F
#define FAINT_SHARE 1e-3F /* of the background; a band with less is judged by this */
#define SILENT_POWER 1.0F

/* In bins. The first band holds the strong harmonics of the mains. */
static const guint8 band_edges[N_BANDS + 1] = {1, 10, 18, 28, 40, 56, 74, 94, 116};

typedef struct {
    float bands[N_BANDS];
    float power;
} Spectrum;

static Spectrum *
measure_points(const TbAudio *sound, gsize n_points)
{
    g_autoptr(TbFft) fft = tb_fft_new(TB_HEARING_FFT);
    g_autofree float *window = tb_hann_window_new(TB_HEARING_FFT);
    Spectrum *points = g_new0(Spectrum, n_points);

    for (gsize i = 0; i < n_points; i++) {
        float power[TB_HEARING_BINS];

        tb_power_around(fft, sound, i * TB_PITCH_HOP, window, TB_HEARING_FFT, power);
        for (guint band = 0; band < N_BANDS; band++) {
            float sum = 0;

            for (guint bin = band_edges[band]; bin < band_edges[band + 1]; bin++)
                sum += power[bin];
            points[i].bands[band] = sum;
            points[i].power += sum;
        }
    }
    return points;
}

/* The start of the stretch whose loudest point is quietest, pure silence aside; or n_points. */
static gsize
find_quietest(const Spectrum *points, gsize n_points)
{
    gsize quietest = n_points;
    float least = G_MAXFLOAT;

    for (gsize start = 0; start + SAMPLE_POINTS <= n_points; start++) {
        float most = 0;

        for (gsize i = start; i < start + SAMPLE_POINTS; i++)
            most = MAX(most, points[i].power < SILENT_POWER ? G_MAXFLOAT : points[i].power);
        if (most < least) {
            least = most;
            quietest = start;
        }
    }
    return quietest;
}

static Spectrum
average(const Spectrum *points)
{
    Spectrum mean = {0};

    for (guint i = 0; i < SAMPLE_POINTS; i++) {
        for (guint band = 0; band < N_BANDS; band++)
            mean.bands[band] += points[i].bands[band] / SAMPLE_POINTS;
        mean.power += points[i].power / SAMPLE_POINTS;
    }
    return mean;
}

static gboolean
is_soft_voice(const Spectrum *background, const TbPitchPoint *track)
{
    guint n_voiced = 0;

    for (guint i = 0; i < SAMPLE_POINTS; i++)
        n_voiced += track[i].clarity > VOICE_CLARITY && track[i].period < HUM_PERIOD;
    return n_voiced > SAMPLE_POINTS / 2 &&
           background->power - background->bands[0] > VOICE_TREBLE_SHARE * background->power;
}

/* A background goes on under the speech; a soft hiss between two vowels does not. */
static gboolean
lies_behind(const Spectrum *background, const Spectrum *points, gsize n_points)
{
    gsize n_loud = 0;
    gsize n_dips = 0;

    for (gsize i = 0; i < n_points; i++) {
        gboolean dips = FALSE;

        if (points[i].power < MIN_CONTRAST * background->power)
            continue;
        for (guint band = 0; band < N_BANDS; band++)
            dips |= points[i].bands[band] < DIP * background->bands[band];
        n_loud++;
        n_dips += dips;
    }
    return n_dips < n_loud * MAX_DIPS_SHARE;
}

static gboolean
is_background(const Spectrum *background, const Spectrum *point)
{
    float rise = 0;

    for (guint band = 0; band < N_BANDS; band++)
        rise += point->bands[band] / (background->bands[band] + background->power * FAINT_SHARE);
    return rise < RISE * N_BANDS;
}

/* Fades out after the point before `first`, and in again toward `end`. */
static void
silence(TbAudio *sound, gssize first, gssize end)
{
    gssize fade_start = (first - 1) * TB_PITCH_HOP;
    gssize fade_end = end * TB_PITCH_HOP;

    for (gssize i = MAX(fade_start, 0); i < MIN(fade_end, (gssize)sound->n_samples); i++) {
        gssize depth = MIN(i - fade_start, fade_end - i);

        sound->samples[i] *= MAX(1 - (float)depth / TB_PITCH_HOP, 0);
    }
}

void
tb_gate_background(TbAudio *sound, const TbPitchPoint *track)
{
    gsize n_points = sound->n_samples / TB_PITCH_HOP + 1;
    g_autofree Spectrum *points = measure_points(sound, n_points);
    gsize quietest = find_quietest(points, n_points);

    if (quietest == n_points)
        return;

    Spectrum background = average(points + quietest);
    if (is_soft_voice(&background, track + quietest) || !lies_behind(&background, points, n_points))
        return;
    for (gsize first = 0, end; first < n_points; first = end + 1) {
        for (end = first; end < n_points && is_background(&background, &points[end]);)
            end++;
        if (end - first >= MIN_PAUSE_POINTS)
            silence(sound, first == 0 ? 0 : first + MARGIN_POINTS,
                    end == n_points ? end + 1 : end - MARGIN_POINTS);
    }
}
