#include "core/base/error.h"
#include "core/formats/open.h"
#include "core/rom/rom.h"
#include "core/vocabulary/speech.h"
#include "core/vocabulary/standard-words.h"
#include "core/vocabulary/words/voice.h"
#include "tests/support/support.h"

#define N_THREADED_CALLS 4
#define SPARE_BYTES 2048

static gboolean
speak_item(guint item, gpointer sounds, const TbJob *job, GError **error)
{
    ((TbAudio **)sounds)[item] = tb_voice_speak("six", NULL, error);
    return ((TbAudio **)sounds)[item] != NULL;
}

static void
test_same_on_every_thread(void)
{
    g_autoptr(TbAudio) first = tb_voice_speak("six", NULL, NULL);
    TbAudio *sounds[N_THREADED_CALLS];

    g_assert_true(tb_job_run_items(NULL, N_THREADED_CALLS, speak_item, sounds, NULL));
    for (guint i = 0; i < N_THREADED_CALLS; i++) {
        g_assert_cmpmem(sounds[i]->samples, sounds[i]->n_samples * sizeof(float), first->samples,
                        first->n_samples * sizeof(float));
        tb_audio_unref(sounds[i]);
    }
}

static void
test_every_voice(void)
{
    TbCoding coding = tb_coding_default();

    coding.effort = TB_EFFORT_FAST;
    for (const TbChoice *voice = tb_voice_choices; voice->name != NULL; voice++) {
        g_autoptr(TbEntry) entry =
            tb_entry_new_from_text("a", "Café 12", voice->name, &coding, NULL, NULL);
        g_autoptr(TbAudio) whole = tb_voice_speak("/s ih1 k s t iy1 n/", voice->name, NULL);
        g_autoptr(TbAudio) part = tb_voice_speak("/s ih1 k s [ t iy1 n ]/", voice->name, NULL);

        g_assert_cmpstr(entry->source_text, ==, "Café 12");
        g_assert_cmpstr(tb_entry_get_tag(entry, TB_VOICE_TAG), ==, voice->name);
        g_assert_cmpfloat(entry->seconds, >, 0.5);
        g_assert_cmpfloat(tb_audio_seconds(part), >, 0.15);
        g_assert_cmpfloat(tb_audio_seconds(part), <, tb_audio_seconds(whole) - 0.2);
    }
}

static void
test_refusals(void)
{
    g_autofree char *long_text = g_strnfill(TB_MAX_SPOKEN_CHARACTERS + 1, 'a');
    const char *const texts[] = {"", "?!", "/xx/", "/t1/", "/1/", long_text};

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(tb_voice_speak(texts[i], NULL, &error));
        g_assert_cmpuint(error->domain, ==, TB_ERROR);
    }
}

static void
test_builtin(void)
{
    g_autoptr(TbVocabulary) words =
        tb_open((const char *const[]){TB_BUILTIN_NAME, NULL}, NULL, NULL);
    g_autoptr(GBytes) three_silent_frames = tb_test_hex("00 F0");

    g_assert_cmpuint(tb_vocabulary_count(words), ==, TB_N_STANDARD_WORDS);
    for (guint i = 0; i < TB_N_STANDARD_WORDS; i++) {
        const TbEntry *entry = tb_vocabulary_get(words, i);
        g_autoptr(TbAudio) sound = tb_entry_render(entry, TB_LPC_ANALOG);
        g_autoptr(GBytes) overloads = tb_lpc_find_overloads(entry->coding.lpc, entry->data);
        const guint8 *flags = g_bytes_get_data(overloads, NULL);

        g_test_message("%s", entry->name);
        g_assert_cmpstr(entry->name, ==, tb_standard_words[i]);
        g_assert_cmpint(entry->coding.lpc.chip, ==, TB_CHIP_TMS5220);
        g_assert_false(entry->lacks_stop);
        g_assert_null(entry->source);
        g_assert_true(tb_audio_peak(sound) > 0.04 ||
                      g_bytes_equal(entry->data, three_silent_frames));
        for (gsize sample = 0; sample < sound->n_samples; sample++)
            g_assert_false(flags[sample] & TB_OVERLOAD_WRAPS);
    }
    g_assert_true(g_bytes_equal(tb_vocabulary_get(words, 173)->data, three_silent_frames));

    g_autoptr(TbImage) image =
        tb_rom_build(tb_rom_find_layout("pcjr"), words, &(TbBuildOptions){0}, NULL);
    g_assert_cmpuint(image->speech_bytes + SPARE_BYTES, <, image->capacity_bytes);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/voice/same-on-every-thread", test_same_on_every_thread);
    g_test_add_func("/voice/every-voice", test_every_voice);
    g_test_add_func("/voice/refusals", test_refusals);
    g_test_add_func("/voice/builtin", test_builtin);
    return g_test_run();
}
