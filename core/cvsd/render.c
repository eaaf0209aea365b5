#include "core/cvsd/analogue.h"
#include "core/cvsd/clip.h"
#include "core/cvsd/codec.h"

#define BLOCK_SAMPLES 128
#define N_TAPS 4

typedef struct {
    TbCvsdCodec codec;
    TbCvsdLowPass filter;
    const guint8 *bytes;
    gsize n_bits;
    gsize position;
} Decoder;

/* Past the last bit, the output holds still. */
static void
decode_next(Decoder *decoder, float *samples, gsize n_samples)
{
    TbCvsdCodec codec = decoder->codec;
    TbCvsdLowPass filter = decoder->filter;
    gsize first = decoder->position;
    gsize n_decoded = MIN(n_samples, decoder->n_bits - first);

    for (gsize i = 0; i < n_decoded; i++) {
        float output = tb_cvsd_decode_bit(&codec, tb_cvsd_get_bit(decoder->bytes, first + i));

        samples[i] = tb_cvsd_low_pass_step(&filter, output);
    }
    for (gsize i = n_decoded; i < n_samples; i++)
        samples[i] = tb_cvsd_low_pass_step(&filter, tb_cvsd_output(&codec));
    decoder->codec = codec;
    decoder->filter = filter;
    decoder->position += n_decoded;
}

/* Lagrange's cubic through four samples, at `t` past the second. The two rates differ so little
 * that one `t` serves a whole block. */
static void
interpolate(const float *restrict input, float t, float *restrict output)
{
    float before = -t * (t - 1) * (t - 2) / 6;
    float at = (t + 1) * (t - 1) * (t - 2) / 2;
    float next = -(t + 1) * t * (t - 2) / 2;
    float after = (t + 1) * t * (t - 1) / 6;

    for (gsize i = 0; i < BLOCK_SAMPLES; i++) {
        float sample =
            before * input[i] + at * input[i + 1] + next * input[i + 2] + after * input[i + 3];

        sample = MAX(sample, -1.0F);
        output[i] = MIN(sample, 1.0F);
    }
}

TbAudio *
tb_cvsd_render(const TbCvsdFormat *format, GBytes *bits)
{
    double bit_rate_hz = tb_cvsd_bit_rate_hz(format);
    double bits_per_sample = bit_rate_hz / round(bit_rate_hz);
    Decoder decoder = {tb_cvsd_codec(format), tb_cvsd_output_filter(format, bit_rate_hz),
                       g_bytes_get_data(bits, NULL), g_bytes_get_size(bits) * CHAR_BIT};
    gsize n_samples = (gsize)round(decoder.n_bits / bits_per_sample);
    TbAudio *sound = tb_audio_new(round(bit_rate_hz), n_samples + BLOCK_SAMPLES);

    /* `window` ends with the bit before `n_decoded`; silence precedes the first bit. */
    float window[BLOCK_SAMPLES + N_TAPS - 1] = {0};
    gsize n_decoded = 0;

    for (gsize first = 0; first < n_samples; first += BLOCK_SAMPLES) {
        double position = first * bits_per_sample;
        gsize n_new = (gsize)position + G_N_ELEMENTS(window) - 1 - n_decoded;

        while (n_new > 0) {
            gsize n_moved = MIN(n_new, G_N_ELEMENTS(window));
            gsize n_kept = G_N_ELEMENTS(window) - n_moved;

            memmove(window, window + n_moved, n_kept * sizeof(float));
            decode_next(&decoder, window + n_kept, n_moved);
            n_decoded += n_moved;
            n_new -= n_moved;
        }
        interpolate(window, (float)(position - floor(position)), sound->samples + first);
    }
    sound->n_samples = n_samples;
    return sound;
}
