/* What a chip's voice does to a spectrum, and the filter that comes nearest to a given one. */
#pragma once

#include "core/lpc/encoder/hearing.h"
#include "core/lpc/frame.h"

/* All spectra are powers in the bins of core/lpc/encoder/hearing.h. */
typedef struct TbVoice TbVoice;

TbVoice *tb_voice_new(TbChipId chip);
void tb_voice_free(TbVoice *voice);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbVoice, tb_voice_free)

/* Sets the K indices of a frame whose pitch is set already. Returns the amplitude that then gives
 * the power, were that heard through the hearing's window. */
float tb_voice_fit_filter(TbVoice *voice, const float *power, TbFrame *frame);

/* The power gain of a frame's filter. */
void tb_voice_response(const TbVoice *voice, const TbFrame *frame, float *gain);

/* The excitation for a pitch index at amplitude 1, as heard through the hearing's window. */
const float *tb_voice_excitation(TbVoice *voice, guint pitch);

/* The indices nearest by ratio. No pitch is 0; an energy is 0 when silence is nearer. */
guint tb_nearest_pitch(const TbChip *chip, double period);
guint tb_nearest_energy(const TbChip *chip, double amplitude);
