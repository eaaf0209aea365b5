/* The spectrum that one frame gives the chip's filter and excitation. */
#pragma once

#include "core/lpc/frame.h"

#define TB_RESPONSE_POINTS 256 /* evenly spaced, from 0 Hz up to but without 4000 Hz */
#define TB_RESPONSE_STEP_HZ (TB_LPC_RATE_HZ / 2.0 / TB_RESPONSE_POINTS)
#define TB_MAX_FORMANTS (TB_LPC_ORDER / 2)

/* The lattice filter's gain, as a ratio of powers. */
void tb_frame_response(TbChipId chip, const TbFrame *frame, double *power);

/* Writes the frequencies at which a response peaks, lowest first, and returns how many. */
guint tb_response_formants(const double *power, double *formants_hz);

/* The power spectrum of one chirp, the pulse of voiced sound. */
const double *tb_chirp_spectrum(TbChipId chip);

/* The RMS output of the filter, were the frame held at an amplitude of 1. */
double tb_frame_gain(TbChipId chip, const TbFrame *frame);

/* The reflection coefficients of the filter that best matches a spectrum. */
void tb_response_fit(const double *power, double *k);
