#include "core/lpc/encoder/hearing.h"

#include "core/lpc/chip.h"

#define BIN_HZ ((double)TB_LPC_RATE_HZ / TB_HEARING_FFT)
#define TOP_HZ 3950.0
#define LOWEST_ENVELOPE_HZ 130.0
#define LOWEST_LOUDNESS_HZ 100.0
#define MEL_CORNER_HZ 1000.0
#define PITCH_DEAF_WIDTH_HZ 350.0
#define SYLLABLE_SAMPLES 3072
#define SYLLABLE_MOMENTS (SYLLABLE_SAMPLES / TB_HEARING_HOP)
#define AUDIBLE_SHARE 5e-5F  /* of the loudest power; quieter moments are pauses */
#define STEADY_SHARE 0.02    /* of a band's power, counted as movement even when it is still */
#define FAINT_SHARE 1e-4     /* of the power of all bands, the same */
#define THUMP_WEIGHT 0.15    /* the chirp has a mean, which a filter can swell to a thump */
#define LOUDNESS_WEIGHT 1.7F /* against the envelope bands */

#define ADAPTATION_MOMENTS 24.0F
#define MAX_ADAPTATION 2.0F /* as a gain */
#define BASS_BANDS 2        /* loudness bands in which the chirp is too strong to correct */
#define TOLERATED_DB 1.5    /* in the long-term spectrum */
#define MAX_CORRECTION_DB 3.0

static TbBand
band_between(double low_hz, double high_hz, double min_width_hz)
{
    double widening_hz = MAX(min_width_hz - (high_hz - low_hz), 0) / 2;
    double start_hz = MAX(low_hz - widening_hz, LOWEST_LOUDNESS_HZ);
    double low = start_hz / BIN_HZ + 0.5;
    double high = MIN(MAX(high_hz + widening_hz, start_hz + min_width_hz), TOP_HZ) / BIN_HZ + 0.5;

    return (TbBand){(guint)low, (guint)high, (float)(floor(low) + 1 - low),
                    (float)(high - floor(high))};
}

static double
loudness_edge_hz(guint edge)
{
    double ratio = (TOP_HZ + MEL_CORNER_HZ) / (LOWEST_LOUDNESS_HZ + MEL_CORNER_HZ);

    return (LOWEST_LOUDNESS_HZ + MEL_CORNER_HZ) * pow(ratio, (double)edge / TB_LOUDNESS_BANDS) -
           MEL_CORNER_HZ;
}

static void
lay_out_bands(TbBand *bands, double min_width_hz)
{
    bands[TB_THUMP_BAND] = (TbBand){0, 1, 1, 1};
    for (guint i = 1; i < TB_ENVELOPE_BANDS; i++) {
        bands[i] = band_between(LOWEST_ENVELOPE_HZ * exp2((i - 1) / 3.0),
                                LOWEST_ENVELOPE_HZ * exp2(i / 3.0), min_width_hz);
    }
    for (guint i = 0; i < TB_LOUDNESS_BANDS; i++) {
        bands[TB_ENVELOPE_BANDS + i] =
            band_between(loudness_edge_hz(i), loudness_edge_hz(i + 1), min_width_hz);
    }
}

void
tb_power_around(TbFft *fft, const TbAudio *sound, gssize centre, const float *window,
                guint n_window, float *power)
{
    gssize start = centre - n_window / 2;
    gssize first = MAX(start, 0);
    gssize end = MIN(start + n_window, (gssize)sound->n_samples);

    /* Where the samples lie in the transform does not change their power. */
    if (end > first)
        tb_fft_power(fft, sound->samples + first, window + (first - start), end - first, power);
    else
        tb_fft_power(fft, sound->samples, window, 0, power);
}

void
tb_hearing_levels(const TbHearing *hearing, const float *power, float *levels)
{
    for (guint i = 0; i < TB_BANDS; i++) {
        const TbBand *band = &hearing->bands[i];
        float sum = power[band->first] * band->first_share + power[band->last] * band->last_share;

        for (guint bin = band->first + 1; bin < band->last; bin++)
            sum += power[bin];
        levels[i] = i < TB_ENVELOPE_BANDS ? sqrtf(sum) : sqrtf(sqrtf(sum));
    }
}

static float
power_in_band(const TbMoment *moment, guint band)
{
    float square = moment->level[band] * moment->level[band];

    return band < TB_ENVELOPE_BANDS ? square : square * square;
}

