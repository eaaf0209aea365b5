/* The time and memory that saving and opening take, at 5,000 entries and at ten times that. */
#include "core/formats/open.h"
#include "core/formats/save.h"
#include "tests/bench/usage.h"
#include "tests/support/support.h"

#include <stdio.h>

#define USUAL_ENTRIES 5000
#define FRAMES_PER_WORD 20
#define SOURCE_SECONDS 0.6
#define USUAL_STREAM_FRAMES 12000 /* five minutes */

/* Of a process that does nothing else. */
static double
measure_peak_mebibytes(const char *path)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autoptr(TbTestRun) run = tb_test_run((const char *const[]){self, "--peak", path, NULL});

    return g_ascii_strtod(run->output, NULL) / 1024;
}

static int
print_peak_kibibytes(const char *path)
{
    g_autoptr(TbVocabulary) words = tb_open((const char *const[]){path, NULL}, NULL, NULL);
    g_autofree char *status = NULL;

    if (words == NULL || !g_file_get_contents("/proc/self/status", &status, NULL, NULL))
        return 1;
    fputs(strstr(status, "VmHWM:") + strlen("VmHWM:"), stdout);
    return 0;
}

static void
measure(const TbVocabulary *words, const char *name)
{
    g_autofree char *path = tb_test_scratch_path(name);
    g_autoptr(GError) error = NULL;
    double start_s = tb_bench_process_seconds();

    tb_save(words, path, NULL, &error);
    g_assert_no_error(error);

    double saved_s = tb_bench_process_seconds();
    g_autoptr(TbVocabulary) read = tb_open((const char *const[]){path, NULL}, NULL, &error);
    double opened_s = tb_bench_process_seconds();
    g_assert_no_error(error);
    g_assert_cmpuint(tb_vocabulary_count(read), ==, tb_vocabulary_count(words));
    g_print("# %-20s %6u entries: save %6.3f s, open %6.3f s of processor time, peak %4.0f MiB\n",
            name, tb_vocabulary_count(words), saved_s - start_s, opened_s - saved_s,
            measure_peak_mebibytes(path));
}

static TbVocabulary *
make_words(guint n_entries, const TbAudio *sound)
{
    TbVocabulary *words = tb_vocabulary_new("Benchmark");

    for (guint i = 0; i < n_entries; i++) {
        g_autofree char *name = g_strdup_printf("word%u", i + 1);
        g_autoptr(GBytes) data =
            tb_test_random_stream((TbLpcFormat){TB_CHIP_TMS5220}, FRAMES_PER_WORD);
        g_autoptr(TbAudio) source =
            sound != NULL ? tb_audio_slice(sound, 0, SOURCE_SECONDS - 0.01) : NULL;
        TbEntry *entry = tb_entry_new_lpc(name, TB_CHIP_TMS5220, data);

        tb_entry_set_source(entry, source, NULL, NULL);
        tb_vocabulary_append(words, entry);
    }
    return words;
}

static void
bench_coded(void)
{
    static const char *const names[] = {"words.talkbench", "words.h",    "words.asm",
                                        "words.hex",       "words.json", "words.csv"};

    for (guint n_entries = USUAL_ENTRIES; n_entries <= 10 * USUAL_ENTRIES; n_entries *= 10) {
        g_autoptr(TbVocabulary) words = make_words(n_entries, NULL);

        for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
            measure(words, names[i]);
    }
}

static void
bench_one_stream(void)
{
    static const char *const names[] = {"stream.lpc", "stream.txt", "stream.hex"};

    for (guint n_frames = USUAL_STREAM_FRAMES; n_frames <= 10 * USUAL_STREAM_FRAMES;
         n_frames *= 10) {
        g_autoptr(GBytes) data = tb_test_random_stream((TbLpcFormat){TB_CHIP_TMS5220}, n_frames);
        g_autoptr(TbVocabulary) words = tb_vocabulary_new("Benchmark");

        tb_vocabulary_append(words, tb_entry_new_lpc("stream", TB_CHIP_TMS5220, data));
        g_print("# %u frames\n", n_frames);
        for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
            measure(words, names[i]);
    }
}

static void
bench_recorded(void)
{
    g_autoptr(TbAudio) sound = tb_test_vowel(16000, 120, SOURCE_SECONDS);

    for (guint n_entries = USUAL_ENTRIES / 10; n_entries <= USUAL_ENTRIES; n_entries *= 10) {
        g_autoptr(TbVocabulary) words = make_words(n_entries, sound);

        measure(words, "recorded.talkbench");
    }
}

int
main(int argc, char **argv)
{
    if (argc == 3 && g_str_equal(argv[1], "--peak"))
        return print_peak_kibibytes(argv[2]);
    tb_test_init(&argc, &argv);
    g_test_add_func("/open/coded", bench_coded);
    g_test_add_func("/open/one-stream", bench_one_stream);
    g_test_add_func("/open/recorded", bench_recorded);
    return g_test_run();
}
