#include "core/formats/open.h"
#include "core/formats/save.h"
#include "core/lpc/edit/frames.h"
#include "core/vocabulary/speech.h"
#include "tests/support/support.h"

#define FIVE_FRAMES "A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0 03"
#define PROJECT "in.talkbench"

#define EDIT(...) open_result(TB_CLI("edit", PROJECT, "-o", "out.talkbench", __VA_ARGS__))

/* Two copies of the five frames, and a CVSD clip with its source. */
static TbVocabulary *
write_project(void)
{
    TbVocabulary *vocabulary = tb_vocabulary_new("test");
    g_autoptr(GBytes) data = tb_test_hex(FIVE_FRAMES " 55");
    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 120, 0.5);
    g_autofree char *path = tb_test_scratch_path(PROJECT);
    TbCoding coding = tb_coding_default();

    coding.codec = TB_CODEC_CVSD;
    coding.effort = TB_EFFORT_FAST;
    tb_vocabulary_append(vocabulary, tb_entry_new_lpc("one", TB_CHIP_TMS5220, data));
    tb_vocabulary_append(vocabulary, tb_entry_new_lpc("two", TB_CHIP_TMS5200, data));
    tb_vocabulary_append(vocabulary, tb_entry_new_from_audio("clip", vowel, &coding, NULL, NULL));
    g_assert_true(tb_save(vocabulary, path, &(TbWriteOptions){0}, NULL));
    return vocabulary;
}

static TbVocabulary *
open_result(TbTestRun *run)
{
    g_autofree char *path = tb_test_scratch_path("out.talkbench");

    g_assert_cmpstr(run->messages, ==, "");
    g_assert_cmpint(run->status, ==, 0);
    tb_test_run_free(run);
    return tb_open((const char *const[]){path, NULL}, &(TbReadOptions){0}, NULL);
}

/* Frees the vocabulary. `expected` lists each name with its frames. */
static void
assert_words(TbVocabulary *vocabulary, const char *expected)
{
    g_autoptr(GString) words = g_string_new(NULL);

    for (guint position = 0; position < tb_vocabulary_count(vocabulary); position++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, position);
        g_autoptr(GArray) frames = tb_stream_parse(entry->coding.lpc, entry->data);

        g_string_append_printf(words, "%s%s:", position > 0 ? " " : "", entry->name);
        for (guint i = 0; i < frames->len && entry->coding.codec == TB_CODEC_LPC; i++)
            g_string_append_c(words, "-.RUV"[tb_frame_kind(tb_frames_at(frames, i))]);
    }
    g_assert_cmpstr(words->str, ==, expected);
    tb_vocabulary_unref(vocabulary);
}

static void
test_frames(void)
{
    tb_vocabulary_unref(write_project());
    assert_words(EDIT("--index=1", "--frames=1", "--cut"), "one:VU-. two:VRU-. clip:");
    assert_words(EDIT("--index=1-2", "--frames=2-", "--keep"), "one:VU-. two:VU-. clip:");
    assert_words(EDIT("--word=two", "--frames=3", "--force=voiced", "--stretch=3", "--insert=2"),
                 "one:VRU-. two:VR--VRR-. clip:");
    assert_words(EDIT("--index=1", "--frames=2", "--set=k3=1"), "one:VVU-. two:VRU-. clip:");
    assert_words(EDIT("--index=1", "--frames=2-3", "--copy", "--then=two", "--frames=5", "--paste"),
                 "one:VRU-. two:VRU-VU. clip:");
    assert_words(
        EDIT("--index=1", "--convert-to=tms5100", "--transpose=-2", "--flatten=0", "--amplify=-3"),
        "one:VRU-. two:VRU-. clip:");
}

static void
test_entries(void)
{
    tb_vocabulary_unref(write_project());
    assert_words(EDIT("--index=1", "--split=2"), "one:V. one 2:VU-. two:VRU-. clip:");
    assert_words(EDIT("--index=1", "--join"), "one:VRU-VRU-. clip:");
    assert_words(EDIT("--index=1", "--move=3", "--rename=last"), "two:VRU-. clip: last:VRU-.");
    assert_words(EDIT("--index=3", "--index=1", "--delete"), "two:VRU-.");
    assert_words(EDIT("--index=1", "--duplicate", "--cut"), "one:VRU-. two:VRU-. clip: one:.");
    assert_words(EDIT("--index=1", "--alias=uno", "--frames=1-3", "--cut"),
                 "one:-. two:VRU-. clip: uno:-.");

    g_autoptr(TbVocabulary) emptied = EDIT("--index=2", "--note=é", "--then=one", "--empty-slot");
    g_assert_true(tb_entry_is_empty(tb_vocabulary_get(emptied, 0)));
    g_assert_cmpstr(tb_vocabulary_get(emptied, 1)->note, ==, "é");
}

