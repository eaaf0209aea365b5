#include "tests/fuzz/common.h"

#include "core/formats/open.h"
#include "core/formats/save.h"
#include "core/rom/rom.h"
#include "core/vocabulary/arrange.h"

static TbVocabulary *
pick_builtin(const char *const *names)
{
    g_autoptr(TbVocabulary) builtin = tb_open((const char *[]){TB_BUILTIN_NAME, NULL}, NULL, NULL);
    TbVocabulary *words = tb_vocabulary_new("Seed");

    for (; *names != NULL; names++) {
        guint position = 0;

        g_assert_true(tb_vocabulary_find_name(builtin, *names, &position));
        tb_vocabulary_append(words, tb_entry_new_lpc(*names, TB_CHIP_TMS5220,
                                                     tb_vocabulary_get(builtin, position)->data));
    }
    return words;
}

TbVocabulary *
tb_fuzz_words(void)
{
    TbVocabulary *words = pick_builtin((const char *[]){"two", "time", "is", NULL});

    tb_entry_set_note(tb_vocabulary_get(words, 0), "A “note”, in\ntwo lines");
    tb_entry_set_tag(tb_vocabulary_get(words, 1), "spelling", "TIME");
    tb_vocabulary_add_alias(words, 0, "too");
    tb_vocabulary_insert(words, 2, tb_entry_new(""));
    return words;
}

TbVocabulary *
tb_fuzz_one_word(void)
{
    return pick_builtin((const char *[]){"two", NULL});
}

TbEntry *
tb_fuzz_clip(void)
{
    g_autoptr(GBytes) bits = tb_fuzz_text("UUUU\xff\xff\x01\x01\xfe\xf0\x03UUUU");
    TbEntry *clip = tb_entry_new("clip");
    TbCoding coding = tb_coding_default();

    coding.codec = TB_CODEC_CVSD;
    coding.cvsd.divisor = 300;
    tb_entry_set_data(clip, &coding, bits);
    return clip;
}

const TbVocabulary *
tb_fuzz_rom(void)
{
    static TbVocabulary *rom;

    if (rom == NULL) {
        g_autoptr(TbVocabulary) words = tb_fuzz_words();
        g_autoptr(GBytes) image = tb_fuzz_build(words, "vsm");

        rom = tb_rom_read(image, NULL, NULL);
    }
    return rom;
}

GBytes *
tb_fuzz_save(const TbVocabulary *vocabulary, const char *format)
{
    g_autoptr(GError) error = NULL;
    GBytes *bytes = tb_save_bytes(vocabulary, NULL, &(TbWriteOptions){.format = format}, &error);

    g_assert_no_error(error);
    return bytes;
}

GBytes *
tb_fuzz_build(const TbVocabulary *vocabulary, const char *layout)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TbImage) image =
        tb_rom_build(tb_rom_find_layout(layout), vocabulary, &(TbBuildOptions){0}, &error);

    g_assert_no_error(error);
    return g_bytes_ref(image->bytes);
}

GBytes *
tb_fuzz_text(const char *text)
{
    return g_bytes_new(text, strlen(text));
}

gboolean
tb_fuzz_check_outcome(const TbVocabulary *vocabulary, const GError *error)
{
    if (vocabulary == NULL) {
        g_assert_nonnull(error);
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
        return FALSE;
    }

    g_assert_no_error(error);
    g_assert_true(g_utf8_validate(vocabulary->title, -1, NULL));
    for (guint i = 0; i < vocabulary->remarks->len; i++)
        g_assert_true(g_utf8_validate(vocabulary->remarks->pdata[i], -1, NULL));
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        g_assert_cmpuint(entry->n_bytes, <=, g_bytes_get_size(entry->data));
        g_assert_true(isfinite(entry->seconds));
    }
    return TRUE;
}

void
tb_fuzz_check_same_speech(const TbVocabulary *a, const TbVocabulary *b)
{
    g_assert_cmpuint(tb_vocabulary_count(a), ==, tb_vocabulary_count(b));
    for (guint i = 0; i < tb_vocabulary_count(a); i++)
        g_assert_true(g_bytes_equal(tb_vocabulary_get(a, i)->data, tb_vocabulary_get(b, i)->data));
}
