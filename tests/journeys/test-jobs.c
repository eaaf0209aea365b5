/* The three jobs of the manual, and a crash, at the real window. */
#include "core/audio/sound-file.h"
#include "core/formats/open.h"
#include "core/formats/save.h"
#include "core/vocabulary/speech.h"
#include "tests/journeys/user.h"
#include "tests/support/pulse.h"

#define ANY_TITLE "Talkbench$"
#define UNSAVED_TITLE "^• .*Talkbench$"

static TbVocabulary *
open_vocabulary(const char *path)
{
    g_autoptr(GError) error = NULL;
    TbVocabulary *vocabulary = tb_open((const char *[]){path, NULL}, NULL, &error);

    g_assert_no_error(error);
    return vocabulary;
}

static gboolean
was_heard(TbTestRoom *room, const TbAudio *word)
{
    g_usleep(G_USEC_PER_SEC / 2);

    g_autoptr(TbAudio) heard = tb_test_room_heard(room);
    return tb_test_likeness(heard, word) > 0.9;
}

static void
wait_to_hear(TbTestRoom *room, const TbVocabulary *vocabulary, const char *name)
{
    guint position;

    g_assert_true(tb_vocabulary_find_name(vocabulary, name, &position));

    g_autoptr(TbAudio) word =
        tb_entry_render(tb_vocabulary_get(vocabulary, position), TB_LPC_ANALOG);
    g_test_message("Listening for %s", name);
    tb_test_wait_until(was_heard(room, word));
}

static void
find_and_hear(TbTestRoom *room, const TbVocabulary *vocabulary, const char *name)
{
    tb_user_press("ctrl+f");
    tb_user_type(name);
    tb_user_press("Return");
    wait_to_hear(room, vocabulary, name);
}

static void
test_browse_the_builtin_words(void)
{
    g_autoptr(TbVocabulary) builtin = open_vocabulary(TB_BUILTIN_NAME);
    g_autoptr(TbTestRoom) room = tb_test_room_new();
    g_autoptr(GSubprocess) program = tb_user_start(NULL, "^Built-in");

    tb_test_room_listen(room);
    tb_user_press("space");
    wait_to_hear(room, builtin, "danger");
    tb_user_press("Down");
    wait_to_hear(room, builtin, "time has expired");
    find_and_hear(room, builtin, "yellow");

    tb_user_press("alt+2 alt+3 alt+4 alt+5 alt+1 F9 ctrl+question");
    tb_user_look_at("^Keyboard Shortcuts$");
    tb_user_press("Escape");
    tb_user_quit(program, ANY_TITLE);
}

static void
test_browse_a_speak_and_spell(void)
{
    g_autofree char *path = tb_test_shared_path("vsm/tmc0351n2l.vsm");

    if (path == NULL)
        return;

    g_autoptr(TbVocabulary) rom = open_vocabulary(path);
    g_autoptr(TbTestRoom) room = tb_test_room_new();
    g_autoptr(GSubprocess) program = tb_user_start(path, "^Speak & Spell");

    tb_test_room_listen(room);
    find_and_hear(room, rom, "color");
    tb_user_quit(program, ANY_TITLE);
}

static char *
make_empty_project(void)
{
    g_autoptr(TbVocabulary) empty = tb_vocabulary_new("Mine");
    char *path = tb_test_scratch_path("mine.talkbench");

    g_assert_true(tb_save(empty, path, &(TbWriteOptions){0}, NULL));
    return path;
}

