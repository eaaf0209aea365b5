#include "core/cvsd/codec.h"

#include <math.h>

/* The emulators' values; the parts on IBM's board are unknown. */
#define MIN_STEP 0.0416
#define MAX_STEP 1.0954
#define FIXED_BIT_RATE_HZ 16000

#define SOX_TIME_CONSTANT_MS 5
#define SOX_MAX_STEP (0.1 * TB_CVSD_FULL_SCALE)

#define THREE_BITS 0x7
#define FOUR_BITS 0xF

static double
factor_per_bit(double time_constant_ms, double bit_rate_hz)
{
    return exp(-1000 / (time_constant_ms * bit_rate_hz));
}

static TbCvsdCircuit
sox_circuit(double bit_rate_hz)
{
    double factor = factor_per_bit(SOX_TIME_CONSTANT_MS, bit_rate_hz);
    double max_step = SOX_MAX_STEP / MAX(factor, 0.5); /* SoX's step escapes the first leak */

    return (TbCvsdCircuit){
        .step_factor = {factor, factor},
        .step_rise = {0, (1 - factor) * max_step},
        .step_floor = {FLT_EPSILON}, /* as good as zero, and never subnormal */
        .max_step = max_step,
        .leak_factor = factor,
        .run_mask = THREE_BITS,
        .adapts_before_moving = TRUE,
    };
}

TbCvsdCircuit
tb_cvsd_circuit(const TbCvsdFormat *format, double bit_rate_hz)
{
    if (format->model == TB_CVSD_MODEL_SOX)
        return sox_circuit(bit_rate_hz);

    double rate_hz = format->model == TB_CVSD_MODEL_FIXED ? FIXED_BIT_RATE_HZ : bit_rate_hz;
    double charge = factor_per_bit(format->charge_ms, rate_hz);

    return (TbCvsdCircuit){
        .step_factor = {factor_per_bit(format->decay_ms, rate_hz), charge},
        .step_rise = {0, (1 - charge) * MAX_STEP},
        .step_floor = {MIN_STEP, 0},
        .max_step = MAX_STEP,
        .leak_factor = factor_per_bit(format->leak_ms, rate_hz),
        .run_mask = format->model == TB_CVSD_MODEL_MC3417 ? THREE_BITS : FOUR_BITS,
    };
}

TbCvsdCodec
tb_cvsd_codec(const TbCvsdFormat *format)
{
    return (TbCvsdCodec){.circuit = tb_cvsd_circuit(format, tb_cvsd_bit_rate_hz(format))};
}
