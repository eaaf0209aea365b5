#include "core/lpc/encoder/voice.h"

#include "core/lpc/encoder/predictor.h"
#include "core/lpc/synth.h"

#define MAX_PITCHES 64
#define EXCITATION_SCALE 8.0F /* the chip divides energy times excitation by this */
#define N_PULSE_PHASES 3
#define CHIRP_SMOOTHING_BINS 1
#define WHITE_FLOOR 0.0004           /* added to the power, so that no resonance is razor sharp */
#define N_BINS (TB_HEARING_BINS - 1) /* the last one is left out, for the sake of even loops */
#define BLOCK_BINS 4
#define LOWEST_VOICE_BIN 3
#define LEAST_LOSS 2e-5F /* about the rounding error of a response */
#define LEAST_AMPLITUDE 0.3
#define MAX_POLISHING_ROUNDS 3

struct TbVoice {
    const TbChip *chip;
    TbFft *fft;
    float *window;
    float cosines[TB_LPC_ORDER + 1][TB_HEARING_BINS];
    float chirp_inverse[TB_HEARING_BINS];
    float excitations[MAX_PITCHES][TB_HEARING_BINS];
    gboolean has_excitation[MAX_PITCHES];
};

/* The filter has to undo the chirp's colour. Smoothing keeps its nulls from asking too much. */
static void
invert_chirp(TbVoice *voice)
{
    float chirp[TB_LPC_CHIRP_LENGTH];
    float power[TB_HEARING_BINS];

    for (guint i = 0; i < TB_LPC_CHIRP_LENGTH; i++)
        chirp[i] = voice->chip->chirp[i];
    tb_fft_power(voice->fft, chirp, NULL, TB_LPC_CHIRP_LENGTH, power);
    for (int bin = 0; bin < TB_HEARING_BINS; bin++) {
        float sum = 0;

        for (int offset = -CHIRP_SMOOTHING_BINS; offset <= CHIRP_SMOOTHING_BINS; offset++) {
            int near = ABS(bin + offset);

            sum +=
                power[MIN(near, TB_HEARING_FFT - near)] * (CHIRP_SMOOTHING_BINS + 1 - ABS(offset));
        }
        voice->chirp_inverse[bin] = 1 / sum;
    }
}

TbVoice *
tb_voice_new(TbChipId chip)
{
    TbVoice *voice = g_new0(TbVoice, 1);

    voice->chip = tb_chip_get(chip);
    voice->fft = tb_fft_new(TB_HEARING_FFT);
    voice->window = tb_hann_window_new(TB_HEARING_WINDOW);
    for (guint lag = 0; lag <= TB_LPC_ORDER; lag++) {
        for (guint bin = 0; bin < TB_HEARING_BINS; bin++)
            voice->cosines[lag][bin] = cosf(2 * (float)G_PI * lag * bin / TB_HEARING_FFT);
    }
    invert_chirp(voice);
    return voice;
}

void
tb_voice_free(TbVoice *voice)
{
    tb_fft_free(voice->fft);
    g_free(voice->window);
    g_free(voice);
}

static guint
order_of(const TbFrame *frame)
{
    return frame->pitch == 0 ? TB_LPC_UNVOICED_ORDER : TB_LPC_ORDER;
}

/* The autocorrelation of the frame's predictor polynomial, with lags other than 0 doubled. */
static void
correlate_predictor(const TbChip *chip, const TbFrame *frame, double *correlation)
{
    double a[TB_LPC_ORDER + 1] = {1};
    guint order = order_of(frame);

    for (guint i = 0; i < order; i++)
        tb_predictor_step_up(a, i + 1, (double)chip->k[i][frame->k[i]] / TB_LPC_K_SCALE);
    for (guint lag = 0; lag <= TB_LPC_ORDER; lag++) {
        double sum = 0;

        for (guint i = lag; i <= order; i++)
            sum += a[i] * a[i - lag];
        correlation[lag] = lag == 0 ? sum : 2 * sum;
    }
}

static double
prediction_error(const TbChip *chip, const TbFrame *frame, const double *r)
{
    double correlation[TB_LPC_ORDER + 1];
    double error = 0;

    correlate_predictor(chip, frame, correlation);
    for (guint lag = 0; lag <= TB_LPC_ORDER; lag++)
        error += correlation[lag] * r[lag];
    return error;
}

static guint
nearest_k(const TbChip *chip, guint stage, double k)
{
    const gint16 *table = chip->k[stage];
    guint index = 0;

    while (index + 1 < 1U << tb_k_bits[stage] &&
           table[index] + table[index + 1] < 2 * k * TB_LPC_K_SCALE)
        index++;
    return index;
}

/* Lets the indices make up for each other's rounding, and for the ends of the tables. */
static void
polish_filter(const TbChip *chip, const double *r, TbFrame *frame)
{
    double least = prediction_error(chip, frame, r);
    gboolean moved = TRUE;

    for (int round = 0; moved && round < MAX_POLISHING_ROUNDS; round++) {
        moved = FALSE;
        for (guint move = 0; move < 2 * order_of(frame); move++) {
            TbFrame trial = *frame;
            guint stage = move / 2;

            trial.k[stage] += move % 2 == 0 ? 1 : -1;
            if (trial.k[stage] >= 1U << tb_k_bits[stage])
                continue;

            double error = prediction_error(chip, &trial, r);
            if (error < least) {
                least = error;
                *frame = trial;
                moved = TRUE;
            }
        }
    }
}