static void
test_record_and_trim(void)
{
    g_autofree char *path = make_empty_project();
    g_autoptr(TbAudio) vowel = tb_test_vowel(16000, 140, 0.6);
    g_autoptr(TbTestRoom) room = tb_test_room_new();
    g_autoptr(GSubprocess) program = tb_user_start(path, "^Mine");

    tb_test_room_listen(room);
    tb_user_press("alt+2 ctrl+r");
    tb_test_wait_until(tb_test_room_count_recorders(room) == 2);
    g_usleep(G_USEC_PER_SEC / 2);
    tb_test_room_speak(room, vowel);
    tb_test_wait_until(was_heard(room, vowel));
    g_usleep(G_USEC_PER_SEC);
    tb_user_press("ctrl+r");
    tb_user_press_until("ctrl+k", UNSAVED_TITLE);
    tb_user_press("ctrl+s");
    tb_user_quit(program, "^Mine");

    g_autoptr(TbVocabulary) saved = open_vocabulary(path);
    g_assert_cmpuint(tb_vocabulary_count(saved), ==, 1);

    const TbEntry *take = tb_vocabulary_get(saved, 0);
    g_autoptr(TbAudio) coded = tb_entry_render(take, TB_LPC_ANALOG);
    g_autoptr(TbAudio) coded_8k = tb_audio_resample(coded, 8000);
    g_assert_cmpfloat(tb_audio_seconds(take->source), >, take->seconds + 0.5);
    g_assert_cmpfloat(take->seconds, >, 0.4);
    g_assert_cmpfloat(tb_test_likeness(coded_8k, vowel), >, 0.8);
}

static void
test_assemble_a_rom(void)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(44100, 120, 0.5);
    g_autoptr(GBytes) wav = tb_sound_file_encode(vowel, TB_SOUND_WAV16, NULL);
    g_autofree char *wav_path = tb_test_write("ah.wav", wav);
    g_autofree char *project = tb_test_scratch_path("mine.talkbench");
    g_autofree char *image = tb_test_scratch_path("card.rom");
    g_autoptr(GSubprocess) program = tb_user_start(NULL, "^Built-in");

    tb_user_press("ctrl+n");
    tb_user_look_at("^Untitled");
    tb_user_press("ctrl+i");
    tb_user_choose("^Add Files$", wav_path);
    tb_user_look_at(UNSAVED_TITLE);
    tb_user_press("ctrl+s");
    tb_user_choose("^Save the Project$", project);
    tb_user_look_at("^mine ");
    tb_user_press("alt+3");
    tb_user_press_until("alt+x", "^Export Image$");
    tb_user_choose("^Export Image$", image);
    tb_test_wait_until(g_file_test(image, G_FILE_TEST_EXISTS));
    tb_user_quit(program, "^mine ");

    g_autoptr(TbVocabulary) saved = open_vocabulary(project);
    g_autoptr(TbVocabulary) built = open_vocabulary(image);
    g_autoptr(TbTestRun) verify = TB_CLI("verify", image);
    g_assert_cmpstr(tb_vocabulary_get(built, 0)->name, ==, "ah");
    g_assert_true(
        g_bytes_equal(tb_vocabulary_get(built, 0)->data, tb_vocabulary_get(saved, 0)->data));
    g_assert_cmpint(verify->status, ==, 0);
}

static gboolean
has_autosave(void)
{
    g_autoptr(TbTestRun) run =
        tb_test_run((const char *[]){"find", g_get_user_state_dir(), "-name", "*.talkbench", NULL});

    g_usleep(G_USEC_PER_SEC / 10);
    return run->output[0] != '\0';
}

static void
test_work_survives_a_kill(void)
{
    g_autofree char *project = tb_test_scratch_path("rescued.talkbench");
    g_autoptr(GSubprocess) killed = tb_user_start(NULL, "^Built-in");

    tb_user_press("Delete");
    tb_test_wait_until(has_autosave());
    g_subprocess_force_exit(killed);
    g_subprocess_wait(killed, NULL, NULL);

    g_autoptr(GSubprocess) program = tb_user_start(NULL, "^Built-in");
    tb_user_look_at("^Recover Unsaved Work");
    tb_user_press("Return");
    tb_user_look_at(UNSAVED_TITLE);
    tb_user_press("ctrl+s");
    tb_user_choose("^Save the Project$", project);
    tb_user_quit(program, "^Built-in");

    g_autoptr(TbVocabulary) rescued = open_vocabulary(project);
    g_assert_cmpuint(tb_vocabulary_count(rescued), ==, 195);
    g_assert_false(has_autosave());
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/jobs/browse-builtin", test_browse_the_builtin_words);
    g_test_add_func("/jobs/browse-speak-and-spell", test_browse_a_speak_and_spell);
    g_test_add_func("/jobs/record-and-trim", test_record_and_trim);
    g_test_add_func("/jobs/assemble-a-rom", test_assemble_a_rom);
    g_test_add_func("/jobs/survive-a-kill", test_work_survives_a_kill);
    return g_test_run();
}
