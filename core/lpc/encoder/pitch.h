/* Pitch and voicing: correlation peaks joined by dynamic programming, after Talkin's RAPT (1995).
 */
#pragma once

#include "core/lpc/encoder/encoder.h"

#define TB_PITCH_HOP 100 /* samples between the points of a track; point 0 is at sample 0 */

typedef struct {
    float period;  /* in samples; the likeliest one even where the sound is not voiced */
    float clarity; /* the correlation at that period, up to 1 */
    gboolean voiced;
} TbPitchPoint;

/* `sound` is at the chip's rate. Returns n_points points, or NULL when cancelled. */
TbPitchPoint *tb_pitch_track(const TbAudio *sound, gsize n_points, const TbLpcOptions *options,
                             const TbJob *job, GError **error);
