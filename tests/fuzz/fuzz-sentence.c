/* A sentence for the built-in vocabulary, as it is typed; the same text is also a word list. */
#include "core/formats/open.h"
#include "core/vocabulary/take/split.h"
#include "core/vocabulary/words/sentence.h"
#include "tests/fuzz/common.h"

#define MAX_COMPLETIONS 8
#define MAX_JOINED_PARTS 4 /* more only take longer */

static const TbLexicon *
builtin_lexicon(void)
{
    static TbLexicon *lexicon;

    if (lexicon == NULL) {
        g_autoptr(TbVocabulary) words =
            tb_open((const char *[]){TB_BUILTIN_NAME, NULL}, NULL, NULL);

        lexicon = tb_lexicon_new(words);
    }
    return lexicon;
}

static gboolean
run(GBytes *input)
{
    gsize n_bytes;
    const char *bytes = g_bytes_get_data(input, &n_bytes);
    g_autofree char *text = g_utf8_make_valid(n_bytes > 0 ? bytes : "", (gssize)n_bytes);
    g_autoptr(TbSentence) sentence = tb_sentence_parse(builtin_lexicon(), text);
    gsize start = 0;

    g_strfreev(tb_word_list_parse(text, NULL));
    g_ptr_array_unref(tb_lexicon_complete(builtin_lexicon(), text, MAX_COMPLETIONS, &start));
    g_assert_cmpuint(start, <=, strlen(text));
    for (guint i = 0; i < sentence->unknown->len; i++) {
        TbTextRange range = g_array_index(sentence->unknown, TbTextRange, i);

        g_assert_true(g_utf8_validate_len(text + range.start, range.end - range.start, NULL));
    }

    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) parts =
        tb_sentence_check(sentence, &error) ? tb_sentence_list_parts(sentence) : NULL;
    if (!tb_fuzz_check_outcome(parts, error))
        return FALSE;
    if (sentence->parts->len <= MAX_JOINED_PARTS) {
        g_autoptr(TbEntry) joined = tb_sentence_new_entry(sentence, NULL, &error);

        g_assert_no_error(error);
        g_assert_false(joined->lacks_stop);
    }
    return TRUE;
}

static void
add_seeds(GPtrArray *seeds)
{
    g_ptr_array_add(seeds, tb_fuzz_text("Time is 12, #47."));
    g_ptr_array_add(seeds, tb_fuzz_text("1,234.5 hours… -7"));
    g_ptr_array_add(seeds, tb_fuzz_text("$3.50 10:05"));
}

const TbFuzzTarget tb_sentence_target = {"sentence", run, add_seeds};