static float
power_of(const TbMoment *moment)
{
    float power = 0;

    for (guint band = TB_THUMP_BAND + 1; band < TB_ENVELOPE_BANDS; band++)
        power += power_in_band(moment, band);
    return power;
}

/* Sums over a stretch of moments, which slides. */
typedef struct {
    double sum[TB_ENVELOPE_BANDS];
    double squares[TB_ENVELOPE_BANDS];
} Syllable;

static void
slide_syllable(Syllable *syllable, const TbMoment *moment, double sign)
{
    for (guint band = 0; band < TB_ENVELOPE_BANDS; band++) {
        syllable->sum[band] += sign * moment->level[band];
        syllable->squares[band] += sign * moment->level[band] * moment->level[band];
    }
}

/* One for each envelope band, and one for all the loudness bands. */
#define N_WEIGHTS (TB_ENVELOPE_BANDS + 1)
typedef float Weights[N_WEIGHTS];

/* The squared weights that one syllable asks for. */
static void
weigh_syllable(const Syllable *syllable, gsize length, Weights weights)
{
    double total = 0;

    for (guint band = 0; band < TB_ENVELOPE_BANDS; band++)
        total += syllable->squares[band] / length;
    for (guint band = 0; band < TB_ENVELOPE_BANDS; band++) {
        double mean = syllable->sum[band] / length;
        double power = syllable->squares[band] / length;

        weights[band] = 1 / (power - mean * mean + STEADY_SHARE * power + FAINT_SHARE * total);
    }
    weights[TB_THUMP_BAND] = THUMP_WEIGHT / total;
    weights[TB_ENVELOPE_BANDS] = 1 / sqrt(total / TB_LOUDNESS_BANDS);
}

/* Gives each moment of speech the mean squared weights of the syllables that it is part of. */
static void
weigh_speech(TbMoment **speech, gsize n_speech)
{
    gsize length = MIN(n_speech, SYLLABLE_MOMENTS);
    gsize n_syllables = n_speech - length + 1;
    g_autofree Weights *asked = g_new(Weights, n_syllables);
    double sums[N_WEIGHTS] = {0};
    Syllable syllable = {0};

    for (gsize i = 0; i < n_speech; i++) {
        slide_syllable(&syllable, speech[i], 1);
        if (i >= length)
            slide_syllable(&syllable, speech[i - length], -1);
        if (i + 1 >= length)
            weigh_syllable(&syllable, length, asked[i + 1 - length]);
    }
    for (gsize i = 0, n_summed = 0; i < n_speech; i++) {
        for (guint w = 0; w < N_WEIGHTS; w++) {
            sums[w] += i < n_syllables ? asked[i][w] : 0;
            sums[w] -= i >= length ? asked[i - length][w] : 0;
        }
        n_summed += (i < n_syllables) - (i >= length);
        for (guint band = 0; band < TB_BANDS; band++) {
            float weight = sqrtf((float)(sums[MIN(band, TB_ENVELOPE_BANDS)] / n_summed));

            speech[i]->weight[band] = band < TB_ENVELOPE_BANDS ? weight : weight * LOUDNESS_WEIGHT;
        }
    }
}

static void
weigh_moments(TbHearing *hearing)
{
    g_autofree TbMoment **speech = g_new(TbMoment *, hearing->n_moments);
    gsize n_speech = 0;
    float loudest = 0;

    for (gsize i = 0; i < hearing->n_moments; i++)
        loudest = MAX(loudest, power_of(&hearing->moments[i]));
    for (gsize i = 0; i < hearing->n_moments; i++) {
        if (power_of(&hearing->moments[i]) > loudest * AUDIBLE_SHARE)
            speech[n_speech++] = &hearing->moments[i];
    }
    if (n_speech == 0)
        return;
    weigh_speech(speech, n_speech);

    /* A pause is judged like the speech before it, or else the speech after it. */
    const TbMoment *judge = speech[0];
    for (gsize i = 0; i < hearing->n_moments; i++) {
        TbMoment *moment = &hearing->moments[i];

        if (moment->weight[0] > 0)
            judge = moment;
        else
            memcpy(moment->weight, judge->weight, sizeof moment->weight);
    }
}

static void
listen_throughout(const TbHearing *hearing, const TbAudio *sound, TbMoment *moments)
{
    g_autoptr(TbFft) fft = tb_fft_new(TB_HEARING_FFT);

    for (gsize i = 0; i < hearing->n_moments; i++) {
        float power[TB_HEARING_BINS];

        tb_power_around(fft, sound, i * TB_HEARING_HOP, hearing->window, TB_HEARING_WINDOW, power);
        tb_hearing_levels(hearing, power, moments[i].level);
    }
}

