/* How many phrase starts the scanner finds, how many of its reports are false, and its speed. */
#include "core/formats/open.h"
#include "tests/rom/scan/trial.h"
#include "tests/support/support.h"

#define IMAGE_BYTES 32768
#define N_IMAGES 25
#define PHRASES_PER_IMAGE 20
#define SEED 1

static void
print_score(const char *name, const char *condition, TbScanScore score)
{
    g_print("%-14s %-16s %4u phrases  %5.1f%% found  %4.1f%% false\n", name, condition,
            score.n_phrases, 100 * tb_scan_trial_found_share(score),
            100 * tb_scan_trial_false_share(score));
}

static void
measure_planted(const char *name, const TbVocabulary *words)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    TbScanScore score = {0};

    for (guint i = 0; i < N_IMAGES; i++) {
        g_autoptr(GBytes) code = tb_scan_trial_code(IMAGE_BYTES, random);
        g_autoptr(TbVocabulary) truth = tb_scan_trial_plant(code, words, PHRASES_PER_IMAGE, random);

        tb_scan_trial_score(truth, &score);
    }
    print_score(name, "planted in code", score);
}

static void
measure_dumps(void)
{
    for (const TbScanDump *dump = tb_scan_trial_dumps; dump->name != NULL; dump++) {
        g_autoptr(TbVocabulary) rom = tb_scan_trial_open_dump(dump);
        if (rom == NULL)
            return;

        g_autoptr(TbVocabulary) blanked = tb_scan_trial_blank_index(rom);
        TbScanScore whole = {0};
        TbScanScore blank = {0};
        gint64 start_us = g_get_monotonic_time();
        tb_scan_trial_score(rom, &whole);
        g_print("%-14s %zu KB scanned in %.0f ms\n", dump->name,
                g_bytes_get_size(rom->image) / 1024, (g_get_monotonic_time() - start_us) / 1000.0);
        tb_scan_trial_score(blanked, &blank);
        print_score(dump->name, "as dumped", whole);
        print_score(dump->name, "index blanked", blank);
        measure_planted(dump->name, rom);
    }
}

static void
measure_without_dumps(void)
{
    g_autoptr(TbVocabulary) builtin =
        tb_open((const char *const[]){TB_BUILTIN_NAME, NULL}, NULL, NULL);
    g_autoptr(TbVocabulary) nothing = tb_vocabulary_new("");
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    TbScanScore score = {0};

    measure_planted("Built-in", builtin);
    for (guint i = 0; i < 2 * N_IMAGES; i++) {
        g_autoptr(GBytes) image =
            (i % 2 ? tb_scan_trial_noise : tb_scan_trial_code)(IMAGE_BYTES, random);

        tb_vocabulary_set_image(nothing, image, NULL, 0);
        tb_scan_trial_score(nothing, &score);
    }
    g_print("%u reports in %u images of code or random bytes\n", score.n_reported, 2 * N_IMAGES);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/scan/dumps", measure_dumps);
    g_test_add_func("/scan/without-dumps", measure_without_dumps);
    return g_test_run();
}
