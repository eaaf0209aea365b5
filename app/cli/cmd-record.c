#include "app/cli/cli.h"
#include "core/audio/devices/microphones.h"
#include "core/audio/devices/recorder.h"
#include "core/audio/sound-file.h"
#include "core/base/file.h"
#include "core/base/limits.h"
#include "core/cvsd/tap.h"
#include "core/formats/registry.h"
#include "core/vocabulary/take/split.h"

#include <glib/gi18n.h>
#include <signal.h>

#define POLL_US 20000
#define RESCUE_TEMPLATE "talkbench-take-XXXXXX.wav"

/* The command's own options, as typed. */
typedef struct {
    gboolean list_devices;
    char *device;
    char *seconds;
    char *name;
    gboolean split;
    char *min_pause;
    char *word_list;
    char *stage;
    gboolean alone;
} Options;

/* What they mean. */
typedef struct {
    double seconds;
    TbSplit split;
    TbCvsdTap tap;
} Plan;

static volatile sig_atomic_t is_interrupted;

static void
clear_options(Options *options)
{
    g_free(options->device);
    g_free(options->seconds);
    g_free(options->name);
    g_free(options->min_pause);
    g_free(options->word_list);
    g_free(options->stage);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static TbExit
list_devices(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) microphones = tb_list_microphones(&error);

    if (microphones == NULL)
        return tb_cli_fail(error);
    if (microphones->len == 0)
        tb_cli_remark("%s", _("No microphone was found"));
    for (guint i = 0; i < microphones->len; i++) {
        const TbMicrophone *microphone = microphones->pdata[i];

        g_print("%s\t%s\n", microphone->name, microphone->label);
    }
    return TB_EXIT_SUCCESS;
}

static gboolean
parse_if_given(const TbSetting *setting, gpointer values, const char *text, GError **error)
{
    return text == NULL || tb_setting_parse(setting, values, text, error);
}

static gboolean
make_plan(const Options *options, Plan *plan, GError **error)
{
    static const TbSetting seconds = {"seconds", TB_SETTING_NUMBER, offsetof(Plan, seconds),
                                      .min = 0.01, .max = TB_MAX_AUDIO_SECONDS};

    *plan = (Plan){INFINITY, tb_default_split, {.alone = options->alone}};
    plan->split.at_pauses = options->split || options->word_list != NULL;
    return parse_if_given(&seconds, plan, options->seconds, error) &&
           parse_if_given(tb_setting_find(tb_split_settings, "min-pause"), &plan->split,
                          options->min_pause, error) &&
           parse_if_given(tb_setting_find(tb_cvsd_tap_settings, "stage"), &plan->tap,
                          options->stage, error);
}

static void
note_interruption(int signal_number)
{
    is_interrupted = TRUE;
}

/* A lost device gives both the take so far and an error. */
static TbAudio *
record(const char *device, double seconds, GError **error)
{
    g_autoptr(TbRecorder) recorder = tb_recorder_new_for_device(device, error);
    struct sigaction once = {.sa_handler = note_interruption, .sa_flags = SA_RESETHAND};
    struct sigaction usual_interrupt;
    struct sigaction usual_termination;

    if (recorder == NULL)
        return NULL;
    sigaction(SIGINT, &once, &usual_interrupt);
    sigaction(SIGTERM, &once, &usual_termination);
    tb_cli_remark("%s", _("Recording. Press Ctrl+C to finish the take."));
    while (!is_interrupted && tb_recorder_seconds(recorder) < seconds &&
           tb_recorder_continues(recorder, error))
        g_usleep(POLL_US);
    sigaction(SIGINT, &usual_interrupt, NULL);
    sigaction(SIGTERM, &usual_termination, NULL);

    TbAudio *take = tb_recorder_slice(recorder, 0, seconds);
    if (tb_audio_peak(take) >= TB_CLIPPING_PEAK)
        tb_cli_remark("%s", _("The input is clipping: turn the microphone down"));
    return take;
}

static TbAudio *
load_stand_in(const char *path, double seconds, GError **error)
{
    g_autoptr(TbAudio) sound = tb_load_stand_in(path, error);

    if (sound == NULL || seconds >= tb_audio_seconds(sound))
        return g_steal_pointer(&sound);
    return tb_audio_slice(sound, 0, seconds);
}

static TbExit
write_stage(const TbCli *cli, const TbAudio *take, TbCvsdTap tap)
{
    TbCoding coding = tb_cli_coding(cli);
    g_autoptr(GError) error = NULL;
    g_autoptr(TbAudio) trimmed = tb_trim_apply(&coding.trim, take);
    g_autoptr(TbAudio) sound = tb_cvsd_render_tap(tap, trimmed, &coding.cvsd, coding.effort,
                                                  &coding.cvsd_options, cli->job, &error);
    g_autoptr(GBytes) wav =
        sound != NULL ? tb_sound_file_encode(sound, TB_SOUND_WAV16, &error) : NULL;

    return wav != NULL ? tb_cli_write(cli, wav) : tb_cli_fail(error);
}

static TbExit
write_entries(const TbCli *cli, const TbAudio *take, const TbSplit *split, TbNaming naming)
{
    TbCoding coding = tb_cli_coding(cli);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) entries = tb_split_encode(take, &coding, split, naming, cli->job, &error);
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new(naming.stem);

    if (entries == NULL)
        return tb_cli_fail(error);
    for (guint i = 0; i < entries->len; i++)
        tb_vocabulary_append(vocabulary, g_object_ref(entries->pdata[i]));

    guint n_words = naming.words != NULL ? g_strv_length((char **)naming.words) : entries->len;
    if (n_words != entries->len)
        tb_cli_remark(_("The names may be out of step (pieces in the take: %u, words in the list: "
                        "%u)"),
                      entries->len, n_words);
    return tb_cli_save(cli, vocabulary);
}