TbHearing *
tb_hearing_new(const TbAudio *sound, gsize n_samples, gboolean hears_harmonics)
{
    TbHearing *hearing = g_new0(TbHearing, 1);

    lay_out_bands(hearing->bands, hears_harmonics ? 0 : PITCH_DEAF_WIDTH_HZ);
    hearing->window = tb_hann_window_new(TB_HEARING_WINDOW);
    hearing->n_moments = n_samples / TB_HEARING_HOP + 1;
    hearing->moments = g_new0(TbMoment, hearing->n_moments);
    listen_throughout(hearing, sound, hearing->moments);
    weigh_moments(hearing);
    return hearing;
}

typedef float Envelopes[TB_ENVELOPE_BANDS];

/* For each loudness band, the gain on its level that would bring the long-term spectrum to the
 * source's. */
static void
find_corrections(const TbHearing *hearing, const TbMoment *made, float *corrections)
{
    double wanted_power[TB_LOUDNESS_BANDS] = {0};
    double made_power[TB_LOUDNESS_BANDS] = {0};

    for (gsize i = 0; i < hearing->n_moments; i++) {
        for (guint band = 0; band < TB_LOUDNESS_BANDS; band++) {
            wanted_power[band] += power_in_band(&hearing->moments[i], TB_ENVELOPE_BANDS + band);
            made_power[band] += power_in_band(&made[i], TB_ENVELOPE_BANDS + band);
        }
    }

    double wanted_total = 1;
    double made_total = 1;
    for (guint band = BASS_BANDS; band < TB_LOUDNESS_BANDS; band++) {
        wanted_total += wanted_power[band];
        made_total += made_power[band];
    }
    for (guint band = 0; band < TB_LOUDNESS_BANDS; band++) {
        double lack_db = 10 * log10((wanted_power[band] + 1) / wanted_total * made_total /
                                    (made_power[band] + 1));
        double excess_db = CLAMP(fabs(lack_db) - TOLERATED_DB, 0, MAX_CORRECTION_DB);

        corrections[band] = (float)sqrt(tb_db_to_gain(copysign(excess_db, lack_db)));
    }
}

/* The products of two sounds' levels, weighed as the source is and summed over about a syllable. */
static Envelopes *
follow_products(const TbHearing *hearing, const TbMoment *one, const TbMoment *other)
{
    Envelopes *series = g_new0(Envelopes, hearing->n_moments);
    float keep = 1 - 1 / ADAPTATION_MOMENTS;

    for (gsize i = 0; i < hearing->n_moments; i++) {
        for (guint band = 0; band < TB_ENVELOPE_BANDS; band++) {
            float weight = hearing->moments[i].weight[band];
            float product = weight * weight * one[i].level[band] * other[i].level[band];

            series[i][band] = product + 1e-9F + (i > 0 ? keep * series[i - 1][band] : 0);
        }
    }
    for (gsize i = hearing->n_moments - 1; i-- > 0;) {
        for (guint band = 0; band < TB_ENVELOPE_BANDS; band++)
            series[i][band] += keep * series[i + 1][band];
    }
    return series;
}

void
tb_hearing_adapt(const TbHearing *hearing, const TbAudio *result, TbMoment *moments)
{
    float corrections[TB_LOUDNESS_BANDS];

    listen_throughout(hearing, result, moments);
    find_corrections(hearing, moments, corrections);

    g_autofree Envelopes *made = follow_products(hearing, moments, moments);
    g_autofree Envelopes *shared = follow_products(hearing, moments, hearing->moments);
    for (gsize i = 0; i < hearing->n_moments; i++) {
        moments[i] = hearing->moments[i];
        for (guint band = TB_THUMP_BAND + 1; band < TB_ENVELOPE_BANDS; band++) {
            /* At this gain, the result would gain nothing by growing or shrinking as a whole. */
            float gain = made[i][band] / shared[i][band];

            gain = CLAMP(gain, 1 / MAX_ADAPTATION, MAX_ADAPTATION);
            moments[i].level[band] *= gain;
            moments[i].weight[band] /= gain;
        }
        for (guint band = TB_ENVELOPE_BANDS; band < TB_BANDS; band++)
            moments[i].level[band] *= corrections[band - TB_ENVELOPE_BANDS];
    }
}

void
tb_hearing_free(TbHearing *hearing)
{
    g_free(hearing->window);
    g_free(hearing->moments);
    g_free(hearing);
}
