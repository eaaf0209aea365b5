/* The encoder's speed, size and quality. Speech comes from the reference data, and is scored by the
 * reference tools' score-speech; without them, only the speed on made-up babble is measured. */
#include "core/audio/sound-file.h"
#include "core/lpc/render.h"
#include "tests/lpc/encoder/trials.h"
#include "tests/support/support.h"

#define LONG_SECONDS 600

typedef struct {
    const char *name;
    TbEffort effort;
    int bytes_per_second; /* 0 for no limit */
} Setup;

static const Setup setups[] = {
    {"best", TB_EFFORT_BEST, 0}, {"best-130", TB_EFFORT_BEST, 130}, {"best-80", TB_EFFORT_BEST, 80},
    {"fast", TB_EFFORT_FAST, 0}, {"fast-130", TB_EFFORT_FAST, 130},
};

typedef struct {
    double sound_s;
    double work_s;
    gsize n_bytes;
} Totals;

static GBytes *
encode(const TbAudio *source, const Setup *setup, Totals *totals)
{
    TbLpcOptions options = tb_lpc_default_options;
    g_autoptr(GError) error = NULL;
    g_autoptr(GTimer) timer = g_timer_new();

    options.max_bytes = (int)(setup->bytes_per_second * tb_audio_seconds(source));

    GBytes *data = tb_lpc_encode(source, TB_TRIAL_FORMAT, setup->effort, &options, NULL, &error);
    g_assert_no_error(error);
    totals->work_s += g_timer_elapsed(timer, NULL);
    totals->sound_s += tb_audio_seconds(source);
    totals->n_bytes += g_bytes_get_size(data);
    return data;
}

static void
report(const char *material, const Setup *setup, const Totals *totals)
{
    g_print("# %s, %s: %.0f bytes a second, %.0f times real time on %u cores\n", material,
            setup->name, totals->n_bytes / totals->sound_s, totals->sound_s / totals->work_s,
            g_get_num_processors());
}

/* Encodes the files one after another, and leaves what the chip says in the scratch folder. */
static void
encode_folder(const char *folder, const Setup *setup)
{
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    g_autofree char *material = g_path_get_basename(folder);
    Totals totals = {0};

    for (const char *name; (name = g_dir_read_name(files)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(TbAudio) source = tb_sound_file_load(path, NULL);
        g_autoptr(GBytes) data = encode(source, setup, &totals);
        g_autoptr(TbAudio) result = tb_lpc_render(TB_TRIAL_FORMAT, data, TB_LPC_ANALOG);
        g_autoptr(GBytes) file = tb_sound_file_encode(result, TB_SOUND_WAV16, NULL);

        g_free(tb_test_write(name, file));
    }
    report(material, setup, &totals);
}

/* `sources` is NULL for a measure that needs none. */
static void
score(const char *folder, const char *measure, const char *sources)
{
    g_autofree char *tool = g_build_filename(folder, "../../../tools/score-speech", NULL);

    if (!g_file_test(tool, G_FILE_TEST_IS_EXECUTABLE))
        return;

    const char *const with_sources[] = {tool, measure, sources, ".", NULL};
    const char *const without[] = {tool, measure, ".", NULL};
    g_autoptr(TbTestRun) run = tb_test_run(sources != NULL ? with_sources : without);
    const char *last_line = strrchr(g_strchomp(run->output), '\n');

    if (run->status == 0)
        g_print("#   %s %s\n", measure, last_line != NULL ? last_line + 1 : run->output);
    else
        g_print("#   no %s: score-speech failed; see its own text for what it needs\n", measure);
}

static void
bench_sentences(gconstpointer setup)
{
    g_autofree char *folder = tb_test_shared_path("speech/sentences");

    if (folder == NULL)
        return;
    encode_folder(folder, setup);
    score(folder, "stoi", folder);
}

static void
bench_digits(gconstpointer setup)
{
    g_autofree char *folder = tb_test_shared_path("speech/digits");

    if (folder == NULL)
        return;
    encode_folder(folder, setup);
    score(folder, "digits", NULL);
}

static void
bench_long(gconstpointer setup)
{
    for (int seconds = LONG_SECONDS / 100; seconds <= LONG_SECONDS; seconds *= 100) {
        g_autoptr(TbAudio) source = tb_trial_babble(120, seconds);
        g_autofree char *material = g_strdup_printf("%d s of babble", seconds);
        Totals totals = {0};

        g_bytes_unref(encode(source, setup, &totals));
        report(material, setup, &totals);
    }
}

static void
add(const char *group, const Setup *setup, GTestDataFunc bench)
{
    g_autofree char *path = g_strdup_printf("/%s/%s", group, setup->name);

    g_test_add_data_func(path, setup, bench);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    for (const Setup *setup = setups; setup < setups + G_N_ELEMENTS(setups); setup++) {
        add("sentences", setup, bench_sentences);
        if (setup->bytes_per_second == 0) {
            add("digits", setup, bench_digits);
            add("long", setup, bench_long);
        }
    }
    return g_test_run();
}
