#include "core/audio/sound-file.h"
#include "core/formats/open.h"
#include "core/vocabulary/speech.h"
#include "core/vocabulary/words/sentence.h"
#include "tests/support/support.h"

static TbVocabulary *
open_builtin(void)
{
    return tb_open((const char *const[]){TB_BUILTIN_NAME, NULL}, NULL, NULL);
}

static TbVocabulary *
new_named(const char *names)
{
    g_auto(GStrv) list = g_strsplit(names, "|", -1);
    TbVocabulary *words = tb_test_random_vocabulary(TB_CHIP_TMS5220, g_strv_length(list));

    for (guint i = 0; list[i] != NULL; i++)
        tb_entry_set_name(tb_vocabulary_get(words, i), list[i]);
    return words;
}

/* `expected` has the names of the parts, after "+" where joined and "|" elsewhere. */
static void
assert_parts(const TbVocabulary *words, const char *text, const char *expected)
{
    g_autoptr(TbLexicon) lexicon = tb_lexicon_new(words);
    g_autoptr(TbSentence) sentence = tb_sentence_parse(lexicon, text);
    g_autoptr(GString) names = g_string_new(NULL);
    g_autoptr(GError) error = NULL;

    tb_sentence_check(sentence, &error);
    g_assert_no_error(error);
    for (guint i = 0; i < sentence->parts->len; i++) {
        const TbSentencePart *part = &g_array_index(sentence->parts, TbSentencePart, i);

        g_string_append(names, i == 0 ? "" : part->is_joined ? "+" : "|");
        g_string_append(names, tb_vocabulary_get(words, part->position)->name);
    }
    g_assert_cmpstr(names->str, ==, expected);
}

static void
test_builtin_wording(void)
{
    static const char *const cases[][2] = {
        {"47", "four+-ty|seven"},
        {"forty-seven", "four+-ty|seven"},
        {"0 13 15 19 20 35 50",
         "zero|thir-+-teen|fif-+-teen|nine+-teen|twenty|thir-+-ty|five|fif-+-ty"},
        {"2,000,112", "two|million|one|hundred|twelve"},
        {"-3.05", "minus|three|point|zero|five"},
        {"007", "zero|zero|seven"},
        {"1st 22nd 5th 30th 100th", "first|twenty|second|fif-+-th|thir-+-ty+-th|one|hundred+-th"},
        {"$1.02", "one|dollar|and|two|cent+-s"},
        {"12:05 P.M., ok?", "twelve|o|five|p.m.|ok"},
        {"hours pages tries", "hour+-s|page+-ez|try+-s"},
        {"saved stopping typing", "save+-ed|stop+-ing|type+-ing"},
        {"hour s hour -s", "hour|s|hour+-s"},
        {"“Time has  expired!” time", "time has expired|time"},
        {"wait for #187", "wait|four|chime 1"},
    };
    g_autoptr(TbVocabulary) words = open_builtin();

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_parts(words, cases[i][0], cases[i][1]);
}

static void
test_other_vocabularies(void)
{
    g_autoptr(TbVocabulary) spell = new_named("4|7|10|I|I win");
    g_autoptr(TbVocabulary) ti99 = new_named("6|FORTY|SIX|TEEN|.|-");
    g_autoptr(TbVocabulary) acorn = new_named("2|2-|00|-TY|-S|-Z|-D|KEY|DATE|DONT|POUN-");

    assert_parts(spell, "i win 47 ten", "I win|4|7|10");
    assert_parts(ti99, "16 -46.6", "SIX+TEEN|-|FORTY|SIX|.|SIX");
    assert_parts(acorn, "222 keys dates don’t pounds",
                 "2|00|2-+-TY|2|KEY+-Z|DATE+-S|DONT|POUN-+-D+-Z");
}

static void
test_unknown_words(void)
{
    g_autoptr(TbVocabulary) words = open_builtin();
    g_autoptr(TbLexicon) lexicon = tb_lexicon_new(words);
    g_autoptr(TbSentence) sentence = tb_sentence_parse(lexicon, "go (zébra), #197 #0 1.2.3 up");
    g_autoptr(TbSentence) blank = tb_sentence_parse(lexicon, " … ");
    g_autoptr(GError) error = NULL;

    g_assert_false(tb_sentence_check(sentence, &error));
    g_assert_cmpstr(error->message, ==, "Not in this vocabulary: zébra, #197, #0, 1.2.3");
    g_assert_cmpuint(g_array_index(sentence->unknown, TbTextRange, 0).start, ==, 4);
    g_assert_false(tb_sentence_check(blank, NULL));
}

