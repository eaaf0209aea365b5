/* Speech to code, and a measure of the result, for the tests of CVSD. */
#pragma once

#include "core/cvsd/clip.h"

/* A synthetic sentence of about two seconds, at 8 kHz. */
TbAudio *tb_test_sentence(void);

/* `n_words` vowels of different pitch, each followed by a pause, and one pause before them all. */
TbAudio *tb_test_spaced_words(guint n_words, double word_s, double pause_s);

/* The signal-to-noise ratio from 300 to 3400 Hz, whatever the gain. A delay counts as noise. */
double tb_test_snr_db(const TbAudio *source, const TbAudio *coded);

/* The defaults at this speed, with the filters bypassed. */
TbCvsdFormat tb_test_bare_format(int speed);
GBytes *tb_test_cvsd_encode(const TbAudio *source, const TbCvsdFormat *format, TbEffort effort);

/* Writes a scratch WAV file and returns its path. */
char *tb_test_write_sound(const char *name, const TbAudio *sound);
TbAudio *tb_test_load_sound(const char *scratch_name);