static void
test_an_idle_edit_keeps_the_bytes(void)
{
    g_autoptr(TbVocabulary) before = write_project();
    g_autoptr(TbVocabulary) after = EDIT("--transpose=0", "--stretch=1");

    for (guint position = 0; position < tb_vocabulary_count(before); position++) {
        g_assert_true(g_bytes_equal(tb_vocabulary_get(after, position)->data,
                                    tb_vocabulary_get(before, position)->data));
        g_assert_false(tb_vocabulary_get(after, position)->frames_edited);
    }
}

static void
test_cvsd_is_trimmed_on_bytes(void)
{
    g_autoptr(TbVocabulary) before = write_project();
    g_autoptr(TbVocabulary) after = EDIT("--word=clip", "--bytes=101-700", "--keep");
    const TbEntry *clip = tb_vocabulary_get(after, 2);
    g_autoptr(GBytes) kept = g_bytes_new_from_bytes(tb_vocabulary_get(before, 2)->data, 100, 600);
    g_autoptr(TbAudio) source = tb_entry_trimmed_source(clip);

    g_assert_true(g_bytes_equal(clip->data, kept));
    g_assert_cmpfloat_with_epsilon(tb_audio_seconds(source), clip->seconds, 0.001);
}

static void
test_a_missing_stop_frame_is_added(void)
{
    g_autoptr(GBytes) whole = tb_test_hex(FIVE_FRAMES);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(whole, 0, 12);
    g_autofree char *path = tb_test_write("cut.lpc", cut);
    g_autoptr(TbTestRun) run =
        TB_CLI("edit", path, "--chip=tms5220", "--bit-order=lsb", "--repair", "-o", path);
    g_autoptr(GBytes) repaired = tb_test_read(path);

    g_assert_cmpint(run->status, ==, 0);
    g_assert_true(g_bytes_equal(repaired, whole));
}

static void
test_mistakes_write_nothing(void)
{
    static const struct {
        const char *options[3];
        int status;
    } mistakes[] = {
        {{"--index=1"}, 2},
        {{"--delete"}, 2},
        {{"--rename=all"}, 2},
        {{"--frames=0-2", "--cut"}, 2},
        {{"--frames=4-2", "--cut"}, 2},
        {{"--set=k11=1"}, 2},
        {{"--force=stop"}, 2},
        {{"--stretch=1e9"}, 2},
        {{"--index=1", "--set=k10=8"}, 1},
        {{"--index=1", "--frames=9", "--cut"}, 1},
        {{"--index=1", "--split=1"}, 1},
        {{"--index=1", "--paste"}, 1},
        {{"--index=2", "--join"}, 1},
        {{"--index=3", "--join"}, 1},
        {{"--index=3", "--transpose=2"}, 1},
    };
    g_autofree char *output = tb_test_scratch_path("out.talkbench");

    tb_vocabulary_unref(write_project());
    for (gsize i = 0; i < G_N_ELEMENTS(mistakes); i++) {
        const char *const *options = mistakes[i].options;
        g_autoptr(TbTestRun) run =
            TB_CLI("edit", PROJECT, "-o", output, options[0], options[1], options[2]);

        g_assert_cmpint(run->status, ==, mistakes[i].status);
        g_assert_cmpstr(run->messages, !=, "");
        g_assert_false(g_file_test(output, G_FILE_TEST_EXISTS));
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/edit/frames", test_frames);
    g_test_add_func("/edit/entries", test_entries);
    g_test_add_func("/edit/idle", test_an_idle_edit_keeps_the_bytes);
    g_test_add_func("/edit/cvsd", test_cvsd_is_trimmed_on_bytes);
    g_test_add_func("/edit/stop-frame", test_a_missing_stop_frame_is_added);
    g_test_add_func("/edit/mistakes", test_mistakes_write_nothing);
    return g_test_run();
}
