/* What bare CVSD bits do not say about themselves. */
#pragma once

#include "core/base/setting.h"

#define TB_CVSD_N_SPEEDS 6

typedef enum {
    TB_CVSD_CLOCK_PCJR,
    TB_CVSD_CLOCK_PS2,
} TbCvsdClock;

typedef struct {
    TbCvsdClock clock;
    int speed;   /* the BIOS's, from 0 */
    int divisor; /* overrides the speed unless it is 0 */
} TbCvsdFormat;

extern const TbCvsdFormat tb_cvsd_default_format;
extern const TbSetting tb_cvsd_format_settings[];

double tb_cvsd_clock_hz(TbCvsdClock clock);
guint tb_cvsd_divisor(const TbCvsdFormat *format);
double tb_cvsd_bit_rate_hz(const TbCvsdFormat *format);
