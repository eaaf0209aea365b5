#include "tests/support/support.h"

#include "core/base/file.h"
#include "core/base/limits.h"
#include "core/lpc/stream.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

#define MAX_OPEN_FOLDERS 16

static char *home;
static pid_t home_owner;

static int
remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    return remove(path);
}

void
tb_test_remove_tree(const char *folder)
{
    nftw(folder, remove_entry, MAX_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static void
remove_home(void)
{
    if (getpid() == home_owner)
        tb_test_remove_tree(home);
}

/* GLib's own isolation would also hide the system's schemas and icons from GTK. */
static void
move_home(void)
{
    static const char *const variables[] = {"XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                                            "XDG_STATE_HOME"};

    home = g_dir_make_tmp("talkbench-test-XXXXXX", NULL);
    home_owner = getpid();
    g_setenv("HOME", home, TRUE);
    g_setenv("XDG_RUNTIME_DIR", home, TRUE);
    g_setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=/nonexistent", TRUE);
    for (gsize i = 0; i < G_N_ELEMENTS(variables); i++)
        g_unsetenv(variables[i]);
    atexit(remove_home);
}

void
tb_test_init(int *argc, char ***argv)
{
    g_autofree char *registry =
        g_build_filename(g_getenv("TB_BUILD_DIR"), "gstreamer-registry.bin", NULL);

    /* No test may reach the real speakers, or scan GStreamer's plug-ins anew. */
    g_setenv("PULSE_SERVER", "unix:/nonexistent", TRUE);
    g_setenv("GST_PLUGIN_FEATURE_RANK", "alsasink:0,pipewiresink:0,jackaudiosink:0,openalsink:0",
             TRUE);
    g_setenv("GST_REGISTRY", registry, TRUE);
    move_home();
    g_test_init(argc, argv, NULL);
}

char *
tb_test_source_path(const char *relative)
{
    g_assert_nonnull(g_getenv("TB_SOURCE_DIR"));
    return g_build_filename(g_getenv("TB_SOURCE_DIR"), relative, NULL);
}

char *
tb_test_shared_path(const char *relative)
{
    const char *chosen = g_getenv("TB_SHARED_DATA");
    g_autofree char *beside = tb_test_source_path("../shared/data");
    g_autofree char *path = g_build_filename(chosen != NULL ? chosen : beside, relative, NULL);

    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    g_test_skip("The reference data is absent");
    return NULL;
}

char *
tb_test_scratch_path(const char *name)
{
    g_autofree char *folder = g_build_filename(home, "scratch", g_test_get_path(), NULL);

    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    return g_build_filename(folder, name, NULL);
}

GBytes *
tb_test_read(const char *path)
{
    g_autoptr(GError) error = NULL;
    GBytes *contents = tb_file_read(path, TB_MAX_FILE_BYTES, &error);

    g_assert_no_error(error);
    return contents;
}

char *
tb_test_write(const char *name, GBytes *contents)
{
    g_autoptr(GError) error = NULL;
    char *path = tb_test_scratch_path(name);

    tb_file_write(path, contents, &error);
    g_assert_no_error(error);
    return path;
}

GBytes *
tb_test_hex(const char *hex)
{
    GByteArray *bytes = g_byte_array_new();
    char *end;

    for (guint8 byte = strtoul(hex, &end, 16); end != hex; byte = strtoul(hex, &end, 16)) {
        g_byte_array_append(bytes, &byte, 1);
        hex = end;
    }
    return g_byte_array_free_to_bytes(bytes);
}

GBytes *
tb_test_random_stream(TbLpcFormat format, guint n_frames)
{
    g_autofree TbFrame *frames = g_new0(TbFrame, n_frames + 1);

    for (guint i = 0; i < n_frames; i++) {
        TbFrame *frame = &frames[i];
        gboolean voiced = g_test_rand_int_range(0, 4) > 0;

        frame->rate = g_test_rand_int_range(0, 4);
        frame->energy = g_test_rand_int_range(0, TB_ENERGY_STOP);
        frame->repeat = g_test_rand_int_range(0, 4) == 0;
        if (voiced)
            frame->pitch = g_test_rand_int_range(1, 1 << tb_chip_get(format.chip)->pitch_bits);
        for (guint k = 0; k < TB_LPC_ORDER; k++)
            frame->k[k] = g_test_rand_int_range(0, 1 << tb_k_bits[k]);
    }
    frames[n_frames].energy = TB_ENERGY_STOP;
    return tb_stream_pack(format, frames, n_frames + 1);
}

TbVocabulary *
tb_test_random_vocabulary(TbChipId chip, guint n_entries)
{
    TbVocabulary *vocabulary = tb_vocabulary_new("Random");

    for (guint i = 0; i < n_entries; i++) {
        g_autofree char *name = g_strdup_printf("word %u", i + 1);
        g_autoptr(GBytes) data =
            tb_test_random_stream((TbLpcFormat){chip}, g_test_rand_int_range(4, 20));

        tb_vocabulary_append(vocabulary, tb_entry_new_lpc(name, chip, data));
    }
    return vocabulary;
}

static void
resonate(TbAudio *audio, double centre_hz, double bandwidth_hz)
{
    double radius = exp(-G_PI * bandwidth_hz / audio->rate_hz);
    double feedback = 2 * radius * cos(2 * G_PI * centre_hz / audio->rate_hz);
    double previous[2] = {0, 0};

    for (gsize i = 0; i < audio->n_samples; i++) {
        double output = audio->samples[i] + feedback * previous[0] - radius * radius * previous[1];

        previous[1] = previous[0];
        previous[0] = output;
        audio->samples[i] = (float)output;
    }
}

TbAudio *
tb_test_vowel(double rate_hz, double pitch_hz, double seconds)
{
    TbAudio *audio = tb_audio_new(rate_hz, (gsize)(rate_hz * seconds));

    /* Summed harmonics keep the pitch exact where the period is no whole number of samples. */
    for (int harmonic = 1; harmonic * pitch_hz < 3800; harmonic++) {
        double step = 2 * G_PI * harmonic * pitch_hz / rate_hz;

        for (gsize i = 0; i < audio->n_samples; i++)
            audio->samples[i] += (float)(cos(step * i) / sqrt(harmonic));
    }
    resonate(audio, 660, 110);
    resonate(audio, 1200, 130);
    resonate(audio, 2500, 170);

    float gain = 0.5F / tb_audio_peak(audio);
    for (gsize i = 0; i < audio->n_samples; i++)
        audio->samples[i] *= gain;
    return audio;
}

void
tb_test_run_free(TbTestRun *run)
{
    g_free(run->output);
    g_free(run->messages);
    g_free(run);
}

TbTestRun *
tb_test_run(const char *const *argv)
{
    g_auto(GStrv) command = g_strdupv((char **)argv);
    g_autofree char *folder = tb_test_scratch_path(".");
    g_autoptr(GError) error = NULL;
    TbTestRun *run = g_new0(TbTestRun, 1);
    int wait_status;

    if (g_str_equal(command[0], "talkbench-cli")) {
        g_free(command[0]);
        command[0] = g_build_filename(g_getenv("TB_BUILD_DIR"), "app", "talkbench-cli", NULL);
    }
    g_spawn_sync(folder, command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &run->output,
                 &run->messages, &wait_status, &error);
    g_assert_no_error(error);

    /* A sanitizer's exit status must not pass for a refusal of bad input. */
    if (!WIFEXITED(wait_status) || strstr(run->messages, "Sanitizer") != NULL ||
        strstr(run->messages, "CRITICAL") != NULL)
        g_error("%s crashed: %s", argv[0], run->messages);
    run->status = WEXITSTATUS(wait_status);
    return run;
}