static void
test_completion(void)
{
    g_autoptr(TbVocabulary) words = open_builtin();
    g_autoptr(TbLexicon) lexicon = tb_lexicon_new(words);
    gsize start;
    g_autoptr(GPtrArray) single = tb_lexicon_complete(lexicon, "go THI", 2, &start);

    g_assert_cmpuint(start, ==, 3);
    g_assert_cmpuint(single->len, ==, 2);
    g_assert_cmpstr(single->pdata[0], ==, "this");

    g_autoptr(GPtrArray) phrase = tb_lexicon_complete(lexicon, "no time ha", 2, &start);
    g_assert_cmpuint(start, ==, 3);
    g_assert_cmpstr(phrase->pdata[0], ==, "time has expired");
}

static TbEntry *
join(const TbVocabulary *words, const char *text)
{
    g_autoptr(TbLexicon) lexicon = tb_lexicon_new(words);
    g_autoptr(TbSentence) sentence = tb_sentence_parse(lexicon, text);

    return tb_sentence_new_entry(sentence, NULL, NULL);
}

static void
test_joining(void)
{
    g_autoptr(TbVocabulary) words = open_builtin();
    g_autoptr(TbEntry) go = join(words, "go");
    g_autoptr(TbEntry) twice = join(words, "go go");
    g_autoptr(TbEntry) paused = join(words, "go, go");
    g_autoptr(TbEntry) ending = join(words, "-ing");
    g_autoptr(TbEntry) going = join(words, "going");

    g_assert_true(g_bytes_equal(go->data, tb_vocabulary_get(words, 4)->data));
    g_assert_cmpuint(twice->n_frames, ==, 2 * go->n_frames + 1);
    g_assert_cmpuint(paused->n_frames, >, twice->n_frames);
    g_assert_cmpuint(going->n_frames, <, go->n_frames + ending->n_frames);
    g_assert_false(going->lacks_stop);

    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 120, 0.2);
    TbCoding coding = tb_coding_default();
    coding.codec = TB_CODEC_CVSD;
    tb_vocabulary_append(words, tb_entry_new_from_audio("ah", vowel, &coding, NULL, NULL));

    g_autoptr(TbEntry) mixed = join(words, "go ah");
    g_assert_cmpint(mixed->coding.codec, ==, TB_CODEC_CVSD);
    g_assert_cmpfloat(mixed->seconds, >, go->seconds + 0.2);
}

static void
test_say_command(void)
{
    g_autoptr(TbTestRun) say = TB_CLI("say", "builtin", "47", "pages", "--indexes", "-o", "a.wav");
    g_autoptr(TbTestRun) unknown = TB_CLI("say", "builtin", "zebra", "-o", "b.wav");
    g_autoptr(TbTestRun) no_words = TB_CLI("say", "builtin");
    g_autofree char *path = tb_test_scratch_path("a.wav");
    g_autoptr(TbAudio) written = tb_sound_file_load(path, NULL);
    g_autoptr(TbVocabulary) words = open_builtin();
    g_autoptr(TbEntry) entry = join(words, "47 pages");
    g_autoptr(TbAudio) expected = tb_entry_render(entry, TB_LPC_ANALOG);

    g_assert_cmpstr(say->output, ==, "17,134,20,160,77\n");
    g_assert_cmpmem(written->samples, written->n_samples * sizeof(float), expected->samples,
                    expected->n_samples * sizeof(float));
    g_assert_cmpint(unknown->status, ==, 1);
    tb_assert_contains(unknown->messages, "zebra");
    g_assert_cmpint(no_words->status, ==, 2);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/sentence/builtin-wording", test_builtin_wording);
    g_test_add_func("/sentence/other-vocabularies", test_other_vocabularies);
    g_test_add_func("/sentence/unknown-words", test_unknown_words);
    g_test_add_func("/sentence/completion", test_completion);
    g_test_add_func("/sentence/joining", test_joining);
    g_test_add_func("/sentence/say-command", test_say_command);
    return g_test_run();
}
