#include "core/lpc/encoder/sibilants.h"

#include "core/audio/biquad.h"

#define BLOCK_SAMPLES 80
#define HISS_CORNER_HZ 3200
#define HISS_PER_LOST_POWER 0.25
#define MIN_LOST_SHARE 0.5 /* of a block's power; a vowel loses next to none */
#define FULL_LOST_SHARE 0.8
#define BACKGROUND_MARGIN 3 /* times the least that any block lost: steady hiss is no sibilant */

static double *
find_hiss_powers(const TbAudio *sound, const TbAudio *source, gsize n_blocks)
{
    double block_s = BLOCK_SAMPLES / sound->rate_hz;
    g_autofree double *kept = g_new(double, n_blocks);
    double *powers = g_new(double, n_blocks);
    double background = INFINITY;

    for (gsize i = 0; i < n_blocks; i++) {
        kept[i] = tb_audio_power(sound, i * block_s, (i + 1) * block_s);
        powers[i] = tb_audio_power(source, i * block_s, (i + 1) * block_s) - kept[i];
        background = fmin(background, fabs(powers[i]));
    }
    for (gsize i = 0; i < n_blocks; i++) {
        double lost = powers[i] - BACKGROUND_MARGIN * background;
        double share = lost > 0 ? lost / (lost + kept[i]) : 0;
        double weight = (share - MIN_LOST_SHARE) / (FULL_LOST_SHARE - MIN_LOST_SHARE);

        powers[i] = weight > 0 ? MIN(weight, 1) * lost * HISS_PER_LOST_POWER : 0;
    }
    return powers;
}

/* Of power 1, and the same every time. */
static TbAudio *
make_hiss(double rate_hz, gsize n_samples)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    TbAudio *hiss = tb_audio_new(rate_hz, n_samples);
    TbBiquad high_pass = tb_biquad_high_pass(HISS_CORNER_HZ, TB_BUTTERWORTH_Q, rate_hz);

    for (gsize i = 0; i < n_samples; i++)
        hiss->samples[i] = (float)tb_biquad_step(&high_pass, g_rand_boolean(random) ? 1 : -1);

    float gain = (float)(1 / sqrt(tb_audio_power(hiss, 0, INFINITY)));
    for (gsize i = 0; i < n_samples; i++)
        hiss->samples[i] *= gain;
    return hiss;
}

void
tb_restore_sibilants(TbAudio *sound, const TbAudio *source)
{
    gsize n_blocks = sound->n_samples / BLOCK_SAMPLES;

    if (source->rate_hz <= sound->rate_hz || n_blocks == 0)
        return;

    g_autofree double *powers = find_hiss_powers(sound, source, n_blocks);
    g_autoptr(TbAudio) hiss = make_hiss(sound->rate_hz, (gsize)sound->rate_hz / 4);
    double last_level = 0;

    for (gsize block = 0; block < n_blocks; block++) {
        double level = sqrt(powers[block]);

        for (gsize i = 0; i < BLOCK_SAMPLES; i++) {
            gsize time = block * BLOCK_SAMPLES + i;
            double ramped = last_level + (level - last_level) * (i + 1) / BLOCK_SAMPLES;

            sound->samples[time] += (float)(ramped * hiss->samples[time % hiss->n_samples]);
        }
        last_level = level;
    }
}
