/* How different two sounds are to a listener, as a sum of squared errors over bands and time.
 *
 * Two sets of bands take part. Loudness bands, about a critical band wide, compare compressed
 * levels and keep the timbre. Envelope bands, a third of an octave wide, weigh an error against how
 * much that band moves in the surrounding syllable, because those movements carry the words
 * (Drullman, Festen and Plomp 1994; Taal, Hendriks, Heusdens and Jensen 2011). */
#pragma once

#include "core/audio/audio.h"
#include "core/audio/fft.h"

#define TB_HEARING_FFT 256
#define TB_HEARING_BINS (TB_HEARING_FFT / 2 + 1)
#define TB_HEARING_WINDOW 204
#define TB_HEARING_HOP 67 /* window n is centred on sample n times this */

#define TB_THUMP_BAND 0 /* the first envelope band, which lies below the voice */
#define TB_ENVELOPE_BANDS 16
#define TB_LOUDNESS_BANDS 20
#define TB_BANDS (TB_ENVELOPE_BANDS + TB_LOUDNESS_BANDS)

/* The bins first to last; the two at the ends count in part. */
typedef struct {
    guint first, last;
    float first_share, last_share;
} TbBand;

/* A level is an amplitude in an envelope band, and the root of one in a loudness band. */
typedef struct {
    float level[TB_BANDS];
    float weight[TB_BANDS]; /* the error is weight times the difference in level */
} TbMoment;

typedef struct {
    TbBand bands[TB_BANDS];
    float *window;
    gsize n_moments;
    TbMoment *moments; /* of the source, one for each window */
} TbHearing;

/* Listens to `sound` and the silence after it, up to `n_samples`. Without `hears_harmonics` the
 * bands are too wide to tell pitch, for a result that is not meant to have the source's. */
TbHearing *tb_hearing_new(const TbAudio *sound, gsize n_samples, gboolean hears_harmonics);
void tb_hearing_free(TbHearing *hearing);

/* Writes the source's moments as they serve to improve `result`. A listener grows used to a band
 * being a little too weak or strong, and then follows its movements at that level; and the
 * loudness bands lean against any fault in the long-term spectrum. */
void tb_hearing_adapt(const TbHearing *hearing, const TbAudio *result, TbMoment *moments);

/* The levels of a power spectrum. */
void tb_hearing_levels(const TbHearing *hearing, const float *power, float *levels);

/* The power spectrum of a window centred on a sample, with silence outside the sound. */
void tb_power_around(TbFft *fft, const TbAudio *sound, gssize centre, const float *window,
                     guint n_window, float *power);