static void
fit_poles(const TbVoice *voice, const float *power, TbFrame *frame)
{
    double r[TB_LPC_ORDER + 1];
    double a[TB_LPC_ORDER + 1];
    double k[TB_LPC_ORDER];

    for (guint lag = 0; lag <= TB_LPC_ORDER; lag++) {
        double sums[BLOCK_BINS] = {0};

        for (gsize bin = 0; bin < N_BINS; bin += BLOCK_BINS) {
            for (gsize i = 0; i < BLOCK_BINS; i++)
                sums[i] += power[bin + i] * voice->cosines[lag][bin + i];
        }
        r[lag] = sums[0] + sums[1] + sums[2] + sums[3] - power[0] / 2;
    }
    r[0] *= 1 + WHITE_FLOOR;
    tb_predictor_solve(r, order_of(frame), a, k);
    for (guint stage = 0; stage < order_of(frame); stage++)
        frame->k[stage] = nearest_k(voice->chip, stage, k[stage]);
    polish_filter(voice->chip, r, frame);
}

float
tb_voice_fit_filter(TbVoice *voice, const float *power, TbFrame *frame)
{
    const float *excitation = tb_voice_excitation(voice, frame->pitch);
    float aim[N_BINS];
    float gain[TB_HEARING_BINS];
    float wanted = 0;
    float made = 0;

    for (guint bin = 0; bin < N_BINS; bin++)
        aim[bin] = frame->pitch == 0 ? power[bin] : power[bin] * voice->chirp_inverse[bin];
    fit_poles(voice, aim, frame);
    tb_voice_response(voice, frame, gain);
    for (guint bin = LOWEST_VOICE_BIN; bin < N_BINS; bin++) {
        wanted += power[bin];
        made += excitation[bin] * gain[bin];
    }
    return sqrtf(wanted / made);
}

void
tb_voice_response(const TbVoice *voice, const TbFrame *frame, float *gain)
{
    double correlation[TB_LPC_ORDER + 1];
    float loss[N_BINS] = {0};

    correlate_predictor(voice->chip, frame, correlation);
    for (guint lag = 0; lag <= TB_LPC_ORDER; lag++) {
        float term = (float)correlation[lag];

        for (guint bin = 0; bin < N_BINS; bin++)
            loss[bin] += term * voice->cosines[lag][bin];
    }
    for (guint bin = 0; bin < N_BINS; bin++)
        gain[bin] = 1 / (fabsf(loss[bin]) + LEAST_LOSS);
    gain[N_BINS] = gain[N_BINS - 1];
}

static void
hear_noise(const TbVoice *voice, float *heard)
{
    float power = 0;

    for (guint i = 0; i < TB_HEARING_WINDOW; i++)
        power += powf(voice->window[i] * TB_NOISE_AMPLITUDE / EXCITATION_SCALE, 2);
    for (guint bin = 0; bin < TB_HEARING_BINS; bin++)
        heard[bin] = power;
}

static void
hear_pulses(TbVoice *voice, guint period, float *heard)
{
    for (guint shift = 0; shift < N_PULSE_PHASES; shift++) {
        float pulses[TB_HEARING_WINDOW];
        float power[TB_HEARING_BINS];

        for (guint i = 0; i < TB_HEARING_WINDOW; i++) {
            guint phase = (i + shift * period / N_PULSE_PHASES) % period;

            pulses[i] = voice->chip->chirp[MIN(phase, TB_LPC_CHIRP_LENGTH - 1)] / EXCITATION_SCALE;
        }
        tb_fft_power(voice->fft, pulses, voice->window, TB_HEARING_WINDOW, power);
        for (guint bin = 0; bin < TB_HEARING_BINS; bin++)
            heard[bin] += power[bin] / N_PULSE_PHASES;
    }
}

const float *
tb_voice_excitation(TbVoice *voice, guint pitch)
{
    if (!voice->has_excitation[pitch]) {
        if (pitch == 0)
            hear_noise(voice, voice->excitations[pitch]);
        else
            hear_pulses(voice, voice->chip->pitch[pitch], voice->excitations[pitch]);
        voice->has_excitation[pitch] = TRUE;
    }
    return voice->excitations[pitch];
}

guint
tb_nearest_pitch(const TbChip *chip, double period)
{
    guint index = 1;

    while (index + 1 < 1U << chip->pitch_bits &&
           chip->pitch[index] * chip->pitch[index + 1] < period * period)
        index++;
    return index;
}

guint
tb_nearest_energy(const TbChip *chip, double amplitude)
{
    guint index = 1;

    if (amplitude < LEAST_AMPLITUDE)
        return TB_ENERGY_SILENCE;
    while (index + 1 < TB_ENERGY_STOP &&
           chip->energy[index] * chip->energy[index + 1] < amplitude * amplitude)
        index++;
    return index;
}
