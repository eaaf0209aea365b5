#include "core/audio/devices/microphones.h"
#include "core/audio/devices/recorder.h"
#include "core/base/error.h"
#include "core/formats/open.h"
#include "tests/cvsd/measure.h"
#include "tests/support/pulse.h"
#include "tests/support/support.h"

#define POLL_US 10000

static void
record_for(TbRecorder *recorder, double seconds)
{
    g_autoptr(GError) error = NULL;
    double end_s = tb_recorder_seconds(recorder) + seconds;

    while (tb_recorder_seconds(recorder) < end_s && tb_recorder_continues(recorder, &error))
        g_usleep(POLL_US);
    g_assert_no_error(error);
}

static void
assert_lost_but_kept(TbRecorder *recorder, double least_s)
{
    g_autoptr(GError) error = NULL;

    while (tb_recorder_continues(recorder, &error)) {
        g_assert_cmpfloat(tb_recorder_seconds(recorder), <, 30);
        g_usleep(POLL_US);
    }
    g_assert_error(error, TB_ERROR, TB_ERROR_DEVICE);

    g_autoptr(TbAudio) take = tb_recorder_slice(recorder, 0, INFINITY);
    g_assert_cmpfloat(tb_audio_seconds(take), >=, least_s);
}

static TbVocabulary *
open_scratch(const char *name)
{
    g_autofree char *path = tb_test_scratch_path(name);
    g_autoptr(GError) error = NULL;
    TbVocabulary *vocabulary = tb_open((const char *[]){path, NULL}, NULL, &error);

    g_assert_no_error(error);
    return vocabulary;
}

static void
test_hears_the_room_until_it_goes(void)
{
    TbTestRoom *room = tb_test_room_new();
    g_autoptr(GPtrArray) microphones = tb_list_microphones(NULL);
    g_autoptr(TbAudio) words = tb_test_spaced_words(2, 0.2, 0.1);
    g_autoptr(GError) error = NULL;

    g_assert_cmpuint(microphones->len, ==, 1);
    g_assert_cmpstr(((TbMicrophone *)microphones->pdata[0])->name, ==, "room.monitor");
    g_assert_null(tb_recorder_new_for_device("attic", &error));
    tb_assert_contains(error->message, "attic");

    g_autoptr(TbRecorder) recorder = tb_recorder_new_for_device(NULL, NULL);
    record_for(recorder, 0.1);
    tb_test_room_speak(room, words);
    for (guint n_tries = 0;; n_tries++) {
        record_for(recorder, 1);

        g_autoptr(TbAudio) take = tb_recorder_slice(recorder, 0, INFINITY);
        if (tb_test_likeness(take, words) > 0.9)
            break;
        g_assert_cmpuint(n_tries, <, 10);
    }

    tb_test_room_free(room);
    assert_lost_but_kept(recorder, 1);
}

/* The server moves the stream to the microphone that is left, which must not pass unnoticed. */
static void
test_one_of_two_is_unplugged(void)
{
    g_autoptr(TbTestRoom) room G_GNUC_UNUSED = tb_test_room_new();
    g_autoptr(TbTestRun) plug = tb_test_run((const char *[]){
        "pactl", "load-module", "module-null-sink", "sink_name=usb", "norewinds=1", NULL});
    g_autoptr(TbRecorder) recorder = tb_recorder_new_for_device("usb.monitor", NULL);

    record_for(recorder, 0.3);
    tb_test_run_free(
        tb_test_run((const char *[]){"pactl", "unload-module", g_strstrip(plug->output), NULL}));
    assert_lost_but_kept(recorder, 0.3);
}

