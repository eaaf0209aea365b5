/* What every test needs. */
#pragma once

#include "core/vocabulary/vocabulary.h"

/* g_test_init() with private home and XDG folders, which also hold the scratch files. */
void tb_test_init(int *argc, char ***argv);

/* A path in the reference data, which TB_SHARED_DATA or ../shared/data holds. When it is absent,
 * skips the test and returns NULL. */
char *tb_test_shared_path(const char *relative);

char *tb_test_source_path(const char *relative);

/* A path in a folder that is empty for each test, and removed at the end. */
char *tb_test_scratch_path(const char *name);

void tb_test_remove_tree(const char *folder);

GBytes *tb_test_read(const char *path);

/* Writes a scratch file and returns its path. */
char *tb_test_write(const char *name, GBytes *contents);

/* From "A5 28 26". */
GBytes *tb_test_hex(const char *hex);

/* Random frames of every kind and a stop frame, from the test's seed. */
GBytes *tb_test_random_stream(TbLpcFormat format, guint n_frames);

/* Entries "word 1" and so on, each a random stream. */
TbVocabulary *tb_test_random_vocabulary(TbChipId chip, guint n_entries);

/* A vowel-like sound: pulses at `pitch_hz` through three resonances, peaking at half scale. */
TbAudio *tb_test_vowel(double rate_hz, double pitch_hz, double seconds);

typedef struct {
    int status;
    char *output;
    char *messages;
} TbTestRun;

void tb_test_run_free(TbTestRun *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbTestRun, tb_test_run_free)

/* Runs a program in the scratch folder; "talkbench-cli" is the one just built. */
TbTestRun *tb_test_run(const char *const *argv);

#define TB_CLI(...) tb_test_run((const char *const[]){"talkbench-cli", __VA_ARGS__, NULL})

#define tb_assert_contains(text, part)                                                             \
    G_STMT_START                                                                                   \
    {                                                                                              \
        if (strstr((text), (part)) == NULL)                                                        \
            g_error("%s: “%s” does not contain “%s”", G_STRLOC, (text), (part));                   \
    }                                                                                              \
    G_STMT_END
