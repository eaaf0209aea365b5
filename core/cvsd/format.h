/* What bare CVSD bits do not say about themselves. */
#pragma once

#include "core/base/setting.h"

#define TB_CVSD_N_SPEEDS 6

typedef enum {
    TB_CVSD_CLOCK_PCJR,
    TB_CVSD_CLOCK_PS2,
    TB_CVSD_CLOCK_NOMINAL, /* no card's: it divides into the round rates that sound files name */
} TbCvsdClock;

typedef enum {
    TB_CVSD_MODEL_MC3418,
    TB_CVSD_MODEL_MC3417, /* runs of three bits raise the step, not four */
    TB_CVSD_MODEL_FIXED,  /* the emulators' MC3418: the factors of 16000 bit/s at every rate */
    TB_CVSD_MODEL_SOX,    /* SoX's cvu, which has time constants of its own */
} TbCvsdModel;

typedef struct {
    TbCvsdClock clock;
    int speed;   /* the BIOS's, from 0 */
    int divisor; /* overrides the speed unless it is 0 */

    TbCvsdModel model;
    double charge_ms;
    double decay_ms;
    double leak_ms;

    double output_low_pass_hz;
    gboolean bypass_filters; /* leaves out the analogue stages on both sides of the codec */
} TbCvsdFormat;

extern const TbCvsdFormat tb_cvsd_default_format;
extern const TbSetting tb_cvsd_format_settings[];

double tb_cvsd_clock_hz(TbCvsdClock clock);
guint tb_cvsd_divisor(const TbCvsdFormat *format);
double tb_cvsd_bit_rate_hz(const TbCvsdFormat *format);

/* The round rate that IBM gives for a speed. */
guint tb_cvsd_nominal_rate_hz(int speed);

/* Chooses the clock, and the speed or divisor, that come nearest to a rate. */
void tb_cvsd_set_bit_rate(TbCvsdFormat *format, double rate_hz);
