#include "core/cvsd/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define SLOWEST_BIT_RATE_HZ 14400
#define BIT_RATE_STEP_HZ 4800

const TbCvsdFormat tb_cvsd_default_format = {.speed = 3};

static const TbChoice clocks[] = {
    {"pcjr", N_("PCjr (4.77 MHz)")},
    {"ps2", N_("PS/2 adapter (4 MHz)")},
    {NULL},
};

const TbSetting tb_cvsd_format_settings[] = {
    {"speed", TB_SETTING_INTEGER, offsetof(TbCvsdFormat, speed), N_("Speed"),
     N_("The BIOS speed: 0 is 1800 bytes a second, and each step adds 600"), 0,
     TB_CVSD_N_SPEEDS - 1, 1},
    {"divisor", TB_SETTING_INTEGER, offsetof(TbCvsdFormat, divisor), N_("Divisor"),
     N_("Divides the card’s clock to give the bit rate; 0 follows the speed"), 0, G_MAXUINT16, 1},
    {"clock", TB_SETTING_CHOICE, offsetof(TbCvsdFormat, clock), N_("Clock"),
     N_("The card whose clock is divided"), .choices = clocks},
    {NULL},
};

double
tb_cvsd_clock_hz(TbCvsdClock clock)
{
    return clock == TB_CVSD_CLOCK_PCJR ? 4772727 : 4000000;
}

guint
tb_cvsd_divisor(const TbCvsdFormat *format)
{
    double nominal_hz = SLOWEST_BIT_RATE_HZ + BIT_RATE_STEP_HZ * format->speed;

    if (format->divisor > 0)
        return format->divisor;
    return (guint)lround(tb_cvsd_clock_hz(format->clock) / nominal_hz);
}

double
tb_cvsd_bit_rate_hz(const TbCvsdFormat *format)
{
    return tb_cvsd_clock_hz(format->clock) / tb_cvsd_divisor(format);
}