/* Speech from a microphone cannot be had again, so it outlives a failure to write it. */
static void
rescue(const TbAudio *take)
{
    g_autoptr(GBytes) wav = tb_sound_file_encode(take, TB_SOUND_WAV16, NULL);
    g_autoptr(GFileIOStream) stream = NULL;
    g_autoptr(GFile) file = g_file_new_tmp(RESCUE_TEMPLATE, &stream, NULL);

    if (wav != NULL && file != NULL && tb_file_write(g_file_peek_path(file), wav, NULL))
        tb_cli_remark(_("The take is saved in %s"), g_file_peek_path(file));
}

static TbExit
take_and_write(const TbCli *cli, const Options *options, const Plan *plan)
{
    const char *stand_in = cli->arguments[0];
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) words = NULL;

    if (options->word_list != NULL)
        words = tb_word_list_load(options->word_list, &error);
    if (error != NULL)
        return tb_cli_fail(error);

    g_autoptr(TbAudio) take = stand_in != NULL ? load_stand_in(stand_in, plan->seconds, &error)
                                               : record(options->device, plan->seconds, &error);
    if (error != NULL)
        tb_cli_fail(error);
    if (error != NULL && (take == NULL || take->n_samples == 0))
        return TB_EXIT_FAILURE;

    g_autofree char *stem = tb_file_stem(stand_in != NULL ? stand_in : cli->output);
    TbNaming naming = {options->name != NULL ? options->name : stem, (const char *const *)words};
    TbExit status = options->stage != NULL ? write_stage(cli, take, plan->tap)
                                           : write_entries(cli, take, &plan->split, naming);
    if (status != TB_EXIT_SUCCESS && stand_in == NULL && take->n_samples > 0)
        rescue(take);
    return error != NULL ? TB_EXIT_FAILURE : status;
}

static const char *
find_conflict(const TbCli *cli, const Options *options, const Plan *plan)
{
    if (cli->output == NULL)
        return _("Name the output with -o");
    if (g_strv_length(cli->arguments) + (options->device != NULL) > 1)
        return _("Choose one microphone or one sound file");
    if (options->stage == NULL)
        return options->alone ? _("Choose the stage with --stage") : NULL;
    if (plan->split.at_pauses || g_strcmp0(cli->write.format, TB_SOUND_FORMAT) != 0)
        return _("A stage is written as one WAV file");
    return NULL;
}

static TbExit
run(int argc, char **argv)
{
    g_auto(Options) options = {0};
    const GOptionEntry entries[] = {
        {"list-devices", 0, 0, G_OPTION_ARG_NONE, &options.list_devices,
         N_("List the microphones, the default one first")},
        {"device", 0, 0, G_OPTION_ARG_STRING, &options.device, N_("The microphone to record from"),
         "NAME"},
        {"seconds", 0, 0, G_OPTION_ARG_STRING, &options.seconds,
         N_("Finish the take after this many seconds"), "N"},
        {"name", 0, 0, G_OPTION_ARG_STRING, &options.name, N_("The name of the new entry"), "NAME"},
        {"split", 0, 0, G_OPTION_ARG_NONE, &options.split,
         tb_setting_find(tb_split_settings, "split")->help},
        {"min-pause", 0, 0, G_OPTION_ARG_STRING, &options.min_pause,
         tb_setting_find(tb_split_settings, "min-pause")->help, "N"},
        {"word-list", 0, 0, G_OPTION_ARG_FILENAME, &options.word_list,
         N_("Split the take, and name the entries by the lines of this file"), "FILE"},
        {"stage", 0, 0, G_OPTION_ARG_STRING, &options.stage,
         tb_setting_find(tb_cvsd_tap_settings, "stage")->help, "STAGE"},
        {"alone", 0, 0, G_OPTION_ARG_NONE, &options.alone,
         tb_setting_find(tb_cvsd_tap_settings, "alone")->help},
        {NULL},
    };
    const TbCliUsage usage = {
        .arguments = "[AUDIO] -o OUT",
        .groups = TB_CLI_ENCODING | TB_CLI_FORMAT,
        .options = entries,
        .details = N_("A sound file stands in for the microphone. The take is CVSD unless the "
                      "codec or the output is LPC. The stages are source, preamp, coupling, "
                      "input-filter, codec and output-filter."),
        .examples = "record --list-devices\n"
                    "record --seconds 3 --speed 5 -o hello.cvsd\n"
                    "record --word-list words.txt --codec lpc -o words.talkbench\n"
                    "record hello.wav --stage coupling --alone -o coupling.wav",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_record_command, &usage, argc, argv);
    g_autoptr(GError) error = NULL;
    Plan plan;

    if (cli == NULL)
        return TB_EXIT_USAGE;
    if (options.list_devices)
        return list_devices();
    if (!make_plan(&options, &plan, &error))
        return tb_cli_usage_error(cli, "%s", error->message);

    const char *conflict = find_conflict(cli, &options, &plan);
    if (conflict != NULL)
        return tb_cli_usage_error(cli, "%s", conflict);

    const char *lpc = tb_codec_choices[TB_CODEC_LPC].name;
    gboolean wants_lpc =
        g_strcmp0(cli->write.format, lpc) == 0 || tb_read_options_get(&cli->read, "chip") != NULL;
    tb_cli_default_setting(cli, "codec", wants_lpc ? lpc : tb_codec_choices[TB_CODEC_CVSD].name);
    cli->write.plain_file_names = options.word_list != NULL;
    return take_and_write(cli, &options, &plan);
}

const TbCommand tb_record_command = {"record", N_("Record speech from a microphone"), run};
