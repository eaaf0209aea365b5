#include "core/audio/sound-file.h"
#include "core/base/error.h"
#include "core/formats/open.h"
#include "core/formats/save.h"
#include "core/formats/table/cell.h"
#include "core/vocabulary/words/voice.h"
#include "tests/support/support.h"

#define STREAM_A "A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0 03"
#define CLEAN "index,name,settings,data\n1,café,gain=1.5," STREAM_A "\n3,go,,0F\n"

static TbVocabulary *
open_text(const char *text, gssize length, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, length < 0 ? strlen(text) : (gsize)length);
    g_autofree char *path = tb_test_write("words.csv", bytes);

    return tb_open((const char *const[]){path, NULL}, NULL, error);
}

static TbVocabulary *
open_good(const char *text)
{
    g_autoptr(GError) error = NULL;
    TbVocabulary *vocabulary = open_text(text, -1, &error);

    g_assert_no_error(error);
    return vocabulary;
}

static void
write_vowel(const char *name)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 120, 0.2);
    g_autoptr(GBytes) wav = tb_sound_file_encode(vowel, TB_SOUND_WAV16, NULL);

    g_free(tb_test_write(name, wav));
}

static void
assert_same(const TbVocabulary *a, const TbVocabulary *b)
{
    g_autofree guint *originals_a = tb_vocabulary_find_originals(a);
    g_autofree guint *originals_b = tb_vocabulary_find_originals(b);

    g_assert_cmpuint(tb_vocabulary_count(a), ==, tb_vocabulary_count(b));
    for (guint i = 0; i < tb_vocabulary_count(a); i++) {
        const TbEntry *first = tb_vocabulary_get(a, i);
        const TbEntry *second = tb_vocabulary_get(b, i);

        g_assert_cmpstr(first->name, ==, second->name);
        g_assert_cmpstr(first->note, ==, second->note);
        g_assert_true(g_bytes_equal(first->data, second->data));
        g_assert_true(tb_coding_equal(&first->coding, &second->coding));
        g_assert_cmpuint(originals_a[i], ==, originals_b[i]);
    }
}

static TbVocabulary *
save_and_open(const TbVocabulary *vocabulary, const char *format)
{
    g_autofree char *path = tb_test_scratch_path("saved.csv");
    g_autoptr(GError) error = NULL;

    g_assert_true(tb_save(vocabulary, path, &(TbWriteOptions){.format = format}, NULL));

    TbVocabulary *opened = tb_open((const char *const[]){path, NULL}, NULL, &error);
    g_assert_no_error(error);
    return opened;
}

static void
test_as_people_save_them(void)
{
    static const char *const variants[] = {
        "\uFEFF" CLEAN,
        "sep=;\r\nNo.;Word;Gain (dB);Data\r\n1;café;1,5;" STREAM_A "\r\n;;;\r\n3;go;;0F\r\n",
        "Words\n\nDATA\t Name \tINDEX\tSettings\n0x0F\tgo\t3.0\n" STREAM_A
        "\tcafé \t1\tgain = 1,5\n",
        "My words, 2nd draft,,\nname,hex,options\ncafé," STREAM_A ",--gain=1.5\n'\n# more\ngo,0f\n",
    };
    g_autoptr(TbVocabulary) clean = open_good(CLEAN);

    g_assert_cmpuint(tb_vocabulary_count(clean), ==, 3);
    g_assert_true(tb_entry_is_empty(tb_vocabulary_get(clean, 1)));
    g_assert_cmpfloat(tb_vocabulary_get(clean, 0)->coding.trim.gain_db, ==, 1.5);
    for (guint i = 0; i < G_N_ELEMENTS(variants); i++) {
        g_autoptr(TbVocabulary) variant = open_good(variants[i]);

        assert_same(clean, variant);
    }

    static const char *const encodings[] = {"UTF-16", "UTF-16BE", "WINDOWS-1252"};
    for (guint i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gsize length;
        g_autofree char *bytes = g_convert(CLEAN, -1, encodings[i], "UTF-8", NULL, &length, NULL);
        g_autoptr(TbVocabulary) variant = open_text(bytes, (gssize)length, NULL);

        assert_same(clean, variant);
    }
}

