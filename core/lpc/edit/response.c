#include "core/lpc/edit/response.h"

#include "core/lpc/edit/values.h"

#include <complex.h>
#include <math.h>

#define N_ANGLES (2 * TB_RESPONSE_POINTS)
#define NOISE_AMPLITUDE 64.0
#define EXCITATION_SCALE 8.0 /* the chip divides energy times excitation by this */

/* e^(-jw) once around the circle, in steps of one point. */
static const double complex *
unit_circle(void)
{
    static double complex circle[N_ANGLES];
    static gsize ready;

    if (g_once_init_enter(&ready)) {
        for (guint i = 0; i < N_ANGLES; i++)
            circle[i] = cexp(-2 * G_PI * I * i / N_ANGLES);
        g_once_init_leave(&ready, 1);
    }
    return circle;
}

static void
power_of_taps(const double *taps, guint n_taps, double *power)
{
    const double complex *circle = unit_circle();

    for (guint point = 0; point < TB_RESPONSE_POINTS; point++) {
        double complex sum = 0;

        for (guint i = 0; i < n_taps; i++)
            sum += taps[i] * circle[point * i % N_ANGLES];
        power[point] = creal(sum) * creal(sum) + cimag(sum) * cimag(sum);
    }
}

/* Adds one lattice stage to the polynomial A(z), which has reached `order` - 1. */
static void
step_up(double *polynomial, guint order, double k)
{
    for (guint low = 0, high = order; low <= high; low++, high--) {
        double old_low = polynomial[low];
        double old_high = polynomial[high];

        polynomial[low] = old_low + k * old_high;
        polynomial[high] = old_high + k * old_low;
    }
}

void
tb_frame_response(TbChipId chip, const TbFrame *frame, double *power)
{
    guint order = frame->pitch == 0 ? TB_LPC_UNVOICED_ORDER : TB_LPC_ORDER;
    double polynomial[TB_LPC_ORDER + 1] = {1};

    for (guint i = 0; i < order; i++)
        step_up(polynomial, i + 1, tb_field_value(chip, TB_FIELD_K1 + i, frame->k[i]));
    power_of_taps(polynomial, order + 1, power);
    for (guint point = 0; point < TB_RESPONSE_POINTS; point++)
        power[point] = 1 / power[point];
}

guint
tb_response_formants(const double *power, double *formants_hz)
{
    guint n_formants = 0;

    for (guint i = 1; i + 1 < TB_RESPONSE_POINTS && n_formants < TB_MAX_FORMANTS; i++) {
        if (power[i] <= power[i - 1] || power[i] < power[i + 1])
            continue;

        /* Near a pole, the reciprocal of the power is a parabola. */
        double before = 1 / power[i - 1];
        double after = 1 / power[i + 1];
        double offset = (before - after) / (2 * (before - 2 / power[i] + after));
        formants_hz[n_formants++] = (i + offset) * TB_RESPONSE_STEP_HZ;
    }
    return n_formants;
}

const double *
tb_chirp_spectrum(TbChipId chip)
{
    static double spectra[TB_N_CHIPS][TB_RESPONSE_POINTS];
    static gsize ready[TB_N_CHIPS];

    if (g_once_init_enter(&ready[chip])) {
        double taps[TB_LPC_CHIRP_LENGTH];

        for (guint i = 0; i < TB_LPC_CHIRP_LENGTH; i++)
            taps[i] = tb_chip_get(chip)->chirp[i];
        power_of_taps(taps, TB_LPC_CHIRP_LENGTH, spectra[chip]);
        g_once_init_leave(&ready[chip], 1);
    }
    return spectra[chip];
}

double
tb_frame_gain(TbChipId chip, const TbFrame *frame)
{
    const double *chirp = tb_chirp_spectrum(chip);
    double period = tb_chip_get(chip)->pitch[frame->pitch];
    double power[TB_RESPONSE_POINTS];
    double sum = 0;

    tb_frame_response(chip, frame, power);
    for (guint point = 0; point < TB_RESPONSE_POINTS; point++) {
        double excitation = period > 0 ? chirp[point] / period : NOISE_AMPLITUDE * NOISE_AMPLITUDE;

        sum += power[point] * excitation * (point == 0 ? 0.5 : 1);
    }
    return sqrt(sum / TB_RESPONSE_POINTS) / EXCITATION_SCALE;
}

void
tb_response_fit(const double *power, double *k)
{
    const double complex *circle = unit_circle();
    double correlation[TB_LPC_ORDER + 1];
    double polynomial[TB_LPC_ORDER + 1] = {1};

    for (guint lag = 0; lag <= TB_LPC_ORDER; lag++) {
        /* The two ends of the band count half; the last point stands in for 4000 Hz. */
        correlation[lag] = (power[0] + power[TB_RESPONSE_POINTS - 1] * (lag % 2 ? -1 : 1)) / 2;
        for (guint point = 1; point < TB_RESPONSE_POINTS; point++)
            correlation[lag] += power[point] * creal(circle[point * lag % N_ANGLES]);
    }

    /* Levinson-Durbin */
    double residue = correlation[0];
    for (guint order = 1; order <= TB_LPC_ORDER; order++) {
        double sum = 0;

        for (guint i = 0; i < order; i++)
            sum += polynomial[i] * correlation[order - i];
        k[order - 1] = -sum / residue;
        step_up(polynomial, order, k[order - 1]);
        residue *= 1 - k[order - 1] * k[order - 1];
    }
}