static void
test_command_with_a_device(void)
{
    TbTestRoom *room = tb_test_room_new();
    g_autoptr(TbAudio) vowel = tb_test_vowel(16000, 120, 60);
    g_autoptr(TbAudio) part = tb_audio_slice(vowel, 1, 1.2);
    g_autoptr(TbTestRun) list = TB_CLI("record", "--list-devices");

    tb_assert_contains(list->output, "room.monitor\t");
    tb_test_room_speak(room, vowel);

    g_autoptr(TbTestRun) run = TB_CLI("record", "--device", "room.monitor", "--seconds", "1",
                                      "--bypass-filters", "-o", "heard.wav");
    g_assert_cmpint(run->status, ==, 0);
    g_autoptr(TbAudio) coded = tb_test_load_sound("heard.wav");
    g_assert_cmpfloat(tb_test_likeness(coded, part), >, 0.8);

    tb_test_room_free(room);
    g_autoptr(TbTestRun) without = TB_CLI("record", "--seconds", "1", "-o", "none.cvsd");
    g_assert_cmpint(without->status, ==, 1);
    tb_assert_contains(without->messages, "No microphone");
}

static void
test_command_splits_and_names(void)
{
    g_autoptr(TbAudio) take = tb_test_spaced_words(3, 0.3, 0.6);
    static const char list[] = "\xEF\xBB\xBFone\r\n\r\n  good morning \r\n";
    g_autoptr(GBytes) list_bytes = g_bytes_new_static(list, strlen(list));
    static const char *const names[] = {"one", "good morning", "take 3"};

    take->samples[tb_audio_sample_at(take, 0.05)] = 0.9F; /* a click */
    g_free(tb_test_write_sound("take.wav", take));
    g_free(tb_test_write("words.txt", list_bytes));

    g_autoptr(TbTestRun) run =
        TB_CLI("record", "take.wav", "--word-list", "words.txt", "-o", "a.talkbench");
    g_assert_cmpint(run->status, ==, 0);
    tb_assert_contains(run->messages, "out of step");

    g_autoptr(TbVocabulary) vocabulary = open_scratch("a.talkbench");
    g_assert_cmpuint(tb_vocabulary_count(vocabulary), ==, G_N_ELEMENTS(names));
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        g_assert_cmpstr(entry->name, ==, names[i]);
        g_assert_cmpint(entry->coding.codec, ==, TB_CODEC_CVSD);
        g_assert_cmpfloat_with_epsilon(entry->seconds, 0.36, 0.03);
        g_assert_nonnull(entry->source);
    }
}

static void
test_command_writes_a_stage(void)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(44100, 120, 1);

    g_free(tb_test_write_sound("in.wav", vowel));
    g_autoptr(TbTestRun) run = TB_CLI("record", "in.wav", "--stage", "preamp", "--no-auto-level",
                                      "--preamp-gain=-6", "--seconds", "0.5", "-o", "out.wav");
    g_autoptr(TbTestRun) unknown = TB_CLI("record", "in.wav", "--stage", "x", "-o", "out.wav");
    g_autoptr(TbTestRun) not_wav = TB_CLI("record", "in.wav", "--stage", "codec", "-o", "a.cvsd");
    g_autoptr(TbAudio) sound = tb_test_load_sound("out.wav");

    g_assert_cmpint(run->status, ==, 0);
    g_assert_cmpfloat_with_epsilon(tb_audio_peak(sound), 0.25, 0.03);
    g_assert_cmpfloat_with_epsilon(tb_audio_seconds(sound), 0.5, 0.001);
    g_assert_cmpint(unknown->status, ==, 2);
    g_assert_cmpint(not_wav->status, ==, 2);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/record/hears-the-room-until-it-goes", test_hears_the_room_until_it_goes);
    g_test_add_func("/record/one-of-two-is-unplugged", test_one_of_two_is_unplugged);
    g_test_add_func("/record/command-with-a-device", test_command_with_a_device);
    g_test_add_func("/record/command-splits-and-names", test_command_splits_and_names);
    g_test_add_func("/record/command-writes-a-stage", test_command_writes_a_stage);
    return g_test_run();
}