static void
test_errors_name_the_line(void)
{
    static const char *const cases[][2] = {
        {"name,data\na,0F\nb,0G\n", "Line 3: Byte 1"},
        {"index,name,data\n2,a,0F\n2,b,0F\n", "Line 3: Index 2 is taken by line 2"},
        {"index,name,data\n0,a,0F\n", "Line 2: index must be"},
        {"name,codec,data\na,mp3,0F\n", "Line 2: codec must be"},
        {"name,settings,data\na,loud=1,0F\n", "Line 2: There is no setting “loud”"},
        {"name,gain,text\na,1,5,hello\n", "Line 2: “hello” lies past"},
        {"name,data\n#NAME?,0F\n", "Line 2: A spreadsheet"},
        {"name,alias,data\na,b,\nb,a,\n", "back to itself"},
        {"name,alias,data\na,c,\n", "Line 2: The alias “c”"},
        {"name,file\n\na,missing.wav\n", "Line 3: "},
        {"name,file\na,words.csv\n", "neither a sound file"},
        {"name,text,voice\na,hello,robot\n", "Line 2: voice must be"},
        {"name,data\n\"a,0F\n", "Line 2: a quotation mark"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(open_text(cases[i][0], -1, &error));
        tb_assert_contains(error->message, cases[i][1]);
    }
}

static void
test_awkward_names(void)
{
    static const char *const names[] = {
        "-ing", "=x",  "007",       "1e3",  "true", "+",  "@me",   "'tis", "'007", "'7",     "'",
        " a ",  "a,b", "say \"a\"", "a\nb", "3-",   "12", "mar 5", "# x",  "name", "#NAME?", "",
    };
    g_autoptr(TbVocabulary) words = tb_test_random_vocabulary(TB_CHIP_TMS5100, G_N_ELEMENTS(names));

    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        tb_entry_set_name(tb_vocabulary_get(words, i), names[i]);
        tb_entry_set_note(tb_vocabulary_get(words, i), names[i]);
    }

    g_autoptr(TbVocabulary) opened = save_and_open(words, NULL);
    assert_same(words, opened);

    /* A spreadsheet takes whatever starts with an apostrophe for text. */
    for (guint i = 0; i < 7; i++) {
        g_autofree char *cell = tb_cell_protect(names[i]);

        g_assert_true(g_str_has_prefix(cell, "'"));
    }
}

static void
test_sources_and_round_trip(void)
{
    g_autoptr(GBytes) stream = tb_test_hex(STREAM_A);

    write_vowel("ah.wav");
    g_free(tb_test_write("a.lpc", stream));

    g_autoptr(TbVocabulary) words =
        open_good("word,source,codec,effort,speed,alias,Level,slot,voice\n"
                  ",ah.wav,tms5100,fast,,,B,try\n"
                  "greeting,hello there,,fast,,,,,kal16\n"
                  "wave,.\\ah.wav,cvsd,fast,2\n"
                  "again,,,,,Greeting\n"
                  "spare\n"
                  "raw,a.lpc\n");
    const TbEntry *ah = tb_vocabulary_get(words, 0);
    g_assert_cmpstr(ah->name, ==, "ah");
    g_assert_cmpint(ah->coding.lpc.chip, ==, TB_CHIP_TMS5100);
    g_assert_cmpuint(ah->n_frames, >, 5);
    g_assert_cmpstr(tb_vocabulary_get(words, 1)->source_text, ==, "hello there");
    g_assert_cmpint(tb_vocabulary_get(words, 2)->coding.cvsd.speed, ==, 2);
    g_assert_cmpuint(tb_vocabulary_get(words, 3)->alias_group, !=, 0);
    g_assert_true(tb_entry_is_empty(tb_vocabulary_get(words, 4)));
    g_assert_true(g_bytes_equal(tb_vocabulary_get(words, 5)->data, stream));

    g_autoptr(TbVocabulary) opened = save_and_open(words, NULL);
    assert_same(words, opened);
    g_assert_nonnull(tb_vocabulary_get(opened, 0)->source);
    g_assert_cmpstr(tb_entry_get_tag(tb_vocabulary_get(opened, 0), "level"), ==, "B");
    g_assert_cmpstr(tb_entry_get_tag(tb_vocabulary_get(opened, 0), "slot"), ==, "try");
    g_assert_cmpstr(tb_entry_get_tag(tb_vocabulary_get(opened, 1), TB_VOICE_TAG), ==, "kal16");

    g_autoptr(TbVocabulary) coded = save_and_open(words, "coded-table");
    g_assert_null(tb_vocabulary_get(coded, 0)->source);
    g_assert_true(g_bytes_equal(tb_vocabulary_get(coded, 0)->data, ah->data));
}

static void
test_edited_frames_survive(void)
{
    write_vowel("ah.wav");

    g_autoptr(TbVocabulary) words = open_good("name,file,data\nah,ah.wav," STREAM_A "\n");
    g_autoptr(TbVocabulary) opened = save_and_open(words, NULL);
    assert_same(words, opened);
    g_assert_cmpuint(tb_vocabulary_get(opened, 0)->n_frames, ==, 5);
    g_assert_true(tb_vocabulary_get(opened, 0)->frames_edited);
    g_assert_nonnull(tb_vocabulary_get(opened, 0)->source);
}

static void
test_word_list_builds_a_rom(void)
{
    g_autoptr(TbVocabulary) words = open_good("Word\nno\nfile\n");
    g_autoptr(TbTestRun) build = TB_CLI("build", "words.csv", "--target", "pcjr", "-o", "a.rom");
    g_autoptr(TbTestRun) verify = TB_CLI("verify", "a.rom");

    g_assert_cmpuint(tb_vocabulary_count(words), ==, 2);
    g_assert_cmpstr(tb_vocabulary_get(words, 1)->source_text, ==, "file");
    g_assert_cmpint(build->status, ==, 0);
    g_assert_cmpint(verify->status, ==, 0);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/table/as-people-save-them", test_as_people_save_them);
    g_test_add_func("/table/errors-name-the-line", test_errors_name_the_line);
    g_test_add_func("/table/awkward-names", test_awkward_names);
    g_test_add_func("/table/sources-and-round-trip", test_sources_and_round_trip);
    g_test_add_func("/table/edited-frames-survive", test_edited_frames_survive);
    g_test_add_func("/table/word-list-builds-a-rom", test_word_list_builds_a_rom);
    return g_test_run();
}
