#include "core/cvsd/analogue.h"
#include "core/cvsd/clip.h"
#include "core/cvsd/codec.h"

#define BLOCK_SAMPLES 128
#define N_TAPS 4
#define SETTLING_TIME_CONSTANTS 40
#define FILTER_SETTLING_S 0.05
#define PART_PER_SETTLING 64

typedef struct {
    TbCvsdCodec codec;
    TbCvsdLowPass filter;
    const guint8 *bytes;
    gsize n_bits;
    gsize position;
} Decoder;

typedef struct {
    Decoder at_reset;
    double bits_per_sample;
    gsize settling_bits;
    gsize part_samples;
    TbAudio *sound;
} Rendering;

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

/* How far back the decoder's state can still tell, down to a float's last place. */
static gsize
count_settling_bits(const Decoder *decoder, double bit_rate_hz)
{
    const TbCvsdCircuit *circuit = &decoder->codec.circuit;
    float slowest =
        MAX(MAX(circuit->step_factor[0], circuit->step_factor[1]), circuit->leak_factor);
    double n_bits = SETTLING_TIME_CONSTANTS / (1.0 - slowest) + FILTER_SETTLING_S * bit_rate_hz;

    return (gsize)fmin(n_bits, (double)decoder->n_bits);
}

static gboolean
render_part(guint part, gpointer data, const TbJob *job, GError **error)
{
    const Rendering *rendering = data;
    Decoder decoder = rendering->at_reset;
    gsize start = part * rendering->part_samples;
    gsize end = MIN(start + rendering->part_samples, rendering->sound->n_samples);
    gsize start_bit = (gsize)(start * rendering->bits_per_sample);

    /* `window` ends with the bit before `n_decoded`; silence precedes the first bit. */
    float window[BLOCK_SAMPLES + N_TAPS - 1] = {0};
    gsize n_decoded = start_bit - MIN(start_bit, rendering->settling_bits);

    decoder.position = n_decoded;
    for (gsize first = start; first < end; first += BLOCK_SAMPLES) {
        double position = first * rendering->bits_per_sample;
        gsize n_new = (gsize)position + G_N_ELEMENTS(window) - 1 - n_decoded;

        while (n_new > 0) {
            gsize n_moved = MIN(n_new, G_N_ELEMENTS(window));
            gsize n_kept = G_N_ELEMENTS(window) - n_moved;

            memmove(window, window + n_moved, n_kept * sizeof(float));
            decode_next(&decoder, window + n_kept, n_moved);
            n_decoded += n_moved;
            n_new -= n_moved;
        }
        interpolate(window, (float)(position - floor(position)), rendering->sound->samples + first);
    }
    return TRUE;
}

/* The decoder forgets, so parts of a long clip run side by side, each with a running start. */
TbAudio *
tb_cvsd_render(const TbCvsdFormat *format, GBytes *bits)
{
    double bit_rate_hz = tb_cvsd_bit_rate_hz(format);
    Rendering rendering = {
        .at_reset = {tb_cvsd_codec(format), tb_cvsd_output_filter(format, bit_rate_hz),
                     g_bytes_get_data(bits, NULL), g_bytes_get_size(bits) * CHAR_BIT},
        .bits_per_sample = bit_rate_hz / round(bit_rate_hz),
    };
    gsize n_samples = (gsize)round(rendering.at_reset.n_bits / rendering.bits_per_sample);

    rendering.settling_bits = count_settling_bits(&rendering.at_reset, bit_rate_hz);
    rendering.part_samples =
        (rendering.settling_bits * PART_PER_SETTLING / BLOCK_SAMPLES + 1) * BLOCK_SAMPLES;
    rendering.sound = tb_audio_new(round(bit_rate_hz), n_samples + BLOCK_SAMPLES);
    rendering.sound->n_samples = n_samples;
    tb_job_run_items(NULL, (n_samples + rendering.part_samples - 1) / rendering.part_samples,
                     render_part, &rendering, NULL);
    return rendering.sound;
}
