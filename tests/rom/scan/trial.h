/* Images whose phrases are known, for measuring the scanner. */
#pragma once

#include "core/rom/scan/scan.h"

typedef struct {
    guint n_phrases;
    guint n_found; /* of them, at exactly their start */
    guint n_reported;
} TbScanScore;

typedef struct {
    const char *name;
    const char *files[3];
} TbScanDump;

/* The real dumps in the reference data, ending with a NULL name. */
extern const TbScanDump tb_scan_trial_dumps[];

/* NULL, with the test skipped, when the reference data is absent. */
TbVocabulary *tb_scan_trial_open_dump(const TbScanDump *dump);

/* A copy of a ROM in which everything but the speech is zero. */
TbVocabulary *tb_scan_trial_blank_index(const TbVocabulary *rom);

/* A stretch of the machine code of the running program. */
GBytes *tb_scan_trial_code(gsize n_bytes, GRand *random);
GBytes *tb_scan_trial_noise(gsize n_bytes, GRand *random);

/* An image of `background` with some of the words in it, each at a random place. */
TbVocabulary *tb_scan_trial_plant(GBytes *background, const TbVocabulary *words, guint n_words,
                                  GRand *random);

/* Scans the image of `truth`, and adds the outcome to `score`. */
void tb_scan_trial_score(const TbVocabulary *truth, TbScanScore *score);

double tb_scan_trial_found_share(TbScanScore score);
double tb_scan_trial_false_share(TbScanScore score);
