#include "core/vocabulary/speech.h"
#include "tests/app/expect.h"
#include "tests/formats/streams.h"

#define RATE_HZ 16000
#define PAUSE_S 0.3
#define VOWEL_S 0.2

static void
put_word(const char *name, double pitch_hz)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(RATE_HZ, pitch_hz, VOWEL_S);
    g_autoptr(TbAudio) word = tb_audio_new(RATE_HZ, RATE_HZ * (VOWEL_S + 2 * PAUSE_S));

    memcpy(word->samples + tb_audio_sample_at(word, PAUSE_S), vowel->samples,
           vowel->n_samples * sizeof(float));
    tb_test_put_sound(name, word);
}

static TbEntry *
open_first(const char *name)
{
    g_autoptr(TbVocabulary) vocabulary = tb_test_open(name, NULL);

    return g_object_ref(tb_vocabulary_get(vocabulary, 0));
}

static void
test_trim_follows_output(void)
{
    put_word("ah.wav", 120);
    TB_SUCCEED("encode", "ah.wav", "-o", "whole.lpc");
    TB_SUCCEED("encode", "ah.wav", "--trim", "silence", "-o", "trimmed.lpc");
    TB_SUCCEED("encode", "ah.wav", "-o", "ah.h");

    g_autoptr(TbEntry) whole = open_first("whole.lpc");
    g_autoptr(TbEntry) trimmed = open_first("trimmed.lpc");
    g_autoptr(TbEntry) in_header = open_first("ah.h");
    g_assert_cmpfloat(whole->seconds, >=, VOWEL_S + PAUSE_S);
    g_assert_cmpfloat(trimmed->seconds, <, VOWEL_S + PAUSE_S);
    g_assert_true(g_bytes_equal(trimmed->data, in_header->data));
}

/* The window encodes with tb_entry_encode() and the default coding. */
static void
test_same_as_window(void)
{
    TbCoding defaults = tb_coding_default();

    put_word("ah.wav", 220);
    TB_SUCCEED("encode", "ah.wav", "-o", "ah.talkbench");

    g_autoptr(TbEntry) saved = open_first("ah.talkbench");
    g_autoptr(TbEntry) again = tb_entry_encode(saved, &defaults, NULL, NULL);
    g_assert_true(g_bytes_equal(saved->data, again->data));
}

static void
test_settings(void)
{
    put_word("ah.wav", 120);
    TB_SUCCEED("encode", "ah.wav", "--chip", "tms5100", "--effort", "fast", "--max-bytes", "30",
               "--no-auto-level", "-o", "ah.talkbench");

    g_autoptr(TbEntry) first = open_first("ah.talkbench");
    TbCoding expected = tb_coding_default();
    tb_coding_set(&expected, "chip", "tms5100", NULL);
    tb_coding_set(&expected, "effort", "fast", NULL);
    tb_coding_set(&expected, "max-bytes", "30", NULL);
    tb_coding_set(&expected, "auto-level", "no", NULL);
    g_assert_true(tb_coding_equal(&first->coding, &expected));
    g_assert_cmpuint(first->n_bytes, <=, 30);

    TB_SUCCEED("encode", "ah.talkbench", "--chip", "tms5220", "-o", "again.talkbench");
    g_autoptr(TbEntry) again = open_first("again.talkbench");
    g_assert_cmpint(again->coding.lpc.chip, ==, TB_CHIP_TMS5220);
    g_assert_false(g_bytes_equal(first->data, again->data));
    g_assert_false(again->lacks_stop);

    TB_SUCCEED("encode", "ah.wav", "--effort", "fast", "-o", "ah.cvsd");
    g_autoptr(TbEntry) bits = open_first("ah.cvsd");
    g_assert_cmpfloat_with_epsilon(bits->seconds, VOWEL_S + 2 * PAUSE_S, 0.02);
}

static void
test_unheeded_settings(void)
{
    put_word("ah.wav", 120);
    TB_EXPECT(2, "--max-bytes cannot be used with --codec cvsd", "encode", "ah.wav", "--max-bytes",
              "500", "-o", "ah.cvsd");
    TB_EXPECT(2, "--speed cannot be used with --codec lpc", "encode", "ah.wav", "--speed", "2",
              "-o", "ah.talkbench");
    TB_EXPECT(2, "--divisor", "encode", "ah.wav", "--speed", "2", "--divisor", "100", "-o",
              "ah.cvsd");
}

static void
test_silence(void)
{
    g_autoptr(TbAudio) silence = tb_audio_new(RATE_HZ, RATE_HZ);

    tb_test_put_sound("hush.wav", silence);
    TB_EXPECT(0, "No speech", "encode", "hush.wav", "-o", "hush.lpc");

    g_autoptr(TbEntry) entry = open_first("hush.lpc");
    g_assert_false(entry->lacks_stop);
}

static void
test_folder(void)
{
    put_word("low.wav", 100);
    put_word("high.wav", 200);
    TB_SUCCEED("encode", ".", "--threads", "1", "-o", "serial");
    TB_SUCCEED("encode", ".", "--threads", "2", "-o", "parallel/");

    g_autoptr(TbVocabulary) serial = tb_test_open("serial", NULL);
    g_autoptr(TbVocabulary) parallel = tb_test_open("parallel", NULL);
    g_assert_cmpuint(tb_vocabulary_count(serial), ==, 2);
    g_assert_cmpstr(tb_vocabulary_get(serial, 0)->name, ==, "high");
    tb_test_assert_same_speech(serial, parallel);

    tb_test_put_text("notes.wav", "These are notes, and no sound.");
    TB_EXPECT(1, "notes.wav", "encode", ".", "-o", "words.talkbench");
}

static void
test_text(void)
{
    TB_SUCCEED("encode", "--text", "go", "--effort", "fast", "-o", "go.talkbench");

    g_autoptr(TbEntry) entry = open_first("go.talkbench");
    g_assert_cmpstr(entry->source_text, ==, "go");
    g_assert_cmpuint(entry->n_frames, >, 5);
    TB_EXPECT(2, "voice", "encode", "--text", "go", "--voice", "nobody", "-o", "go.lpc");
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/encode/trim-follows-output", test_trim_follows_output);
    g_test_add_func("/encode/same-as-window", test_same_as_window);
    g_test_add_func("/encode/settings", test_settings);
    g_test_add_func("/encode/unheeded-settings", test_unheeded_settings);
    g_test_add_func("/encode/silence", test_silence);
    g_test_add_func("/encode/folder", test_folder);
    g_test_add_func("/encode/text", test_text);
    return g_test_run();
}
