#include "tests/formats/streams.h"

#include "core/audio/sound-file.h"
#include "core/base/error.h"

void
tb_test_put_hex(const char *name, const char *hex)
{
    g_autoptr(GBytes) bytes = tb_test_hex(hex);

    g_free(tb_test_write(name, bytes));
}

void
tb_test_put_text(const char *name, const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));

    g_free(tb_test_write(name, bytes));
}

void
tb_test_put_sound(const char *name, const TbAudio *audio)
{
    g_autoptr(GBytes) bytes = tb_sound_file_encode(audio, TB_SOUND_WAV16, NULL);

    g_free(tb_test_write(name, bytes));
}

GBytes *
tb_test_get(const char *name)
{
    g_autofree char *path = tb_test_scratch_path(name);

    return tb_test_read(path);
}

TbVocabulary *
tb_test_open(const char *name, const TbReadOptions *options)
{
    g_autofree char *path = tb_test_scratch_path(name);
    g_autoptr(GError) error = NULL;
    TbVocabulary *vocabulary = tb_open((const char *const[]){path, NULL}, options, &error);

    g_assert_no_error(error);
    return vocabulary;
}

void
tb_test_refuse(const char *name, int code, const char *part)
{
    g_autofree char *path = tb_test_scratch_path(name);
    g_autoptr(GError) error = NULL;

    g_assert_null(tb_open((const char *const[]){path, NULL}, NULL, &error));
    g_assert_error(error, TB_ERROR, code);
    tb_assert_contains(error->message, name);
    tb_assert_contains(error->message, part);
}

void
tb_test_save(const TbVocabulary *vocabulary, const char *name)
{
    g_autofree char *path = tb_test_scratch_path(name);
    g_autoptr(GError) error = NULL;

    tb_save(vocabulary, path, NULL, &error);
    g_assert_no_error(error);
}

GBytes *
tb_test_noise(gsize n_bytes, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    guint8 *bytes = g_malloc(n_bytes);

    for (gsize i = 0; i < n_bytes; i++)
        bytes[i] = g_rand_int(random);
    return g_bytes_new_take(bytes, n_bytes);
}

char *
tb_test_join_remarks(const GPtrArray *remarks)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < remarks->len; i++)
        g_string_append_printf(text, "%s\n", (const char *)remarks->pdata[i]);
    return g_string_free(text, FALSE);
}

void
tb_test_assert_hex(GBytes *bytes, const char *hex)
{
    g_autoptr(GBytes) expected = tb_test_hex(hex);

    g_assert_cmpmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                    g_bytes_get_data(expected, NULL), g_bytes_get_size(expected));
}

void
tb_test_assert_same_speech(const TbVocabulary *a, const TbVocabulary *b)
{
    g_assert_cmpuint(tb_vocabulary_count(a), ==, tb_vocabulary_count(b));
    for (guint i = 0; i < tb_vocabulary_count(a); i++) {
        const TbEntry *ours = tb_vocabulary_get(a, i);
        const TbEntry *theirs = tb_vocabulary_get(b, i);

        g_assert_cmpstr(ours->name, ==, theirs->name);
        g_assert_true(tb_coding_equal(&ours->coding, &theirs->coding));
        g_assert_true(g_bytes_equal(ours->data, theirs->data));
    }
}
