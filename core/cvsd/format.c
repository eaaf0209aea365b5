#include "core/cvsd/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define SLOWEST_BIT_RATE_HZ 14400
#define BIT_RATE_STEP_HZ 4800

const TbCvsdFormat tb_cvsd_default_format = {
    .speed = 3,
    .charge_ms = 4,
    .decay_ms = 4,
    .leak_ms = 1,
    .output_low_pass_hz = 3400,
};

static const double clocks_hz[] = {
    [TB_CVSD_CLOCK_PCJR] = 4772727,
    [TB_CVSD_CLOCK_PS2] = 4000000,
    [TB_CVSD_CLOCK_NOMINAL] = 4032000,
};

static const TbChoice clocks[] = {
    {"pcjr", N_("PCjr (4.77 MHz)")},
    {"ps2", N_("PS/2 adapter (4 MHz)")},
    {"nominal", N_("Nominal rates")},
    {NULL},
};

static const TbChoice models[] = {
    {"mc3418", N_("MC3418")},
    {"mc3417", N_("MC3417")},
    {"fixed", N_("Emulators’ MC3418")},
    {"sox", N_("SoX cvu")},
    {NULL},
};

#define FIELD(name) offsetof(TbCvsdFormat, name)

const TbSetting tb_cvsd_format_settings[] = {
    {"speed", TB_SETTING_INTEGER, FIELD(speed), N_("Speed"),
     N_("The BIOS speed: 0 is 1800 bytes a second, and each step adds 600"), 0,
     TB_CVSD_N_SPEEDS - 1, 1},
    {"divisor", TB_SETTING_INTEGER, FIELD(divisor), N_("Divisor"),
     N_("Divides the card’s clock to give the bit rate; 0 follows the speed"), 0, G_MAXUINT16, 1},
    {"clock", TB_SETTING_CHOICE, FIELD(clock), N_("Clock"), N_("The card whose clock is divided"),
     .choices = clocks},
    {"model", TB_SETTING_CHOICE, FIELD(model), N_("Model"),
     N_("The CVSD decoder that the bits are meant for; the card has an MC3418"), .choices = models},
    {"step-charge", TB_SETTING_NUMBER, FIELD(charge_ms), N_("Step charge (ms)"),
     N_("Time constant with which the step grows during a run of equal bits"), 0.5, 100, 0.5},
    {"step-decay", TB_SETTING_NUMBER, FIELD(decay_ms), N_("Step decay (ms)"),
     N_("Time constant with which the step shrinks between runs"), 0.5, 100, 0.5},
    {"integrator-leak", TB_SETTING_NUMBER, FIELD(leak_ms), N_("Integrator leak (ms)"),
     N_("Time constant with which the output falls back to zero"), 0.1, 100, 0.1},
    {"output-low-pass", TB_SETTING_NUMBER, FIELD(output_low_pass_hz), N_("Output low-pass (Hz)"),
     N_("Corner of the filter after the codec"), 500, 20000, 100},
    {"bypass-filters", TB_SETTING_FLAG, FIELD(bypass_filters), N_("Bypass filters"),
     N_("Leaves out the preamplifier and the filters around the CVSD codec")},
    {NULL},
};

double
tb_cvsd_clock_hz(TbCvsdClock clock)
{
    return clocks_hz[clock];
}

guint
tb_cvsd_nominal_rate_hz(int speed)
{
    return SLOWEST_BIT_RATE_HZ + BIT_RATE_STEP_HZ * speed;
}

guint
tb_cvsd_divisor(const TbCvsdFormat *format)
{
    if (format->divisor > 0)
        return format->divisor;
    return (guint)lround(tb_cvsd_clock_hz(format->clock) / tb_cvsd_nominal_rate_hz(format->speed));
}

double
tb_cvsd_bit_rate_hz(const TbCvsdFormat *format)
{
    return tb_cvsd_clock_hz(format->clock) / tb_cvsd_divisor(format);
}

void
tb_cvsd_set_bit_rate(TbCvsdFormat *format, double rate_hz)
{
    double least_error_hz = INFINITY;

    for (guint clock = 0; clock < G_N_ELEMENTS(clocks_hz); clock++) {
        double divisor = CLAMP(round(clocks_hz[clock] / rate_hz), 1, G_MAXUINT16);
        double error_hz = fabs(clocks_hz[clock] / divisor - rate_hz);

        if (error_hz < least_error_hz) {
            least_error_hz = error_hz;
            format->clock = clock;
            format->divisor = (int)divisor;
        }
    }
    for (int speed = 0; speed < TB_CVSD_N_SPEEDS; speed++) {
        TbCvsdFormat standard = {.clock = format->clock, .speed = speed};

        if (tb_cvsd_divisor(&standard) == (guint)format->divisor) {
            format->speed = speed;
            format->divisor = 0;
        }
    }
}
