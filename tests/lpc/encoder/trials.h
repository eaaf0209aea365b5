/* Sounds to give the LPC encoder, and measures of what comes back. */
#pragma once

#include "core/lpc/encoder/encoder.h"
#include "core/lpc/frame.h"

#define TB_TRIAL_FORMAT ((TbLpcFormat){TB_CHIP_TMS5220, TB_FRAME_RATE_NORMAL})
#define TB_TRIAL_FRAME_S ((double)TB_FRAME_SAMPLES / TB_LPC_RATE_HZ)

/* All of these are at the chip's rate, and the same in every run. */
TbAudio *tb_trial_silence(double seconds);
TbAudio *tb_trial_noise(double rms, double seconds);

/* A vowel whose pitch slides by equal ratios, and which peaks at `peak`. */
TbAudio *tb_trial_vowel(double from_hz, double to_hz, double peak, double seconds);

/* Made-up syllables with moving formants, hisses and pauses. */
TbAudio *tb_trial_babble(double pitch_hz, double seconds);

/* Takes the sounds, which end with NULL. */
TbAudio *tb_trial_join_all(TbAudio *const *parts);

#define tb_trial_join(...) tb_trial_join_all((TbAudio *const[]){__VA_ARGS__})

typedef struct {
    GBytes *data;
    GArray *frames; /* without the stop frame */
    TbAudio *sound; /* on the source's time axis */
} TbTrial;

/* Encodes and plays; fails the test on an error, a lost stop frame, wrapping or 0.1% clipping. */
TbTrial *tb_trial_run(const TbAudio *source, TbLpcFormat format, TbEffort effort,
                      const TbLpcOptions *options);
void tb_trial_free(TbTrial *trial);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbTrial, tb_trial_free)

const TbFrame *tb_trial_frame_at(const TbTrial *trial, double time_s);

/* The mean power between two times and two frequencies. */
double tb_trial_level_db(const TbAudio *sound, double start_s, double end_s, double low_hz,
                         double high_hz);

/* The root mean square difference of two sounds' band levels where the source is loud. */
double tb_trial_distance_db(const TbAudio *source, const TbAudio *result);

/* Adds the test once for each effort, which is its data. */
void tb_trial_add_for_efforts(const char *path, GTestDataFunc test);
